import { join } from "@std/path";
import { decode } from "../text/codec.ts";

/** Each file of the project, with a stamp that changes when the file does. */
export type Snapshot = ReadonlyMap<string, string>;

const NEVER_WATCHED = /(?:^|\/)(?:\.git|\.bats\/run-logs)(?:\/|$)/;

/** The files below `folder` that git does not ignore, and `others` wherever they are. */
export function takeSnapshot(folder: string, others: readonly string[]): Snapshot {
  const files = (listedByGit(folder) ?? walked(folder)).filter((path) => !NEVER_WATCHED.test(path));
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

/** The whole repository, since the code under test is often above the working folder. */
function listedByGit(folder: string): string[] | undefined {
  const args = ["ls-files", "-z", "--cached", "--others", "--exclude-standard", ":/"];
  try {
    const { success, stdout } = new Deno.Command("git", { args, cwd: folder }).outputSync();
    return success
      ? decode(stdout).split("\0").filter(Boolean).map((path) => join(folder, path))
      : undefined;
  } catch {
    return undefined;
  }
}

function walked(folder: string): string[] {
  try {
    return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
      if (!isDirectory) return [join(folder, name)];
      return name === "node_modules" || name === ".git" ? [] : walked(join(folder, name));
    });
  } catch {
    return [];
  }
}
