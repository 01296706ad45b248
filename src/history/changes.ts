// --changed: leaves out the tests whose records still hold, and records those that run.

import { join, relative } from "@std/path";
import { UserError } from "../errors.ts";
import type { Workspace } from "../shell/workspace.ts";
import type { FoundTest, PlannedFile } from "../suite/plan.ts";
import { readEnd, realPathOf, statOf } from "../system/files.ts";
import { Comparison, type Reason } from "./comparison.ts";
import { passingVariablesIn } from "./conditions.ts";
import { digestOf } from "./digest.ts";
import { UNKNOWN } from "./files.ts";
import type { Noted } from "./outcomes.ts";
import { Present, type Setting } from "./present.ts";
import { type Lookup, reachOf } from "./reach.ts";
import { Recorder } from "./recorder.ts";
import {
  idOf,
  readRecords,
  type Records,
  type State,
  type TestRecord,
  updateRecords,
} from "./records.ts";
import type { Results } from "./results.ts";
import { isWithin } from "../project/paths.ts";
import type { Store } from "./store.ts";

/** Of a file that a test reads, this much is searched for the names of variables. */
const SEARCHED_BYTES = 256 * 1024;

export class Changes {
  readonly recorder = new Recorder();
  readonly present: Present;
  readonly #records: Records;
  readonly #comparison: Comparison;
  /** The records that were found to hold. */
  readonly #held = new Map<string, TestRecord>();

  /** Construct it before any test file is read, so that an edit made meanwhile is not lost. */
  constructor(
    private readonly store: Store,
    private readonly results: Results,
    setting: Setting,
    cwd: string,
  ) {
    this.#records = readRecords(store);
    this.present = new Present(setting, this.#records.digests);
    this.#comparison = new Comparison(this.#records, this.present, cwd);
  }

  /** Why a test must run. Undefined if it need not. */
  reasonFor(test: FoundTest): Reason | undefined {
    const { tests, states } = this.#records;
    const key = this.store.keyOf(test);
    const record = tests[key];
    const state = record && states[record.state];
    const outcome = this.results.outcomeOf(test);
    if (outcome === "failed") return { text: "it failed last time" };
    if (outcome === "other") return { text: "it did not pass last time" };
    if (!record || !state) {
      if (Object.keys(tests).length === 0) {
        return { text: "there is no record yet", isGeneral: true };
      }
      return { text: outcome ? "it has no record" : "it is new" };
    }
    if (!outcome || !record.hasPassed) return { text: "it has no record of a pass" };
    if (!record.reach || !isWithin(this.store.root, test.file)) {
      return { text: "its record is incomplete" };
    }
    if (record.heading !== headingOf(test)) return { text: "its title or tags changed" };
    const reason = this.#comparison.reasonFor(record.reach, state);
    if (!reason) this.#held.set(key, record);
    return reason;
  }

  /** `noted` is what became of the tests of `plan`. A pass counts only if `isSound`. */
  async save(
    plan: readonly PlannedFile[],
    noted: readonly Noted[],
    workspace: Workspace,
    isSound: boolean,
  ): Promise<void> {
    const { store, present, recorder } = this;
    recorder.close();
    const lookup = this.#lookup(workspace);
    const handled = { read: present.handled(), listed: [] };
    const planned = plan.flatMap((file) => file.tests);
    const isLogged = hasSpace(workspace);
    const made = noted.flatMap(({ test: { number }, outcome, milliseconds }) => {
      const test = planned[number - 1];
      if (!test || milliseconds === undefined) return [];
      const evidence = isLogged ? recorder.evidenceOn(test) : undefined;
      const testimonies = evidence?.testimonies && [...evidence.testimonies, handled];
      const reach = evidence && reachOf({ ...evidence, testimonies }, lookup);
      const record = {
        hasPassed: isSound && outcome === "passed",
        heading: headingOf(test),
        reach,
      };
      return [[store.keyOf(test), record] as const];
    });
    const before: State = { conditions: present.conditions, files: present.files };
    const after = present.afterRun(lookup.wasRun);
    const [beforeId, afterId] = [idOf(before), idOf(after)];
    await updateRecords(store, {
      states: { [beforeId]: before, [afterId]: after },
      tests: Object.fromEntries([
        ...[...this.#held].map(([key, record]) => [key, { ...record, state: beforeId }]),
        ...made.map(([key, record]) => [key, { ...record, state: afterId }]),
      ]),
      outlines: present.outlines,
      digests: present.versions.digests,
    });
  }

  #lookup(workspace: Workspace): Lookup & { wasRun(name: string): boolean } {
    const { present, present: { realRoot, setting: { root, ignoring } } } = this;
    const temporary = realPathOf(workspace.tmpDir) ?? workspace.tmpDir;
    const scratch = [workspace.root, ...workspace.runDirs].flatMap((path) =>
      realPathOf(path) ?? []
    );
    const run = new Set<string>();
    const nameOf = (path: string): string | undefined => {
      const name = relative(realRoot, path);
      return name in present.files ? name : undefined;
    };
    return {
      nameOf: remembered(nameOf),
      folderNameOf: (path) => relative(realRoot, path) || ".",
      wasRun: (name) => run.has(name),
      scriptAt: remembered((path) => {
        const name = nameOf(path);
        if (name !== undefined) run.add(name);
        return name === undefined ? undefined : present.scriptNamed(name);
      }),
      otherVersionOf: remembered((path) => {
        const info = statOf(path);
        const isIgnored = ignoring.hasFile(join(root, relative(realRoot, path)));
        if (!info?.isFile || isIgnored || scratch.some((each) => isWithin(each, path))) return;
        if ((info.ctime?.getTime() ?? Infinity) < present.since) return present.versions.of(path);
        return isWithin(temporary, path) && !isWithin(realRoot, path) ? undefined : UNKNOWN;
      }),
      variablesIn: remembered((path) =>
        statOf(path)?.isFile ? passingVariablesIn(readEnd(path, SEARCHED_BYTES)) : []
      ),
    };
  }
}

function headingOf({ title, tags, command }: FoundTest): string {
  return digestOf(JSON.stringify([title, tags, command]));
}

/** The probe keeps quiet when it cannot write. */
function hasSpace(workspace: Workspace): boolean {
  try {
    workspace.checkSpace();
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

function remembered<T>(find: (path: string) => T): (path: string) => T {
  const found = new Map<string, T>();
  return (path) => {
    if (!found.has(path)) found.set(path, find(path));
    return found.get(path) as T;
  };
}
