import { assertEquals } from "@std/assert";
import { assertSpyCalls, spy } from "@std/testing/mock";
import fc from "fast-check";
import { quote } from "../../src/text/shell_quote.ts";
import { Channel } from "../../src/shell/channel.ts";
import { functionNameOf } from "../../src/suite/test_name.ts";
import { decode, encode, StreamDecoder } from "../../src/text/codec.ts";

const SEED = 7;
const mixedBytes = fc.array(
  fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.string({ unit: "grapheme", maxLength: 2 }).map(encode),
  ),
).map((parts) => Uint8Array.from(parts.flatMap((part) => [...part])));

Deno.test("any bytes survive decoding, wherever a stream is cut", () => {
  fc.assert(
    fc.property(mixedBytes, fc.nat(40), (bytes, cut) => {
      assertEquals(encode(decode(bytes)), bytes);
      const decoder = new StreamDecoder();
      const pieces = decoder.push(bytes.subarray(0, cut)) + decoder.push(bytes.subarray(cut));
      assertEquals(pieces + decoder.flush(), decode(bytes));
    }),
    { seed: SEED, numRuns: 2000 },
  );
});

Deno.test("bash reads a quoted word back as it was", () => {
  const word = fc.string({ unit: fc.constantFrom(..."a é'\"$`\\\n!*~=#;&") });
  const words = fc.sample(word, { seed: SEED, numRuns: 500 });
  const { stdout } = new Deno.Command("bash", {
    args: ["-c", `printf '%s\\0' ${words.map(quote).join(" ")}`],
  })
    .outputSync();
  assertEquals(decode(stdout).split("\0").slice(0, -1), words);
});

Deno.test("the channel parts announcements from text, wherever it is cut", () => {
  const bytes = encode("one\npartial\0freetail:12 exit 3\n é\0\n");
  for (let cut = 0; cut <= bytes.length; cut++) {
    let text = "";
    const onAnnouncement = spy();
    const channel = new Channel((lines) => text += lines, onAnnouncement);
    channel.push(bytes.subarray(0, cut));
    channel.push(bytes.subarray(cut));
    assertSpyCalls(onAnnouncement, 1);
    assertEquals([text, onAnnouncement.calls[0].args], ["one\npartial é\n", [12, {
      kind: "exit",
      status: 3,
    }]]);
  }
});

Deno.test("function names are encoded as bats 1.14 encodes them", () => {
  assertEquals(functionNameOf("a b-c_d é", true), "test_a_b-2dc-2d5fd_é");
  assertEquals(functionNameOf("$A_B", true), "test_-24A-5fB");
  assertEquals(functionNameOf("é.", false), "test_-c3-a9-2e");
});
