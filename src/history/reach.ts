// From what a test and its hooks were seen to do, to what its verdict depends on.

import { passingVariablesIn } from "./conditions.ts";
import { EnteredParts } from "./entered.ts";
import type { Script } from "./script.ts";
import type { Trace } from "./trace.ts";
import type { Testimony } from "./witness.ts";

/** Paths are from the project's root, but for those in `others`. */
export interface Reach {
  /** The ids of the parts that it entered, for each script that bash ran. */
  readonly entered: Readonly<Record<string, readonly string[]>>;
  /** The files of which every byte counts. */
  readonly read: readonly string[];
  readonly listed: readonly string[];
  /** The versions of files that it used, but that git ignores or that are outside the project. */
  readonly others: Readonly<Record<string, string>>;
  /** It may see line numbers, so that a comment can change its verdict. */
  readonly seesLines: boolean;
  /** The variables of a terminal or a CI job that its code names. */
  readonly variables: readonly string[];
  /** False if nobody listened for files being read. */
  readonly isWitnessed: boolean;
}

export interface Evidence {
  readonly testFile: string;
  readonly traces: readonly Trace[];
  readonly testimonies?: readonly Testimony[];
}

/** All take real paths. */
export interface Lookup {
  /** Undefined unless the file is among the project's. */
  nameOf(path: string): string | undefined;
  folderNameOf(path: string): string;
  scriptAt(path: string): Script | undefined;
  /** Undefined for a file that can affect no later run. */
  otherVersionOf(path: string): string | undefined;
  variablesIn(path: string): readonly string[];
}

const SEES_LINES = /LINENO|(?<![-\w$])caller\b|\bline [\d[*]/;

export function reachOf({ testFile, traces, testimonies }: Evidence, lookup: Lookup): Reach {
  const files = traces.flatMap(({ steps, opened }) => [...steps.keys(), ...opened.keys()]);
  const ran = [...new Set([testFile, ...files])].filter(Boolean);
  const read = [
    ...new Set([
      ...testimonies?.flatMap(({ read }) => read) ?? [],
      ...ran.filter((path) => !lookup.scriptAt(path)),
    ]),
  ];
  const entered = new EnteredParts(ran.flatMap((path) => lookup.scriptAt(path) ?? []));
  for (const [path, steps] of traces.flatMap(({ steps }) => [...steps])) {
    entered.follow(steps, path ? lookup.scriptAt(path) : undefined);
  }
  if (traces.some(({ showsFunctions }) => showsFunctions)) entered.addAll({ withTests: false });
  else entered.addUnseen();

  const { code } = entered;
  const others = read.filter((path) => lookup.nameOf(path) === undefined)
    .map((path) => [path, lookup.otherVersionOf(path)]).filter(([, version]) => version);
  return {
    entered: Object.fromEntries(entered.ids.map(([path, ids]) => [lookup.nameOf(path), ids])),
    read: read.flatMap((path) => lookup.nameOf(path) ?? []),
    listed: [...new Set(testimonies?.flatMap(({ listed }) => listed))].map(lookup.folderNameOf),
    others: Object.fromEntries(others),
    seesLines: SEES_LINES.test(code),
    variables: [...new Set([...passingVariablesIn(code), ...read.flatMap(lookup.variablesIn)])],
    isWitnessed: testimonies !== undefined,
  };
}
