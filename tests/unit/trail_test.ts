import { assertEquals } from "@std/assert";
import { decodeSubshellLogs, decodeTrail } from "../../src/protocol/trail.ts";

const calls = (...entries) => entries.map((entry) => `${entry}\x1f`).join(" ");
const places = (steps) =>
  steps.map(({ frames }) => frames.map((f) => `${f.name}:${f.line}`).join(" "));

Deno.test("a step has the calls that it was made in, unless a later call has taken their place", () => {
  const ring = "0 1:2:5 1:3:10 1:2:6 1:3:20 ";
  const steps = decodeTrail({ stepCount: 4, ring, calls: calls("1 0 main a b", "4 6 second a b") });
  assertEquals(places(steps), ["main:5", "", "main:6", "second:20 main:6"]);
  assertEquals(steps[3].frames[0].file, "a b");
});

Deno.test("the ring is read oldest first, in either spelling, and not at all if it has gaps", () => {
  const entries = Array.from({ length: 32 }, (_, at) => `7:2:${at} `);
  entries[1] = "7000200000099 ";
  const saved = { stepCount: 33, ring: entries.join(""), calls: calls("1 0 main a") };
  const steps = decodeTrail(saved);
  assertEquals([steps[0].line, steps.at(-1).line, steps.at(-1).length], [2, 99, 7]);
  assertEquals(decodeTrail({ ...saved, ring: entries.slice(1).join("") }), []);
});

Deno.test("of each subshell the last whole entry counts", () => {
  const entry = (pid, command) => `\x1e${[pid, 1, 5, 6, "ring", "calls", command].join("\0")}`;
  const logs = decodeSubshellLogs(entry(1, "a") + entry(2, "b") + entry(1, "c") + "\x1e2\0cut");
  assertEquals(logs.map(({ command }) => command), ["c", "b"]);
});
