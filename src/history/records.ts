// What --changed knows of the tests. Each record names the state of the project
// in which it is known to hold, since a run may take in only some of the tests.

import type { Conditions } from "./conditions.ts";
import { digestOf } from "./digest.ts";
import type { Digests, Files } from "./files.ts";
import type { Reach } from "./reach.ts";
import type { PartDigests } from "./script.ts";
import type { Store } from "./store.ts";

const NAME = "records";
/** The tests of older states are forgotten, and so run again. */
const MOST_STATES = 16;

export interface State {
  readonly conditions: Conditions;
  readonly files: Files;
}

export interface TestRecord {
  readonly state: string;
  /** The record of any other test only tells which files are scripts. */
  readonly hasPassed: boolean;
  /** A digest of its title, tags and command. */
  readonly heading: string;
  /** Absent if the record is incomplete. */
  readonly reach?: Reach;
}

export interface Records {
  /** By their digests, the latest last. */
  readonly states: Readonly<Record<string, State>>;
  readonly tests: Readonly<Record<string, TestRecord>>;
  /** By the version of a script. */
  readonly outlines: Readonly<Record<string, PartDigests>>;
  readonly digests: Digests;
}

export function idOf(state: State): string {
  // With a letter first, an object keeps its keys in the order of their adding.
  return `s${digestOf(JSON.stringify(state))}`;
}

export function readRecords(store: Store): Records {
  return store.read<Records>(NAME)[0] ?? { states: {}, tests: {}, outlines: {}, digests: {} };
}

/** Adds to what the store has by now, which may be more than at the start of this run. */
export function updateRecords(store: Store, update: Records): Promise<void> {
  return store.replace(NAME, (): Records => {
    const old = readRecords(store);
    const all = Object.entries({ ...old.tests, ...update.tests });
    const used = new Set(all.map(([, { state }]) => state));
    const states = [
      ...Object.entries(old.states).filter(([id]) => !(id in update.states)),
      ...Object.entries(update.states),
    ].filter(([id]) => used.has(id)).slice(-MOST_STATES);
    const ids = new Set(states.map(([id]) => id));
    const versions = new Set(states.flatMap(([, { files }]) => Object.values(files)));
    const outlines = Object.entries({ ...old.outlines, ...update.outlines });
    return {
      states: Object.fromEntries(states),
      tests: Object.fromEntries(all.filter(([, { state }]) => ids.has(state))),
      outlines: Object.fromEntries(outlines.filter(([version]) => versions.has(version))),
      digests: update.digests,
    };
  });
}
