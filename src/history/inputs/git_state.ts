// The files of a git repository that decide what git answers: its refs, HEAD, configuration and hooks.

import { gitFoldersOf } from "../../project/git.ts";
import { type TreeEntry, walkTree } from "../../project/walk.ts";

/** Objects never change, and are found through the refs. */
const BULK = /\/\.git(?:\/modules\/.+)?\/(?:objects|lfs)$/;
/** At the top of a repository or of a worktree's folder in it: what changes without changing answers. */
const NOT_STATE =
  /^(?:worktrees\/[^/]+\/)?(?:objects|lfs|modules|logs|index|COMMIT_EDITMSG|FETCH_HEAD|.*\.(?:lock|sample))$/;

export function isBulkOfGit(path: string): boolean {
  return BULK.test(path);
}

/** The `.git` that a path is, or is inside. */
export function dotGitOf(path: string): string | undefined {
  return /^.*?\/\.git(?=\/|$)/s.exec(path)?.[0];
}

/** Its files and folders, each with its path within the repository. */
export function gitStateOf(dotGit: string): (TreeEntry & { readonly inner: string })[] {
  const { own, common } = gitFoldersOf(dotGit) ?? {};
  return [...new Set([own, common])].flatMap((folder) => {
    if (folder === undefined) return [];
    const innerOf = (path: string): string => path.slice(folder.length + 1);
    const isState = ({ path }: TreeEntry): boolean => !NOT_STATE.test(innerOf(path));
    return [...walkTree(folder, { enters: (entry) => entry.isDirectory && isState(entry) })]
      .filter(isState).map((entry) => ({ ...entry, inner: innerOf(entry.path) }));
  });
}
