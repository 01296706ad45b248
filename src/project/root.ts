import { basename, dirname, join } from "@std/path";
import { statOf } from "../system/files.ts";
import { isWithin } from "./paths.ts";
import { TEST_FOLDER_NAMES } from "./test_folders.ts";

/**
 * The root of the project: the repository that holds the working folder, or else that folder.
 *
 * With a `testFile` it is that file's project, which may lie elsewhere. Outside a repository,
 * `test/` then stands for its parent, where the code under test is.
 */
export function projectRoot(cwd: string, testFile?: string): string {
  if (testFile === undefined) return repositoryOf(cwd) ?? cwd;
  const testFolder = dirname(testFile);
  const folder = isWithin(cwd, testFolder) ? cwd : testFolder;
  return repositoryOf(folder) ?? repositoryOf(testFolder) ??
    (TEST_FOLDER_NAMES.includes(basename(folder)) ? dirname(folder) : folder);
}

export function isRepository(folder: string): boolean {
  return statOf(join(folder, ".git")) !== undefined;
}

function repositoryOf(folder: string): string | undefined {
  for (let above = folder; above !== "/"; above = dirname(above)) {
    if (isRepository(above)) return above;
  }
}
