import { isFailure, isFlaky, type Reporter, type RunEvent, type TestCase } from "../../events.ts";

interface History {
  readonly test: TestCase;
  passes: number;
  failures: number;
}

/** Counts what decides the exit status. */
export class Tally implements Reporter {
  /** A test or a hook failed, or a test was not run. */
  hasFailed = false;
  flaky = 0;
  skipped = 0;
  readonly #failedFiles = new Set<string>();
  readonly #histories = new Map<string, History>();

  report(event: RunEvent): void {
    if (event.type === "not-run") this.hasFailed = true;
    if (event.type === "hook-failed") this.#fail(event.failure.file);
    if (event.type !== "result") return;
    const { test, verdict } = event.result;
    if (isFlaky(event.result)) this.flaky++;
    if (verdict.outcome === "skipped") this.skipped++;
    if (isFailure(verdict)) this.#fail(test.file);
    const history = this.#histories.get(keyOf(test)) ?? { test, passes: 0, failures: 0 };
    this.#histories.set(keyOf(test), history);
    history[isFailure(verdict) ? "failures" : "passes"]++;
  }

  /** Puts the tests that failed first, and then the rest of the files that had a failure. */
  failuresFirst<T extends Pick<TestCase, "file" | "id">>(tests: readonly T[]): T[] {
    const rank = (test: T): number =>
      this.#histories.get(keyOf(test))?.failures ? 0 : this.#failedFiles.has(test.file) ? 1 : 2;
    return tests.toSorted((a, b) => rank(a) - rank(b));
  }

  /** The tests that both passed and failed, as under --repeat. */
  get varied(): History[] {
    return [...this.#histories.values()].filter(({ passes, failures }) =>
      passes > 0 && failures > 0
    );
  }

  #fail(file: string): void {
    this.hasFailed = true;
    this.#failedFiles.add(file);
  }
}

function keyOf({ file, id }: Pick<TestCase, "file" | "id">): string {
  return `${file}\0${id}`;
}
