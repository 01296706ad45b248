import { isFlaky, type Reporter, type RunEvent, type StopSignal } from "../events.ts";
import type { RunFacts, SummaryOutcome } from "./summary.ts";

/** Collects what `summarize` needs from a run's events. It judges nothing, and keeps no output. */
export class RunTally implements Reporter, RunFacts {
  planned = 0;
  leftOut = 0;
  readonly outcomes: SummaryOutcome[] = [];
  signal?: StopSignal;

  report(event: RunEvent): void {
    switch (event.type) {
      case "plan":
        this.planned = event.tests.length;
        this.leftOut = event.leftOut ?? 0;
        break;
      case "result":
        this.outcomes.push(isFlaky(event.result) ? "flaky" : event.result.verdict.outcome);
        break;
      case "hook-failed":
        this.outcomes.push("hook-failed");
        break;
      case "not-run":
        event.tests.forEach(() => this.outcomes.push("not-run"));
        break;
      case "end":
        this.signal = event.signal;
    }
  }
}
