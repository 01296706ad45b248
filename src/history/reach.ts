// From what a test and its hooks were seen to do, to what its verdict depends on.

import { passingVariablesIn } from "./conditions.ts";
import { type Part, TOP_LEVEL } from "./outline.ts";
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
  textOf(path: string): string;
}

const SEES_LINES = /LINENO|(?<![-\w$])caller\b|\bline [\d[*]/;
const PRINTS_ALL_FUNCTIONS = /(?<![-\w$])(?:set|declare|typeset) *[|>)`]/;
const PRINTS_FUNCTIONS =
  /(?<![-\w$./{])(?:(?:declare|typeset|export)(?: +[-+]\w+)* +-\w*f\w*|(?:command +-V|type(?! +-\w*[tpP]))(?= ))([^\n;|)`]*)/g;

export function reachOf({ testFile, traces, testimonies }: Evidence, lookup: Lookup): Reach {
  const ran = new Set([
    testFile,
    ...traces.flatMap(({ steps, opened }) => [...steps.keys(), ...opened.keys()]).filter(Boolean),
  ]);
  const read = new Set(testimonies?.flatMap(({ read }) => read));
  const entered = new Map<Script, Set<Part>>();
  for (const path of ran) {
    const script = lookup.scriptAt(path);
    if (script) entered.set(script, new Set(script.parts.filter(({ id }) => id === TOP_LEVEL)));
    else read.add(path);
  }
  const enter = (script: Script, parts: readonly Part[]): void => {
    const known = entered.get(script);
    for (let part of parts as (Part | undefined)[]) {
      for (; part && !known?.has(part); part = part.parent) known?.add(part);
    }
  };

  // A function that was exported or copied runs with no line to tell its branches by.
  const wholeFunctions = new Set<string>();
  for (const [path, steps] of traces.flatMap(({ steps }) => [...steps])) {
    const script = path ? lookup.scriptAt(path) : undefined;
    for (const step of steps) {
      if (script) enter(script, script.partsAt(step));
      const isTopLevel = script && ["main", "source"].includes(step.functionName);
      if (!isTopLevel && !script?.places(step)) wholeFunctions.add(step.functionName);
    }
  }
  const enterFunctions = (names: Iterable<string>): void => {
    for (const name of names) {
      for (const script of entered.keys()) enter(script, script.partsOfFunction(name));
    }
  };
  enterFunctions(wholeFunctions);
  const codeEntered = (): string =>
    [...entered.values()].flatMap((parts) => [...parts].map(({ code }) => code)).join("\n");
  const shown = traces.some(({ showsFunctions }) => showsFunctions)
    ? "all"
    : functionsShownBy(codeEntered());
  if (shown === "all") { for (const script of entered.keys()) enter(script, script.parts); }
  else enterFunctions(shown);

  const code = codeEntered();
  const names = [...read].flatMap((path) => lookup.nameOf(path) ?? []);
  const others = [...read].filter((path) => lookup.nameOf(path) === undefined)
    .map((path) => [path, lookup.otherVersionOf(path)]).filter(([, version]) => version);
  return {
    entered: Object.fromEntries(
      [...entered].map((
        [{ source }, parts],
      ) => [lookup.nameOf(source.path), [...parts].map(({ id }) => id)]),
    ),
    read: names,
    listed: [...new Set(testimonies?.flatMap(({ listed }) => listed))].map(lookup.folderNameOf),
    others: Object.fromEntries(others),
    seesLines: SEES_LINES.test(code),
    variables: passingVariablesIn([code, ...[...read].map(lookup.textOf)].join("\n")),
    isWitnessed: testimonies !== undefined,
  };
}

/** The functions whose text this code may print, to be compared, or run where no probe is. */
function functionsShownBy(code: string): string[] | "all" {
  if (PRINTS_ALL_FUNCTIONS.test(code)) return "all";
  const lists = [...code.matchAll(PRINTS_FUNCTIONS)].map(([, rest = ""]) => rest)
    .filter((rest) => !/(?<!2)> *\/dev\/null/.test(rest))
    .map((rest) => rest.replace(/\d?[<>&].*|["']/g, "").trim());
  return lists.some((list) => list === "" || /[$\\]/.test(list))
    ? "all"
    : lists.flatMap((list) => list.split(/\s+/));
}
