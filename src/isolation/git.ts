// Keeps git, when it is run in a copy, away from the real repository.

import { basename, dirname, join } from "@std/path";
import { type GitFolders, gitFoldersOf, gitPointerIn, runGit } from "../project/git.ts";
import { isWithin } from "../project/paths.ts";
import { readEnd } from "../system/files.ts";
import type { Template } from "./copy_entry.ts";
import { locate } from "./locate.ts";

const WORKTREE_SETTING = /^([ \t]*worktree[ \t]*=).*$/gim;

/** The repository behind a `.git` file or link, unless a plain copy of that stays in the copy. */
export function externalGitFolders(dotGit: string, root: string): GitFolders | undefined {
  const folders = gitFoldersOf(dotGit);
  if (!folders) return undefined;
  const { own, common } = folders;
  const found = locate([root], dirname(dotGit), gitPointerIn(dotGit) ?? ".");
  const staysInside = own === common && isWithin(root, own) && found?.entersFromOutside === false;
  return staysInside ? undefined : folders;
}

/** A git configuration with `core.worktree` set to the copy. Undefined if that is not set. */
export function relocatedConfig(path: string, checkout: string): Template | undefined {
  if (!["config", "config.worktree"].includes(basename(path))) return undefined;
  const text = readEnd(path, Infinity);
  if (text.search(WORKTREE_SETTING) < 0) return undefined;
  return (destination) =>
    text.replace(
      WORKTREE_SETTING,
      (_, key) => `${key} ${JSON.stringify(join(destination, checkout))}`,
    );
}

/** The index records inodes, so `git diff-index` would report every copied file as changed. */
export function refreshIndex(checkout: string): void {
  // An error is ignored: where git cannot run, nothing reads the index.
  runGit(checkout, ["update-index", "-q", "--refresh"]);
}
