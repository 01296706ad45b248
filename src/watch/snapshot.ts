import { projectFiles } from "../suite/project_files.ts";

/** Each file of the project, with a stamp that changes when the file does. */
export type Snapshot = ReadonlyMap<string, string>;

const NEVER_WATCHED = /(?:^|\/)(?:\.git|\.bats\/run-logs)(?:\/|$)/;

/** The files below `folder` that git does not ignore, and `others` wherever they are. */
export function takeSnapshot(folder: string, others: readonly string[]): Snapshot {
  const files = projectFiles(folder).filter((path) => !NEVER_WATCHED.test(path));
  return new Map([...files, ...others].flatMap((path) => {
    try {
      const { mtime, size, ino, mode } = Deno.statSync(path);
      return [[path, `${mtime?.getTime()} ${size} ${ino} ${mode}`] as const];
    } catch {
      return [];
    }
  }));
}

export function changesBetween(before: Snapshot, after: Snapshot): string[] {
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((path) => before.get(path) !== after.get(path));
}
