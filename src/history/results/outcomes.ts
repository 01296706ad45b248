// Collects what became of each test of a run, from its events.

import {
  isFailure,
  isFlaky,
  type Reporter,
  type RunEvent,
  type TestCase,
  type TestResult,
} from "../../events.ts";

/** `other` is flaky or expected to fail; without a time, it is a test that did not run. */
export type OutcomeKind = "passed" | "other" | "skipped" | "failed";

const WORST_LAST: readonly OutcomeKind[] = ["passed", "other", "skipped", "failed"];

export interface TestOutcome {
  readonly test: TestCase;
  readonly kind: OutcomeKind;
  /** Absent for a test that did not run. */
  readonly milliseconds?: number;
}

/** A failed hook counts against all the tests that it serves. */
export class OutcomeCollector implements Reporter {
  readonly #outcomes: TestOutcome[] = [];
  readonly #failedFiles = new Set<string>();
  #hasSuiteFailed = false;

  report(event: RunEvent): void {
    if (event.type === "result") {
      const { test, milliseconds } = event.result;
      this.#outcomes.push({ test, kind: kindOf(event.result), milliseconds });
    } else if (event.type === "not-run") {
      for (const test of event.tests) this.#outcomes.push({ test, kind: "other" });
    } else if (event.type === "hook-failed") {
      if (event.failure.hook.endsWith("_suite")) this.#hasSuiteFailed = true;
      else this.#failedFiles.add(event.failure.file);
    }
  }

  /** One for each test: of a repeated test, its worst. */
  all(): TestOutcome[] {
    const worst = new Map<string, TestOutcome>();
    for (const outcome of this.#outcomes) {
      const { file, id } = outcome.test;
      const kind = this.#hasSuiteFailed || this.#failedFiles.has(file) ? "failed" : outcome.kind;
      const before = worst.get(`${file}\0${id}`)?.kind ?? "passed";
      if (WORST_LAST.indexOf(kind) >= WORST_LAST.indexOf(before)) {
        worst.set(`${file}\0${id}`, { ...outcome, kind });
      }
    }
    return [...worst.values()];
  }
}

function kindOf(result: TestResult): OutcomeKind {
  const { verdict } = result;
  if (isFailure(verdict)) return "failed";
  if (verdict.outcome === "skipped") return "skipped";
  return verdict.outcome === "passed" && !isFlaky(result) ? "passed" : "other";
}
