import type { Failure, Output, TestCase } from "../events.ts";
import { inSequence, isSequence } from "./sequences.ts";
import type { Declaration, TestFile } from "./test_file.ts";

/** A test found by evaluating its file. */
export interface FoundTest extends Omit<TestCase, "number"> {
  /** As written, which is what filters match. */
  readonly name: string;
  readonly lastLine: number;
  readonly command: readonly string[];
  /** Absent for a test of `bats_test_function`. */
  readonly declaration?: Declaration;
  /** The iteration that declared the test, from 0. Above 0 only in a loop or a function. */
  readonly iteration: number;
  /** The title of each iteration, if the declaration can run more than once. */
  readonly iterationTitles?: readonly string[];
}

export interface FoundFile {
  readonly file: TestFile;
  readonly tests: readonly FoundTest[];
  /** bash cannot parse the file. Its one test stands for this failure. */
  readonly syntaxError?: { readonly failure: Failure; readonly output: Output };
}

export interface PlannedTest extends FoundTest, TestCase {
  readonly numberInFile: number;
}

export interface PlannedFile {
  readonly found: FoundFile;
  /** Position in the plan, from 1. */
  readonly number: number;
  readonly isSequence: boolean;
  readonly tests: readonly PlannedTest[];
}

/** Numbers the tests. A file's tests run together, from where the first of them stands. */
export function planOf(files: readonly FoundFile[], tests: readonly FoundTest[]): PlannedFile[] {
  const byPath = new Map(files.map((found) => [found.file.source.path, found]));
  let number = 0;
  return [...Map.groupBy(tests, ({ file }) => file)].map(([path, chosen], index) => {
    const found = byPath.get(path);
    if (!found) throw new Error(`internal error: ${path} was not gathered`);
    const keepsOrder = isSequence(found.tests);
    const ordered = keepsOrder ? inSequence(chosen, found.tests) : chosen;
    return {
      found,
      number: index + 1,
      isSequence: keepsOrder,
      tests: ordered.map((test, at) => ({ ...test, number: ++number, numberInFile: at + 1 })),
    };
  });
}
