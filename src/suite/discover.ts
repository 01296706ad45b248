import { existsSync } from "@std/fs";
import { dirname, join, resolve } from "@std/path";
import { reasonOf, UserError } from "../errors.ts";
import { mayHoldOwnTests } from "../project/test_folders.ts";
import { type TreeEntry, walkTree } from "../project/walk.ts";

/** A file to take tests from: all of them, or only the one at `line`. */
export interface Target {
  readonly path: string;
  readonly line?: number;
  /** Which of the tests that `line` declares, as a loop does, counting from 1. */
  readonly row?: number;
}

export interface Search {
  readonly cwd: string;
  readonly recursive: boolean;
  /** Skips the subfolders that hold none of the project's own tests. */
  readonly ownOnly?: boolean;
  /** Chooses and orders the test files among a folder's files. */
  readonly pick: (folder: string, files: string[]) => string[];
}

export function findTargets(args: readonly string[], search: Search): Target[] {
  return args.flatMap((arg, index): Target[] => {
    if (arg === "") {
      throw new UserError(`Error: File path must not be empty! (Path number ${index + 1})`);
    }
    const path = resolve(search.cwd, arg);
    const info = inspect(path);
    if (info?.isDirectory) {
      return search.pick(path, filesIn(path, search)).map((path) => ({ path }));
    }
    if (info) return [{ path }];
    const target = placeIn(path);
    if (target) return [target];
    throw new UserError(`ERROR: Test file "${path}" does not exist.`);
  });
}

/** `FILE:LINE` or `FILE:LINE:ROW`. A file's own name may end like that, so the longest wins. */
function placeIn(written: string): Target | undefined {
  for (const form of [/^(.+):(\d+)$/s, /^(.+):(\d+):(\d+)$/s]) {
    const [, path, line, row] = form.exec(written) ?? [];
    if (path === undefined || !inspect(path)?.isFile) continue;
    if (row === undefined) return { path, line: Number(line) };
    if (Number(row) > 0) return { path, line: Number(line), row: Number(row) };
    throw new UserError(`Error: ${written}: rows are counted from 1`);
  }
}

/** The first `setup_suite.bash` that is in a folder argument, or beside a file argument. */
export function findSuiteFile(args: readonly string[], cwd: string): string | undefined {
  return args
    .map((arg) => resolve(cwd, arg))
    .map((path) => join(inspect(path)?.isDirectory ? path : dirname(path), "setup_suite.bash"))
    .find((path) => existsSync(path));
}

function filesIn(folder: string, { recursive, ownOnly }: Search): string[] {
  const leadsBack = (link: string): boolean => {
    const target = Deno.realPathSync(link);
    for (let above = link; above !== folder;) {
      if (Deno.realPathSync(above = dirname(above)) === target) return true;
    }
    return false;
  };
  const infoOf = (entry: TreeEntry): Pick<TreeEntry, "isFile" | "isDirectory"> | undefined =>
    entry.isSymlink ? inspect(entry.path) : entry;
  const enters = (entry: TreeEntry): boolean =>
    recursive && Boolean(infoOf(entry)?.isDirectory) && !leadsBack(entry.path) &&
    (!ownOnly || mayHoldOwnTests(entry.path));
  const onError = (path: string, error: unknown): never => {
    throw new UserError(`Error: cannot list ${path}: ${reasonOf(error)}`);
  };
  // bats globs one folder, which skips hidden files, but uses `find` for -r.
  return [...walkTree(folder, { enters, onError })]
    .filter((entry) => infoOf(entry)?.isFile && (recursive || !entry.name.startsWith(".")))
    .map(({ path }) => path);
}

/** Throws if permission is denied, so that the file is not reported as missing. */
function inspect(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.PermissionDenied)) return undefined;
    throw new UserError(`Error: cannot read ${path}: Permission denied`);
  }
}
