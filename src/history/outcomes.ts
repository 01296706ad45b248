import { isFailure, isFlaky, type Reporter, type RunEvent, type TestCase } from "../events.ts";

/** `other` is neither: skipped, flaky, expected to fail, or not run. */
export type Outcome = "passed" | "other" | "failed";

const WORST_LAST: readonly Outcome[] = ["passed", "other", "failed"];

export interface Noted {
  readonly test: TestCase;
  readonly outcome: Outcome;
  /** Absent for a test that did not run. */
  readonly milliseconds?: number;
}

/** What became of each test of a run. A failed hook counts against all the tests that it serves. */
export class Outcomes implements Reporter {
  readonly #noted: Noted[] = [];
  readonly #failedFiles = new Set<string>();
  #hasSuiteFailed = false;

  report(event: RunEvent): void {
    if (event.type === "result") {
      const { test, verdict, milliseconds } = event.result;
      const isClean = verdict.outcome === "passed" && !isFlaky(event.result);
      const outcome = isFailure(verdict) ? "failed" : isClean ? "passed" : "other";
      this.#noted.push({ test, outcome, milliseconds });
    } else if (event.type === "not-run") {
      for (const test of event.tests) this.#noted.push({ test, outcome: "other" });
    } else if (event.type === "hook-failed") {
      if (event.failure.hook.endsWith("_suite")) this.#hasSuiteFailed = true;
      else this.#failedFiles.add(event.failure.file);
    }
  }

  /** One for each test: of a repeated test, its worst. */
  all(): Noted[] {
    const worst = new Map<string, Noted>();
    for (const noted of this.#noted) {
      const { file, id } = noted.test;
      const outcome = this.#hasSuiteFailed || this.#failedFiles.has(file)
        ? "failed"
        : noted.outcome;
      const before = worst.get(`${file}\0${id}`)?.outcome ?? "passed";
      if (WORST_LAST.indexOf(outcome) >= WORST_LAST.indexOf(before)) {
        worst.set(`${file}\0${id}`, { ...noted, outcome });
      }
    }
    return [...worst.values()];
  }
}
