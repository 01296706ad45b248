import { allFiles } from "../history/files.ts";
import type { Ignoring } from "../history/ignoring.ts";
import { statOf } from "../system/files.ts";

/** Each file of the project, with a stamp that changes when the file does. */
export type Snapshot = ReadonlyMap<string, string>;

export interface Watched {
  readonly root: string;
  readonly ignoring: Ignoring;
  /** These are watched even if git ignores them, or they are outside the project. */
  readonly testFiles: readonly string[];
}

export function takeSnapshot({ root, ignoring, testFiles }: Watched): Snapshot {
  const files = allFiles(root).filter((path) => !ignoring.hasFile(path));
  return new Map([...files, ...testFiles].flatMap((path) => {
    const info = statOf(path);
    if (!info?.isFile) return [];
    return [[path, `${info.mtime?.getTime()} ${info.size} ${info.ino} ${info.mode}`] as const];
  }));
}

export function changesBetween(before: Snapshot, after: Snapshot): string[] {
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((path) => before.get(path) !== after.get(path));
}
