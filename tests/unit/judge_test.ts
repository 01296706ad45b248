import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import fc from "fast-check";
import { decodeRecord } from "../../src/protocol/records.ts";
import { judge } from "../../src/verdict/judge.ts";

const RECORDS = {
  started: ["started", "1", "2"],
  begun: ["begun", "title", "", "", ""],
  completed: ["completed", "eE", "", ""],
  skipped: ["skipped"],
  exiting: ["exiting"],
  read: ["returned", "top-level"],
  setUp: ["returned", "setup"],
  ready: ["ready", "", "", "", ""],
  tearingDown: ["tearing-down"],
  tornDown: ["returned", "teardown"],
  finished: ["finished", "1", "", "", ""],
  finishedSkipped: ["finished", "1", "why", "", ""],
  finishedCleared: ["finished", "", "", "", ""],
  error: ["failed", "error", "f", "", "", "3"],
  exit0: ["failed", "exit", "f", "", "", "0"],
  problem: ["problem", "no descriptors"],
};

const PASS = "started begun completed tearingDown tornDown finished";
const TIMED_OUT = { type: "timed-out", seconds: 2 };
const STOPPED = { type: "stopped", signal: "SIGTERM" };

function observed(names, more = {}) {
  const records = names.split(" ").filter(Boolean).map((name) => decodeRecord(RECORDS[name]));
  return { records, exit: 0, clock: [], ...more };
}

const wordsOf = ({ blame, reason = "" }) => blame?.message ?? blame?.ending ?? reason;

/** The part, the records, what else is known, the outcome, and some of its words. */
const TABLE = [
  ["test", PASS, {}, "passed"],
  ["test", "started begun skipped tearingDown tornDown finishedSkipped", {}, "skipped", "why"],
  ["test", "started skipped finishedSkipped", {}, "skipped", "why"],
  ["test", "started begun error tearingDown tornDown finishedCleared", {}, "failed", "status 3"],
  // A test or its teardown has set BATS_TEST_COMPLETED.
  ["test", "started begun error tearingDown tornDown finished", {}, "failed", "status 3"],
  ["test", "started begun exiting exit0 tearingDown tornDown finished", {}, "failed"],
  ["test", "started begun", {}, "failed", "gave no result"],
  ["test", "started begun completed", {}, "failed", "gave no result"],
  ["test", "started begun completed finished", {}, "failed"],
  ["test", "started begun completed tearingDown finished", {}, "failed", "during the teardown"],
  ["test", "started begun completed tearingDown error tornDown finished", {}, "failed"],
  ["test", "started begun skipped tearingDown error finishedSkipped", {}, "failed"],
  ["test", "started begun completed tearingDown tornDown finishedCleared", {}, "failed", "cleared"],
  ["test", "started begun", { exit: 137 }, "failed", "killed by SIGKILL"],
  ["test", "started begun", { exit: "lost" }, "failed", "that started this one"],
  ["test", "", { exit: 127 }, "failed", "could not be started"],
  ["test", "started begun", { clock: [STOPPED] }, "failed", "due to SIGTERM"],
  ["test", PASS, { clock: [STOPPED] }, "passed"],
  // It trapped TERM, and went on to succeed.
  ["test", PASS, { clock: [TIMED_OUT] }, "timed-out", "due to timeout"],
  ["test", PASS, { protocolError: "odd" }, "failed", "internal error of freetail: odd"],
  ["setup", "started setUp ready", { exit: undefined }, "passed"],
  ["setup", "started ready", { exit: undefined }, "failed"],
  ["setup", "started setUp ready", { clock: [TIMED_OUT] }, "timed-out"],
  ["setup", "started setUp ready problem", {}, "failed", "no descriptors"],
  ["setup", "started error tearingDown tornDown finishedCleared", {}, "failed", "status 3"],
  ["setup", "started skipped tearingDown error finishedSkipped", {}, "skipped", "why"],
  ["teardown", "started setUp ready tearingDown tornDown finishedCleared", {}, "passed"],
  ["teardown", "started setUp ready finishedCleared", {}, "passed"],
  ["teardown", "started setUp ready tearingDown exit0 finishedCleared", {}, "failed", "status 0"],
  ["teardown", "started setUp ready tearingDown tornDown", {}, "failed"],
  ["teardown", "started setUp ready", {}, "failed"],
  ["top-level", "read", {}, "passed"],
  ["top-level", "exiting exit0 finishedCleared", {}, "passed"],
  ["top-level", "exit0 finishedCleared", {}, "failed"],
  ["top-level", "read", { exit: 1 }, "failed"],
  ["top-level", "", {}, "failed"],
];

Deno.test("each history of a shell gets its verdict", () => {
  for (const [part, names, more, outcome, words = ""] of TABLE) {
    const judgement = judge(observed(names, more), part);
    assertEquals(judgement.outcome, outcome, `${part}: ${names} ${JSON.stringify(more)}`);
    assertStringIncludes(wordsOf(judgement), words);
  }
});

Deno.test("xfail turns a plain verdict round, and an objection fails a pass or a skip", () => {
  const failing = "started begun error tearingDown tornDown finishedCleared";
  const skipping = "started begun skipped tearingDown tornDown finishedSkipped";
  const xfail = (...args) => judge(observed(...args), "test", { expectsFailure: true }).outcome;
  assertEquals([xfail(failing), xfail(PASS), xfail(skipping)], [
    "expected-failure",
    "failed",
    "skipped",
  ]);
  assertEquals(
    [{ clock: [TIMED_OUT] }, { clock: [STOPPED] }, { protocolError: "odd" }]
      .map((more) => xfail(failing, more)),
    ["timed-out", "failed", "failed"],
  );
  const failureReasons = [{ message: "no", line: 4 }];
  for (const names of [PASS, skipping]) {
    assertEquals(judge(observed(names), "test", { failureReasons }), {
      outcome: "failed",
      blame: { on: "circumstance", message: "no", line: 4 },
    });
  }
});

const anyHistory = fc.record({
  names: fc.oneof(
    fc.array(fc.constantFrom(...Object.keys(RECORDS)), { maxLength: 12, size: "max" }),
    fc.subarray(Object.keys(RECORDS)),
  ),
  exit: fc.constantFrom(0, 1, 143, "lost", undefined),
  clock: fc.subarray([TIMED_OUT, STOPPED]),
  part: fc.constantFrom("top-level", "setup", "test", "teardown"),
});

Deno.test("nothing passes without the records of its end, or after a timeout", () => {
  const needed = {
    "top-level": [["read", "skipped", "exiting"]],
    "setup": [["setUp"], ["ready"]],
    "test": [["completed"], ["finished"]],
    "teardown": [["setUp"], ["finished", "finishedSkipped", "finishedCleared"]],
  };
  const passed = new Set();
  fc.assert(
    fc.property(anyHistory, ({ names, part, ...more }) => {
      const { outcome } = judge(observed(names.join(" "), more), part);
      assertEquals(outcome === "timed-out", more.clock.includes(TIMED_OUT));
      if (outcome !== "passed") return;
      passed.add(part);
      for (const any of needed[part]) assert(any.some((name) => names.includes(name)), `${any}`);
      if (part === "test" || part === "teardown") {
        assert(!names.includes("tearingDown") || names.includes("tornDown"));
      }
    }),
    { seed: 12, numRuns: 20_000 },
  );
  assertEquals(passed.size, 4);
});

Deno.test("a test that loses any of its evidence no longer passes", () => {
  const evidence = ["completed", "tearingDown", "tornDown", "finished"];
  fc.assert(
    fc.property(fc.subarray(evidence, { minLength: 1 }), (lost) => {
      const names = PASS.split(" ").filter((name) => !lost.includes(name)).join(" ");
      assertEquals(judge(observed(names), "test").outcome, "failed");
    }),
    { seed: 12 },
  );
});
