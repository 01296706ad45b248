import { assertEquals, assertThrows } from "@std/assert";
import { walkSync } from "@std/fs";
import fc from "fast-check";
import { ProtocolError } from "../../src/protocol/fields.ts";
import { RecordSplitter } from "../../src/protocol/framing.ts";
import { decodeAnnouncement } from "../../src/protocol/orders.ts";
import { decodeRecord, RECORD_KINDS } from "../../src/protocol/records.ts";
import { ROOT } from "../support/run.ts";

const read = (path) => Deno.readTextFileSync(`${ROOT}/${path}`);
const LIB = [...walkSync(`${ROOT}/lib`, { includeDirs: false })]
  .map(({ path }) => Deno.readTextFileSync(path)).join("\n");
const found = (text, pattern) => [...new Set(text.match(pattern))].sort();

Deno.test("a record is decoded by the names of its fields", () => {
  assertEquals(decodeRecord(["warning", "FW07", "why", "/cwd", "f", "a.bats", "3"]), {
    kind: "warning",
    code: "FW07",
    message: "why",
    stack: { cwd: "/cwd", frames: [{ name: "f", file: "a.bats", line: 3 }] },
  });
});

Deno.test("an unknown record, or one with the wrong fields, is an error that says so", () => {
  const faults = [
    [["toString"], "unknown kind 'toString'"],
    [["started", "1"], "'started' record, lanePid: it is missing"],
    [["started", "one", "2"], "pid: 'one' is not a number"],
    [["skipped", "why"], "too many fields"],
    [["returned", "body"], "none of top-level, setup, teardown"],
    [["warning", "FW07", "why", "/cwd", "f"], "stack: it is missing"],
  ];
  for (const [words, message] of faults) {
    assertThrows(() => decodeRecord(words), ProtocolError, message);
  }
  assertThrows(() => decodeAnnouncement("exit"), ProtocolError, "announced 'exit'");
  assertThrows(() => [...new RecordSplitter().push("stray\0")], ProtocolError, "no record");
});

Deno.test("records survive any text in their fields, and any cut", () => {
  const word = fc.string({ unit: fc.constantFrom("\x1e", "1", "a", "\n") });
  const records = fc.array(fc.array(word, { minLength: 1 }));
  fc.assert(
    fc.property(records, fc.nat(60), (sent, cut) => {
      const text = sent.flatMap((words) => [`\x1e${words.length}`, ...words])
        .map((each) => `${each}\0`).join("");
      const splitter = new RecordSplitter();
      assertEquals([...splitter.push(text.slice(0, cut)), ...splitter.push(text.slice(cut))], sent);
    }),
    { seed: 3, numRuns: 1000 },
  );
});

Deno.test("the shell side, the types and the manual know the same records and variables", () => {
  const manual = read("docs/protocol.md");
  const written = found(LIB, /(?<=__ft_record(?:_output|_with_stack)? )[a-z][a-z-]+/g);
  assertEquals(written, RECORD_KINDS.toSorted());
  assertEquals(RECORD_KINDS.filter((kind) => !manual.includes(`\`${kind}\``)), []);
  const variable = /BATS_FT_JOB_[A-Z_]+/g;
  assertEquals(found(LIB, variable), found(read("src/protocol/variables.ts"), variable));
});
