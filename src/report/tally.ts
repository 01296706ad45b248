import { isFlaky, type RunEvent, type StopSignal, type Verdict } from "../events.ts";
import { hookEntry } from "./entry.ts";

/** Counts a run as bats does: a failed hook is one more test, executed and failed. */
export class Tally {
  planned = 0;
  executed = 0;
  flaky = 0;
  readonly outcomes: Record<Verdict["outcome"], number> = {
    "passed": 0,
    "failed": 0,
    "skipped": 0,
    "timed-out": 0,
    "expected-failure": 0,
  };

  add(event: RunEvent): void {
    if (event.type === "plan") this.planned = event.tests.length;
    else if (event.type === "hook-failed") this.#count(hookEntry(event.failure).verdict);
    else if (event.type === "result") {
      this.#count(event.result.verdict);
      if (isFlaky(event.result)) this.flaky++;
    }
  }

  #count(verdict: Verdict): void {
    this.executed++;
    this.outcomes[verdict.outcome]++;
  }

  get notRun(): number {
    return Math.max(0, this.planned - this.executed);
  }

  /** What bats says about a run that did not go to plan, in the form of text on FD 3. */
  closingRemarks(signal: StopSignal | undefined): string {
    const stopped = signal ? `\n# Received ${signal}, aborting ...\n\n` : "";
    if (this.executed === this.planned) return stopped;
    const counts = `Executed ${this.executed} instead of expected ${this.planned} tests`;
    return `${stopped}# bats warning: ${counts}\n`;
  }
}
