// Chooses the folders and files of a project that inotify is to watch.

import { basename } from "@std/path";
import { gitFoldersOf } from "../../project/git.ts";
import { isWithin } from "../../project/paths.ts";
import { type TreeEntry, walkTree } from "../../project/walk.ts";
import { realPathOf } from "../../system/files.ts";
import { isBulkOfGit } from "../inputs/git_state.ts";
import type { ProjectSnapshot } from "../inputs/project_snapshot.ts";

/** The user's editor needs watches too. */
const MAX_IGNORED_FOLDERS = 10_000;
const MAX_SCRIPTS = 4000;
const LIKELY_SCRIPT = /(?:^|\/)[^./]+$|\.(?:ba)?sh$/;

/** All paths are real. */
export interface WatchList {
  /** Without a watch on each of these, nothing is known of what tests read. */
  readonly folders: readonly string[];
  /** The files whose opens are to be counted, so that they can be compared part by part. */
  readonly scripts: readonly string[];
  /** The folders that git ignores, and its own. The nearest to the root come first. */
  readonly ignoredFolders: readonly string[];
  /** Those beyond the limit. Each stands for all that is in it. */
  readonly surplusFolders: readonly string[];
  /** The symbolic links among what git ignores. */
  readonly ignoredLinks: readonly string[];
}

export function watchListOf(snapshot: ProjectSnapshot): WatchList {
  const { root, exclusions } = snapshot;
  const files = snapshot.files().filter((path) => snapshot.isPlainFile(path));
  const { likely = [], others = [] } = Object.groupBy(
    files,
    (path) => LIKELY_SCRIPT.test(path) ? "likely" : "others",
  );
  const [ignoredFolders, surplusFolders, ignoredLinks]: [string[], string[], string[]] = [
    [],
    [],
    [],
  ];
  const enters = ({ path, isDirectory, isSymlink }: TreeEntry): boolean => {
    if (isSymlink) ignoredLinks.push(path);
    if (!isDirectory || isBulkOfGit(path) || exclusions.hasFile(path)) return false;
    const hasRoom = ignoredFolders.length < MAX_IGNORED_FOLDERS;
    (hasRoom ? ignoredFolders : surplusFolders).push(path);
    return hasRoom;
  };
  // A linked worktree has its index outside the project.
  const outerGitFolders = snapshot.ignored.filter(({ path }) => basename(path) === ".git")
    .flatMap(({ path }) => gitFoldersOf(path)?.own ?? []).filter((path) => !isWithin(root, path));
  for (const { path } of snapshot.ignored.filter(enters)) Array.from(walkTree(path, { enters }));
  return {
    folders: [
      ...snapshot.folders().flatMap((path) => realPathOf(path) ?? path),
      ...outerGitFolders,
    ],
    scripts: [...likely, ...others].slice(0, MAX_SCRIPTS),
    ignoredFolders,
    surplusFolders,
    ignoredLinks,
  };
}
