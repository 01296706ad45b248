// Keeps git, when it is run in a copy, away from the real repository.

import { basename, dirname, join, resolve } from "@std/path";
import { readEnd, realPathOf } from "../../system/files.ts";
import { below, type Placed } from "./entry.ts";

/** The folders of a checkout whose `.git` only points at them. Only in a worktree do they differ. */
export interface GitFolders {
  readonly own: string;
  readonly common: string;
}

const LONGEST_TEXT = 1024 * 1024;
const WORKTREE_SETTING = /^([ \t]*worktree[ \t]*=).*$/gim;

/** Undefined if a copy of this `.git` would lead to nothing but the copy of the project. */
export function gitFoldersOf(
  dotGit: string,
  isLink: boolean,
  root: string,
): GitFolders | undefined {
  const pointer = /^gitdir: (.*?)\r?$/m.exec(readEnd(dotGit, LONGEST_TEXT))?.[1];
  const named = pointer === undefined ? dotGit : resolve(dirname(dotGit), pointer);
  const own = isLink || pointer !== undefined ? realPathOf(named) : undefined;
  if (own === undefined || !readEnd(join(own, "HEAD"), LONGEST_TEXT)) return undefined;
  const toCommon = readEnd(join(own, "commondir"), LONGEST_TEXT).trimEnd();
  const common = realPathOf(resolve(own, toCommon)) ?? own;
  const staysInside = own === common && !pointer?.startsWith("/") && below(root, own);
  return staysInside ? undefined : { own, common };
}

/** For a configuration that says where its checkout is: one that names the copy's instead. */
export function configFor(path: string, checkout: string): Placed | undefined {
  if (!["config", "config.worktree"].includes(basename(path))) return undefined;
  const text = readEnd(path, Infinity);
  if (text.search(WORKTREE_SETTING) < 0) return undefined;
  return (holder) =>
    text.replace(WORKTREE_SETTING, (_, key) => `${key} ${JSON.stringify(join(holder, checkout))}`);
}

/** The index knows files by their inodes, so `git diff-index` would call every copied one changed. */
export async function refreshIndex(checkout: string): Promise<void> {
  // In a hook, git's variables name the real repository.
  const variables = Object.entries(Deno.env.toObject()).filter(([name]) =>
    !name.startsWith("GIT_")
  );
  try {
    await new Deno.Command("git", {
      args: ["--git-dir=.git", "-c", "core.fsmonitor=", "update-index", "-q", "--refresh"],
      cwd: checkout,
      clearEnv: true,
      env: Object.fromEntries(variables),
      stdin: "null",
    }).output();
  } catch {
    // Without git, nothing will read the index.
  }
}
