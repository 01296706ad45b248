// Finds out whether a path leads into a folder, however the path is spelled.

import { dirname, join } from "@std/path";
import { isWithin, pathWithin } from "../project/paths.ts";
import { linkTargetOf, realPathOf } from "../system/files.ts";

export interface PathInFolder {
  readonly folder: string;
  /** Empty, or starts with a slash. From where the path enters the folder, it is as written. */
  readonly suffix: string;
  /** False for a relative path that starts in the folder and does not leave it and come back. */
  readonly entersFromOutside: boolean;
}

/** Linux gives up after as many. */
const MAX_LINKS = 40;

/** Links such as /dev/stdout lead somewhere else in each process. */
const PER_PROCESS = /^\/(?:proc|dev\/(?:fd|stdin|stdout|stderr))(?:\/|$)/;

/**
 * The last of `folders` that `path` enters, unless it leaves that with `..`. The innermost folder
 * wins. `folders` and `cwd` are real paths, and `path` need not exist.
 *
 * A path to a link in a folder counts as inside, wherever the link leads: `rm` would remove it.
 */
export function locate(
  folders: readonly string[],
  cwd: string,
  path: string,
): PathInFolder | undefined {
  const isAbsolute = path.startsWith("/");
  const parts = path.split("/");
  const budget = { links: MAX_LINKS };
  let current = isAbsolute ? "/" : cwd;
  let currentFolder: string | undefined;
  let found: PathInFolder | undefined;
  for (let done = 0; done <= parts.length; done++) {
    const part = parts[done - 1] ?? ".";
    current = step(current, part, budget);
    const [folder] = folders.filter((each) => isWithin(each, current))
      .sort((a, b) => b.length - a.length);
    if (folder === currentFolder) continue;
    currentFolder = folder;
    if (folder !== undefined) {
      const inside = pathWithin(folder, current);
      const suffix = ["", ...inside === "." ? [] : [inside], ...parts.slice(done)].join("/");
      found = { folder, suffix, entersFromOutside: done > 0 };
    } else if (part === "..") found = undefined;
  }
  return found;
}

/** Like `realpath -m`: the last parts of the path, or of a link's target, may be missing. */
export function followLinks(cwd: string, path: string, budget = { links: MAX_LINKS }): string {
  return path.split("/").reduce(
    (current, part) => step(current, part, budget),
    path.startsWith("/") ? "/" : cwd,
  );
}

function step(current: string, part: string, budget: { links: number }): string {
  if (part === "" || part === ".") return current;
  if (part === "..") return dirname(current);
  const next = join(current, part);
  if (PER_PROCESS.test(next)) return next;
  const target = linkTargetOf(next);
  // On macOS the real path also corrects the case of a name.
  if (target === undefined) return realPathOf(next) ?? next;
  return budget.links-- > 0 ? followLinks(current, target, budget) : next;
}
