import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { Section } from "../../src/engine/sequencer.ts";
import { Slots } from "../../src/engine/slots.ts";

Deno.test("sections report in their own order, whatever order they finish in", () => {
  const numbers = [0, 1, 2, 3, 4, 5];
  fc.assert(
    fc.property(fc.shuffledSubarray(numbers, { minLength: numbers.length }), (finishing) => {
      const reported = [];
      const sections = [new Section((event) => reported.push(event))];
      while (sections.length < numbers.length) sections.push(sections.at(-1).append());
      for (const number of finishing) {
        sections[number].emit(number);
        sections[number].close();
      }
      assertEquals(reported, numbers);
    }),
    { seed: 1 },
  );
});

Deno.test("slots go to the earliest file, and a request for all is not overtaken", async () => {
  const slots = new Slots(2);
  const granted = [];
  await slots.take(1);
  slots.take(2, 2).then(() => granted.push("all"));
  const last = slots.take(3).then(() => granted.push("later file"));
  await slots.take(1).then(() => granted.push("earlier file"));
  slots.give(2);
  slots.give(2);
  await last;
  assertEquals(granted, ["earlier file", "all", "later file"]);
});
