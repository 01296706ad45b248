import { isFailure, type Reporter, type RunEvent, type TestCase } from "../events.ts";

type Identity = Pick<TestCase, "file" | "id">;

/** Remembers what failed in one run, to order the next. */
export class LastFailures implements Reporter {
  readonly #files = new Set<string>();
  readonly #tests = new Set<string>();

  report(event: RunEvent): void {
    if (event.type === "hook-failed") this.#files.add(event.failure.file);
    if (event.type === "result" && isFailure(event.result.verdict)) {
      this.#files.add(event.result.test.file);
      this.#tests.add(keyOf(event.result.test));
    }
  }

  /** Puts the tests that failed first, and then the rest of the files that had a failure. */
  failuresFirst<T extends Identity>(tests: readonly T[]): T[] {
    const rank = (test: T): number =>
      this.#tests.has(keyOf(test)) ? 0 : this.#files.has(test.file) ? 1 : 2;
    return tests.toSorted((a, b) => rank(a) - rank(b));
  }
}

function keyOf({ file, id }: Identity): string {
  return `${file}\0${id}`;
}
