// Turns verdicts into counts and an exit status, for runs, merges and reporters.

import type { StopSignal, Verdict } from "../events.ts";

/** What became of one test. A failed hook is an outcome too, though it is not in the plan. */
export type SummaryOutcome = Verdict["outcome"] | "flaky" | "not-run" | "hook-failed";

export interface RunFacts {
  readonly planned: number;
  /** The tests that --changed left out. They are not in the plan. */
  readonly leftOut: number;
  readonly outcomes: readonly SummaryOutcome[];
  readonly signal?: StopSignal;
}

export interface Rules {
  readonly failOnFlaky?: boolean;
  readonly failOnSkip?: boolean;
  /** `bats:focus` narrowed the run, and no setting allows that. */
  readonly failOnFocus?: boolean;
  readonly mayBeEmpty?: boolean;
}

/** These are also the fields of `counts` in the json format. A flaky test is among the passed. */
export interface Counts {
  readonly passed: number;
  readonly failed: number;
  readonly timedOut: number;
  readonly skipped: number;
  readonly expectedFailures: number;
  readonly notRun: number;
  readonly flaky: number;
  readonly failedHooks: number;
}

/** A reason to fail the run. `unaccounted`: the outcomes are not one for each planned test. */
export type RunFailureReason = "failures" | "unaccounted" | "focus" | "empty" | "flaky" | "skipped";

export interface Summary extends Omit<RunFacts, "outcomes"> {
  readonly counts: Counts;
  readonly failureReasons: readonly RunFailureReason[];
  readonly status: number;
}

/** After Ctrl-C bats exits with 1. The others are 128 plus the signal's number on Linux. */
export const STATUS_AFTER: Readonly<Record<StopSignal, number>> = {
  SIGINT: 1,
  SIGHUP: 129,
  SIGUSR1: 138,
  SIGTERM: 143,
};

export function summarize(facts: RunFacts, rules: Rules = {}): Summary {
  const { planned, leftOut, outcomes, signal } = facts;
  const counts = countsOf(outcomes);
  const hasFailures = counts.failed + counts.timedOut + counts.notRun + counts.failedHooks > 0;
  const applies: [RunFailureReason, boolean | undefined][] = [
    ["failures", hasFailures],
    ["unaccounted", outcomes.length - counts.failedHooks !== planned],
    ["focus", rules.failOnFocus && !hasFailures],
    ["empty", planned + leftOut === 0 && !rules.mayBeEmpty],
    ["flaky", rules.failOnFlaky && counts.flaky > 0],
    ["skipped", rules.failOnSkip && counts.skipped > 0],
  ];
  const failureReasons = applies.filter(([, holds]) => holds).map(([reason]) => reason);
  const status = signal ? STATUS_AFTER[signal] : failureReasons.length > 0 ? 1 : 0;
  return { planned, leftOut, signal, counts, failureReasons, status };
}

function countsOf(outcomes: readonly SummaryOutcome[]): Counts {
  const count = (wanted: SummaryOutcome): number =>
    outcomes.filter((each) => each === wanted).length;
  return {
    passed: count("passed") + count("flaky"),
    failed: count("failed"),
    timedOut: count("timed-out"),
    skipped: count("skipped"),
    expectedFailures: count("expected-failure"),
    notRun: count("not-run"),
    flaky: count("flaky"),
    failedHooks: count("hook-failed"),
  };
}
