// What belongs to a project: everything below its root that git does not ignore.

import { join } from "@std/path";
import { realPathOf, statOf } from "../system/files.ts";
import { notify } from "../system/notify.ts";
import { runGit } from "./git.ts";
import { isWithin } from "./paths.ts";
import { isRepository } from "./root.ts";
import { type TreeEntry, walkTree } from "./walk.ts";

export interface ProjectFiles {
  /** Files, links and folders, empty ones too. */
  readonly entries: readonly TreeEntry[];
  /** What git ignores, and each `.git`. A folder stands for all that is in it. */
  readonly ignored: readonly TreeEntry[];
}

export interface ListOptions {
  /** Also go into submodules, other repositories, and the outer folders that links lead to. */
  readonly isDeep?: boolean;
}

/** --watch lists the project again and again. */
const reportedErrors = new Set<string>();

/** Where git has no say, only `node_modules` is ignored. */
export function listProject(root: string, { isDeep = false }: ListOptions = {}): ProjectFiles {
  const [entries, ignored]: [TreeEntry[], TreeEntry[]] = [[], []];
  const ignoredPaths = new Set<string>();
  const repositories: string[] = [];
  const realRoots = [realPathOf(root) ?? root];
  const askGit = (folder: string): void => {
    const paths = isRepository(folder) ? ignoredByGit(folder) : undefined;
    if (paths) repositories.push(folder);
    for (const path of paths ?? []) ignoredPaths.add(path);
  };
  const isIgnored = ({ name, path }: TreeEntry): boolean =>
    name === ".git" || ignoredPaths.has(path) ||
    (name === "node_modules" && !repositories.some((folder) => isWithin(folder, path)));
  const isNewOuterFolder = ({ isSymlink, path }: TreeEntry): boolean => {
    const real = isDeep && isSymlink && statOf(path)?.isDirectory && realPathOf(path);
    if (!real || realRoots.some((each) => isWithin(each, real) || isWithin(real, each))) {
      return false;
    }
    realRoots.push(real);
    return true;
  };
  const enters = (entry: TreeEntry): boolean => {
    if (isIgnored(entry) || !(entry.isDirectory || isNewOuterFolder(entry))) return false;
    if (!isDeep && repositories[0] === root && isRepository(entry.path)) return false;
    askGit(entry.path);
    return true;
  };
  askGit(root);
  for (const entry of walkTree(root, { enters })) {
    (isIgnored(entry) ? ignored : entries).push(entry);
  }
  return { entries, ignored };
}

function ignoredByGit(checkout: string): string[] | undefined {
  const options = ["-z", "--others", "--ignored", "--exclude-standard", "--directory"];
  const result = runGit(checkout, ["ls-files", ...options]);
  if ("output" in result) {
    const names = result.output.split("\0").filter(Boolean);
    return names.map((name) => join(checkout, name.replace(/\/$/, "")));
  }
  const message =
    `the files that git ignores in ${checkout} count as the project's: ${result.error}`;
  if (!reportedErrors.has(message)) notify(message);
  reportedErrors.add(message);
}
