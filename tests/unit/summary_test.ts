import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { summarize } from "../../src/verdict/summary.ts";
import { RunTally } from "../../src/verdict/run_tally.ts";
import { failureAt, ran, runOf, testCase } from "../support/events.ts";

const factsOf = (outcomes, more = {}) => ({
  planned: outcomes.filter((outcome) => outcome !== "hook-failed").length,
  leftOut: 0,
  outcomes,
  ...more,
});

// Outcomes, other facts, rules; then the status and the reasons for failing.
const TABLE = [
  [["passed", "skipped", "flaky", "expected-failure"], {}, {}, 0, []],
  [["passed", "failed"], {}, {}, 1, ["failures"]],
  [["timed-out"], {}, {}, 1, ["failures"]],
  [["passed", "not-run"], {}, {}, 1, ["failures"]],
  [["passed", "hook-failed"], {}, {}, 1, ["failures"]],
  [["passed"], { planned: 2 }, {}, 1, ["unaccounted"]],
  [["passed", "passed"], { planned: 1 }, {}, 1, ["unaccounted"]],
  [["hook-failed"], { planned: 1 }, {}, 1, ["failures", "unaccounted"]],
  [[], {}, {}, 1, ["empty"]],
  [[], {}, { mayBeEmpty: true }, 0, []],
  [[], { leftOut: 3 }, {}, 0, []],
  [["hook-failed"], { leftOut: 3 }, {}, 1, ["failures"]],
  [["flaky", "skipped"], {}, { failOnFlaky: true }, 1, ["flaky"]],
  [["flaky", "skipped"], {}, { failOnSkip: true }, 1, ["skipped"]],
  [["passed", "expected-failure"], {}, { failOnFlaky: true, failOnSkip: true }, 0, []],
  [["passed"], {}, { failOnFocus: true }, 1, ["focus"]],
  [["failed"], {}, { failOnFocus: true }, 1, ["failures"]],
  [["passed"], { signal: "SIGINT" }, {}, 1, []],
  [["passed"], { signal: "SIGHUP" }, {}, 129, []],
  [["passed"], { signal: "SIGUSR1" }, {}, 138, []],
  [["failed", "not-run"], { signal: "SIGTERM" }, {}, 143, ["failures"]],
];

for (const [outcomes, more, rules, ...expected] of TABLE) {
  Deno.test(`[${outcomes}] ${JSON.stringify({ ...more, ...rules })} exits with ${expected[0]}`, () => {
    const { status, failureReasons } = summarize(factsOf(outcomes, more), rules);
    assertEquals([status, failureReasons], expected);
  });
}

const GOOD = ["passed", "flaky", "skipped", "expected-failure"];
const BAD = ["failed", "timed-out", "not-run", "hook-failed"];
const goodOutcomes = fc.array(fc.constantFrom(...GOOD));
const anyOutcomes = fc.oneof(goodOutcomes, fc.array(fc.constantFrom(...GOOD, ...BAD)));
const anyRules = fc.record({
  failOnFlaky: fc.boolean(),
  failOnSkip: fc.boolean(),
  failOnFocus: fc.boolean(),
  mayBeEmpty: fc.boolean(),
});
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 7, numRuns: 500 });

Deno.test("no rule and no other result excuses one bad outcome", () =>
  holds(goodOutcomes, fc.constantFrom(...BAD), fc.nat(), anyRules, (good, bad, at, rules) => {
    const outcomes = good.toSpliced(at % (good.length + 1), 0, bad);
    assertEquals(summarize(factsOf(outcomes, { leftOut: at % 3 }), rules).status, 1);
  }));

Deno.test("a lost result fails the run", () =>
  holds(anyOutcomes, anyRules, (outcomes, rules) => {
    const facts = factsOf(outcomes);
    assertEquals(summarize({ ...facts, planned: facts.planned + 1 }, rules).status, 1);
  }));

Deno.test("every planned test is counted once, in whatever order", () =>
  holds(anyOutcomes, (outcomes) => {
    const summary = summarize(factsOf(outcomes));
    const { flaky, failedHooks: _, ...ofTests } = summary.counts;
    assertEquals(Object.values(ofTests).reduce((sum, count) => sum + count), summary.planned);
    assert(flaky <= ofTests.passed);
    assertEquals(summarize(factsOf(outcomes.toSorted())), summary);
  }));

Deno.test("a merge passes exactly when each of its shards does", () =>
  holds(fc.array(anyOutcomes, { minLength: 1, maxLength: 3 }), anyRules, (shards, rules) => {
    const passes = (each) => summarize(factsOf(each), { ...rules, mayBeEmpty: true }).status === 0;
    assertEquals(passes(shards.flat()), shards.every(passes));
  }));

Deno.test("the tally notes an outcome for each result, failed hook and test not run", () => {
  const tally = new RunTally();
  const failure = failureAt(1);
  const events = [
    ...ran(testCase(1, "a"), { outcome: "passed" }, { failedAttempts: [{ failure }] }),
    ...ran(testCase(2, "b"), { outcome: "failed", failure }, { failedAttempts: [{ failure }] }),
    { type: "not-run", tests: [testCase(3, "c"), testCase(4, "d")], cause: "earlier-failure" },
    { type: "hook-failed", failure: {} },
  ];
  for (const event of runOf(events, { leftOut: 5, signal: "SIGTERM" })) tally.report(event);
  assertEquals({ ...tally }, {
    planned: 4,
    leftOut: 5,
    outcomes: ["flaky", "failed", "not-run", "not-run", "hook-failed"],
    signal: "SIGTERM",
  });
});
