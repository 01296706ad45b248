import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { Locks } from "../../src/engine/schedule/locks.ts";
import { Section } from "../../src/engine/schedule/sequencer.ts";
import { Slots } from "../../src/engine/schedule/slots.ts";
import { longestFirst } from "../../src/engine/schedule/start_order.ts";
import { withWholeSequences } from "../../src/suite/sequences.ts";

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
  await slots.acquire(1);
  slots.acquire(2, 2).then(() => granted.push("all"));
  const last = slots.acquire(3).then(() => granted.push("later file"));
  await slots.acquire(1).then(() => granted.push("earlier file"));
  slots.release(2);
  slots.release(2);
  await last;
  assertEquals(granted, ["earlier file", "all", "later file"]);
});

Deno.test("a request for several locks holds none of them while it waits", async () => {
  const locks = new Locks();
  const granted = [];
  await locks.acquire(["x"]);
  const both = locks.acquire(["y", "x"]).then(() => granted.push("both"));
  await locks.acquire(["y"]);
  locks.release(["x"]);
  await locks.acquire([]).then(() => granted.push("none"));
  locks.release(["y"]);
  await both;
  assertEquals([granted, locks.areFree(["x"])], [["none", "both"], false]);
});

Deno.test("files of unknown length start first, and then the longest", () => {
  const lengths = { a: 1, c: 30, e: 0, f: 30 };
  assertEquals(longestFirst([..."abcdef"], (file) => lengths[file]).join(""), "bdcfae");
});

Deno.test("choosing a test of a sequence chooses them all", () => {
  const tags = ["freetail:sequence"];
  const all = [["a", []], ["a", []], ["b", tags], ["b", tags], ["c", tags]]
    .map(([file, tags], at) => ({ file, tags, at }));
  assertEquals(withWholeSequences([all[3], all[1]], all).map(({ at }) => at), [1, 2, 3]);
});
