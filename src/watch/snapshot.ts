// The state of what --watch polls: the project, and whatever else its tests were seen to read.

import { dotGitOf } from "../history/inputs/git_state.ts";
import type { Exclusions } from "../history/inputs/exclusions.ts";
import { type Input, parseInput } from "../history/inputs/versions.ts";
import { resolve } from "@std/path";
import { listProject } from "../project/files.ts";
import { entriesOf, walkTree } from "../project/walk.ts";
import { lstatOf, realPathOf, statOf } from "../system/files.ts";

/** By path, a stamp that changes when the entry does. */
export type Stamps = ReadonlyMap<string, string>;

export interface WatchScope {
  readonly root: string;
  readonly exclusions: Exclusions;
  /** Test files and settings, which are watched even if git ignores them or they lie outside. */
  readonly files: readonly string[];
}

export function stampsOf({ root, exclusions, files }: WatchScope, inputs: Iterable<Input>): Stamps {
  const real = realPathOf(root) ?? root;
  const paths = [
    ...listProject(real, { isDeep: true }).entries.map(({ path }) => path),
    ...[...inputs].flatMap((input) => pathsOf(input, real)),
  ].filter((path) => !exclusions.hasFile(path));
  return new Map(
    [...new Set([...paths, ...files.map((path) => realPathOf(path) ?? path)])].flatMap(stampOf),
  );
}

export function changesBetween(before: Stamps, after: Stamps): string[] {
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((path) => before.get(path) !== after.get(path));
}

/** git's own files are left out: a prompt that runs `git status` would start a run. */
function pathsOf(input: Input, root: string): string[] {
  const { kind, name } = parseInput(input);
  const path = resolve(root, name);
  if (dotGitOf(path)) return [];
  const below = kind === "tree" ? [...walkTree(path)] : kind === "list" ? entriesOf(path) : [];
  return [path, ...below.map((entry) => entry.path).filter((each) => !dotGitOf(each))];
}

/** A folder's date changes with what is in it, which has stamps of its own. */
function stampOf(path: string): [path: string, stamp: string][] {
  const own = lstatOf(path);
  const info = own?.isSymlink ? statOf(path) ?? own : own;
  if (!info) return [];
  const content = info.isFile ? `${info.mtime?.getTime()} ${info.size}` : "";
  return [[path, `${content} ${info.ino} ${info.mode}`]];
}
