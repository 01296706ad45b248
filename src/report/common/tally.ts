import { isFlaky, type RunEvent, type StopSignal } from "../../events.ts";
import { counted } from "./text.ts";

export class Tally {
  planned = 0;
  readonly counts = {
    passed: 0,
    failed: 0,
    timedOut: 0,
    skipped: 0,
    expectedFailures: 0,
    notRun: 0,
    flaky: 0,
    failedHooks: 0,
  };
  /** As bats counts: a failed hook is one more test. */
  #executed = 0;

  add(event: RunEvent): void {
    if (event.type === "plan") this.planned = event.tests.length;
    if (event.type === "not-run") this.counts.notRun += event.tests.length;
    if (event.type === "hook-failed") {
      this.#executed++;
      this.counts.failedHooks++;
    }
    if (event.type === "result") {
      this.#executed++;
      this.counts[COUNT_OF[event.result.verdict.outcome]]++;
      if (isFlaky(event.result)) this.counts.flaky++;
    }
  }

  /** Such as "3 tests, 1 failure, 1 skipped". Unless `exact`, the figures are the ones bats gives. */
  summary(exact: boolean): string {
    const { failed, failedHooks, skipped, timedOut, expectedFailures, flaky } = this.counts;
    const notRun = exact ? this.counts.notRun : this.planned - this.#executed;
    const parts = [counted(this.planned, "test"), counted(failed + failedHooks, "failure")];
    if (skipped > 0) parts.push(`${skipped} skipped`);
    if (timedOut > 0) parts.push(`${timedOut} timed out`);
    if (notRun > 0) parts.push(`${notRun} not run`);
    if (expectedFailures > 0) parts.push(counted(expectedFailures, "expected failure"));
    if (flaky > 0 && exact) parts.push(`${flaky} flaky`);
    return parts.join(", ");
  }

  /** What bats says about a run that did not go to plan, in the form of text on FD 3. */
  closingRemarks(signal: StopSignal | undefined): string {
    const stopped = signal ? `\n# Received ${signal}, aborting ...\n\n` : "";
    if (this.#executed === this.planned) return stopped;
    const counts = `Executed ${this.#executed} instead of expected ${this.planned} tests`;
    return `${stopped}# bats warning: ${counts}\n`;
  }
}

const COUNT_OF = {
  "passed": "passed",
  "failed": "failed",
  "timed-out": "timedOut",
  "skipped": "skipped",
  "expected-failure": "expectedFailures",
} as const;
