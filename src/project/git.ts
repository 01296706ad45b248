// The one way to start git, and to find where a checkout's repository is.

import { dirname, join, resolve } from "@std/path";
import { reasonOf } from "../errors.ts";
import { readEnd, realPathOf } from "../system/files.ts";
import { decode } from "../text/codec.ts";

/** `error` says why git could not be started, or what it complained of. */
export type GitResult = { readonly output: string } | { readonly error: string };

/** Only a linked worktree has two different folders. Both are real paths. */
export interface GitFolders {
  readonly own: string;
  readonly common: string;
}

const MAX_POINTER_BYTES = 1024 * 1024;

/**
 * Naming the repository keeps git from looking further up, and from refusing one that another user
 * owns, as it does to root in a container. So in a real checkout run only `ls-files`: the one program
 * that it could start from the configuration is the file system monitor, which is switched off.
 */
export function runGit(checkout: string, args: readonly string[]): GitResult {
  // In a hook, git's variables point at the repository and index of the commit being made.
  const variables = Object.entries(Deno.env.toObject())
    .filter(([name]) => !/^GIT_(?!CONFIG_)/.test(name));
  try {
    const { success, stdout, stderr } = new Deno.Command("git", {
      args: ["--git-dir=.git", "-c", "core.fsmonitor=", ...args],
      cwd: checkout,
      clearEnv: true,
      env: Object.fromEntries(variables),
      stdin: "null",
    }).outputSync();
    return success ? { output: decode(stdout) } : { error: decode(stderr).split("\n")[0] ?? "" };
  } catch (error) {
    const isMissing = error instanceof Deno.errors.NotFound;
    return { error: isMissing ? "git is not on PATH" : reasonOf(error) };
  }
}

/** Where a `.git` leads, be it a folder, a link or a file. Undefined if that is no repository. */
export function gitFoldersOf(dotGit: string): GitFolders | undefined {
  const own = realPathOf(resolve(dirname(dotGit), gitPointerIn(dotGit) ?? dotGit));
  if (own === undefined || !readEnd(join(own, "HEAD"), MAX_POINTER_BYTES)) return undefined;
  const toCommon = readEnd(join(own, "commondir"), MAX_POINTER_BYTES).trimEnd();
  return { own, common: realPathOf(resolve(own, toCommon)) ?? own };
}

/** The path in the `.git` file of a worktree or submodule, as it is written. */
export function gitPointerIn(dotGit: string): string | undefined {
  return /^gitdir: (.*?)\r?$/m.exec(readEnd(dotGit, MAX_POINTER_BYTES))?.[1];
}
