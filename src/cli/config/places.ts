// Where a project keeps its configuration and its tests.

import { dirname, join } from "@std/path";
import { firstTestIn, TEST_FOLDER_NAMES } from "../../project/test_folders.ts";
import { projectRoot } from "../../project/root.ts";
import { statOf } from "../../system/files.ts";
import { isTestFile } from "../options/suite_choice.ts";
import { CONFIG_NAME } from "./config.ts";

/** The sticky and world-writable bits, as on /tmp. Any user could put a file in such a folder. */
const SHARED_FOLDER_BITS = 0o1002;

export function findConfig(cwd: string): string | undefined {
  return foldersUpFrom(cwd).map((folder) => join(folder, CONFIG_NAME)).find((path) => statOf(path));
}

/**
 * `test/` and `tests/` of the nearest folder that has tests in them. The working folder's own test
 * files come before those further up, and with `orBelow` so do all below it.
 */
export function findTests(cwd: string, orBelow: boolean): string[] {
  for (const folder of foldersUpFrom(cwd)) {
    const found = TEST_FOLDER_NAMES.map((name) => join(folder, name))
      .filter((path) => firstTestIn(path, isTestFile));
    if (found.length > 0) return found;
    if (folder === cwd && firstTestIn(cwd, isTestFile, orBelow ? Infinity : 1)) return [cwd];
  }
  return [];
}

/** `cwd` and its parents, up to the repository's root. Outside a repository, only `cwd`. */
function foldersUpFrom(cwd: string): string[] {
  const root = projectRoot(cwd);
  const folders = [cwd];
  for (let folder = cwd; folder !== root;) {
    folder = dirname(folder);
    if (((statOf(folder)?.mode ?? 0) & SHARED_FOLDER_BITS) === SHARED_FOLDER_BITS) break;
    folders.push(folder);
  }
  return folders;
}
