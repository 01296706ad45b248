// Each test's last outcome and time. A run adds one line, and reads the others only if it must.

import type { Noted, Outcome } from "./outcomes.ts";
import type { Identity, Store } from "./store.ts";

const NAME = "results";
/** The lines are folded into one when they pass both of these. */
const FOLD_AT_BYTES = 256 * 1024;
const FOLD_AT_LINES = 10;
const MOST_TESTS = 50_000;
/** The id of the test that stands for a file with a syntax error. */
const WHOLE_FILE = "syntax-error";

/** With no time, the test did not run. */
type Result = readonly [key: string, outcome: Outcome, milliseconds?: number];

export class Results {
  #known?: ReadonlyMap<string, Result>;
  #ages?: ReadonlyMap<string, number>;

  constructor(private readonly store: Store) {}

  /** If its file could not be read, later than the test last ran, that is the test's failure. */
  outcomeOf(test: Identity): Outcome | undefined {
    const known = this.#known ??= this.#read();
    const ages = this.#ages ??= new Map([...known.keys()].map((key, at) => [key, at]));
    const key = this.store.keyOf(test);
    const ofFile = this.store.keyOf({ file: test.file, id: WHOLE_FILE });
    return (ages.get(ofFile) ?? -1) > (ages.get(key) ?? -1) ? "failed" : known.get(key)?.[1];
  }

  /** The file's top-level code failed, so that its tests are not known. */
  addBrokenFile(file: string): Promise<void> {
    return this.store.append(NAME, [[this.store.keyOf({ file, id: WHOLE_FILE }), "failed", 0]]);
  }

  /** How long these tests of one file took; undefined unless some of them are known. */
  millisecondsOf(tests: readonly Identity[]): number | undefined {
    const known = this.#known ??= this.#read();
    const times = tests.flatMap((test) => known.get(this.store.keyOf(test))?.[2] ?? []);
    if (times.length === 0) return undefined;
    return times.reduce((sum, time) => sum + time) * tests.length / times.length;
  }

  /** Puts the tests that failed first, and then the rest of the files that had a failure. */
  failuresFirst<T extends Identity>(tests: readonly T[]): T[] {
    const failed = new Set(tests.filter((test) => this.outcomeOf(test) === "failed"));
    const files = new Set([...failed].map(({ file }) => file));
    const rank = (test: T): number => failed.has(test) ? 0 : files.has(test.file) ? 1 : 2;
    return tests.toSorted((a, b) => rank(a) - rank(b));
  }

  async add(noted: readonly Noted[]): Promise<void> {
    const { store } = this;
    if (noted.length === 0) return;
    const results = noted.map(({ test, outcome, milliseconds }): Result =>
      milliseconds === undefined
        ? [store.keyOf(test), outcome]
        : [store.keyOf(test), outcome, Math.round(milliseconds)]
    );
    await store.append(NAME, results);
    if (store.linesOf(NAME, FOLD_AT_BYTES) > FOLD_AT_LINES) {
      await store.replace(NAME, () => [...this.#read().values()].slice(-MOST_TESTS));
    }
  }

  /** The most recent come last. A test that did not run keeps its time, and its failure. */
  #read(): Map<string, Result> {
    const known = new Map<string, Result>();
    for (const result of this.store.read<Result[]>(NAME).flat()) {
      const [key, outcome, milliseconds] = result;
      const [, before, time] = known.get(key) ?? [];
      known.delete(key);
      known.set(
        key,
        milliseconds === undefined && time !== undefined
          ? [key, before === "failed" ? before : outcome, time]
          : result,
      );
    }
    return known;
  }
}
