// What --changed stores of a run. This is version 2 of the format.
//
// The rule: a test is left out only if it has a record of a clean pass in which
//   1. the project had the layout that it has now, and the conditions were the same;
//   2. each input is as it was: whatever its owners opened or listed, and the ignored paths they spell;
//   3. each part that they entered of a script that bash only ran is as it was; and
//   4. no function, transient variable or minor name that has changed is mentioned in their code.
// Its owners are itself, its hooks, and any test that wrote a file which those used.
// An input that was written during that run matches nothing. Where opens were not all heard,
// everything in the project is an input.

import type { Conditions } from "../inputs/conditions.ts";
import type { Layout } from "../inputs/project_snapshot.ts";
import type { Input } from "../inputs/versions.ts";
import type { OutlineDigests } from "../scripts/outlined_script.ts";

/** Tests share lists, so that what a hook opened is stored and compared once. */
export interface InputList {
  readonly inputs: readonly Input[];
  /** Absent for what was seen to be opened. Otherwise, why these count without that. */
  readonly cause?: "unheard" | "dates";
}

export interface TestDependencies {
  /** Indexes into the run's lists. */
  readonly lists: readonly number[];
  /** By a script's name, the ids of the parts that were entered. */
  readonly parts: Readonly<Record<string, readonly string[]>>;
  /** How the names begin that it computes, and then calls or looks up. "" stands for any name. */
  readonly callPrefixes: readonly string[];
  /** It may see line numbers, so that a comment can change its verdict. */
  readonly seesLines: boolean;
}

export interface TestRecord {
  /** A digest of its title, tags and command, and of the order of its sequence. */
  readonly heading: string;
  /** Absent if the probe did not follow it to its end. */
  readonly dependencies?: TestDependencies;
}

export interface RecordedRun {
  /** Only to keep the records of other branches from being pushed out. */
  readonly branch: string;
  readonly conditions: Conditions;
  readonly minorNames: Layout;
  readonly lists: readonly InputList[];
  /** Of each input in the lists, and of each script. */
  readonly versions: Readonly<Record<Input, string>>;
  /** By a script's name. They have only the parts that some test entered. */
  readonly outlines: Readonly<Record<string, OutlineDigests>>;
  /** The names of the test files that had just the tests which their text declares. */
  readonly plainFiles: readonly string[];
  /** Those that passed, by their keys. */
  readonly tests: Readonly<Record<string, TestRecord>>;
}
