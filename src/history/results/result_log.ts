// The stored last outcome and time of each test of a checkout. A run appends one line, and reads
// the others only if it must.

import type { FoundFile } from "../../suite/plan.ts";
import {
  checkoutNameOf,
  parseTestKey,
  storedIdOf,
  type TestIdentity,
  testKeyOf,
} from "../store/places.ts";
import type { Store } from "../store/store.ts";
import type { OutcomeKind, TestOutcome } from "./outcomes.ts";

const VERSION = "v1";
/** The lines are folded into one when they pass both of these. */
const FOLD_AT_BYTES = 256 * 1024;
const FOLD_AT_LINES = 10;
const MAX_TESTS = 50_000;
/** The id of the test that stands for a file that could not be read. */
const WHOLE_FILE = "syntax-error";

/** With no time, the test did not run. `gone` forgets it. */
type StoredResult = readonly [key: string, kind: OutcomeKind | "gone", milliseconds?: number];

/** Damaged lines may have held failures, so they read as one of a test that no file has. */
const LOST_FAILURE: StoredResult = ["\0\tlost", "failed"];

/** Its `id` is as `storedIdOf` gives it. */
export interface StoredFailure extends TestIdentity {
  readonly isWholeFile: boolean;
}

export class ResultLog {
  readonly #folder: string;
  readonly #name: string;
  #cache?: ReadonlyMap<string, StoredResult>;
  #order?: ReadonlyMap<string, number>;

  constructor(private readonly store: Store, private readonly root: string) {
    this.#folder = `${VERSION}/${checkoutNameOf(root)}`;
    this.#name = `${this.#folder}/results`;
  }

  /** If its file could not be read, later than the test last ran, that is the test's failure. */
  outcomeOf(test: TestIdentity): OutcomeKind | undefined {
    const order = this.#order ??= new Map([...this.#results.keys()].map((key, at) => [key, at]));
    const key = testKeyOf(this.root, test);
    const ofFile = testKeyOf(this.root, { file: test.file, id: WHOLE_FILE });
    if ((order.get(ofFile) ?? -1) > (order.get(key) ?? -1)) return "failed";
    const kind = this.#results.get(key)?.[1];
    return kind === "gone" ? undefined : kind;
  }

  /** Those that have not been seen to pass since, whether or not they still exist. */
  failures(): StoredFailure[] {
    return [...this.#results.values()].filter(([, kind]) => kind === "failed").map(([key]) => {
      const { file, id } = parseTestKey(this.root, key);
      return { file, id, isWholeFile: id === WHOLE_FILE };
    });
  }

  /** How long these tests of one file took; undefined unless some of them are known. */
  millisecondsOf(tests: readonly TestIdentity[]): number | undefined {
    const times = tests.flatMap((test) => this.#results.get(testKeyOf(this.root, test))?.[2] ?? []);
    if (times.length === 0) return undefined;
    return times.reduce((sum, time) => sum + time) * tests.length / times.length;
  }

  /** The file's top-level code failed, so that its tests are not known. */
  addBrokenFile(file: string): Promise<void> {
    const key = testKeyOf(this.root, { file, id: WHOLE_FILE });
    return this.store.append(this.#name, [[key, "failed", 0]]);
  }

  async add(outcomes: readonly TestOutcome[], files: readonly FoundFile[]): Promise<void> {
    const { store, root } = this;
    if (outcomes.length === 0) return;
    const results = outcomes.map(({ test, kind, milliseconds }): StoredResult =>
      milliseconds === undefined
        ? [testKeyOf(root, test), kind]
        : [testKeyOf(root, test), kind, Math.round(milliseconds)]
    );
    const hasFailure = outcomes.some(({ kind }) => kind === "failed");
    await store.append(this.#name, [...hasFailure ? this.#goneFrom(files) : [], ...results]);
    // An earlier release kept its records here, with digests that had no key.
    store.remove(`${this.#folder}/records`);
    if (store.countLines(this.#name, FOLD_AT_BYTES) <= FOLD_AT_LINES) return;
    await store.replace(this.#name, () =>
      [...this.#read().values()]
        .filter(([, kind], at, { length }) => kind === "failed" || at >= length - MAX_TESTS));
  }

  /** A failing test may be given back an old title, and must not inherit that title's pass. */
  #goneFrom(files: readonly FoundFile[]): StoredResult[] {
    const paths = new Set(files.map(({ file }) => file.source.path));
    const keys = new Set(files.flatMap(({ tests }) => tests.map((t) => testKeyOf(this.root, t))));
    return [...this.#results.values()]
      .filter(([key, kind]) =>
        kind !== "failed" && !keys.has(key) && paths.has(parseTestKey(this.root, key).file)
      )
      .map(([key]) => [key, "gone"]);
  }

  get #results(): ReadonlyMap<string, StoredResult> {
    return this.#cache ??= this.#read();
  }

  /** The most recent come last. Only a test that runs to its end clears its failure. */
  #read(): Map<string, StoredResult> {
    const { values, isDamaged } = this.store.read<StoredResult[]>(this.#name);
    const results = new Map<string, StoredResult>();
    for (
      const [stored, kind, milliseconds] of [...isDamaged ? [LOST_FAILURE] : [], ...values.flat()]
    ) {
      // An earlier release stored each id as it is.
      const key = stored.replace(/(?<=\t).*/s, storedIdOf);
      const [, before, earlierTime] = results.get(key) ?? [];
      if (kind === "other" && milliseconds === undefined) continue;
      if (before === "failed" && (kind === "skipped" || kind === "gone")) continue;
      results.delete(key);
      const time = milliseconds ?? earlierTime;
      if (kind !== "gone") results.set(key, time === undefined ? [key, kind] : [key, kind, time]);
    }
    return results;
  }
}
