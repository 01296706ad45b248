import { basename, dirname } from "@std/path";
import { TEST_FOLDER_NAMES } from "../suite/own_folders.ts";
import { repositoryOf } from "../suite/project_files.ts";

/**
 * The project that a test file belongs to: its repository. With none, the working folder if the
 * file is below that, and else the file's own; but never a mere folder of tests.
 */
export function rootOf(testFile: string, cwd: string): string {
  const own = dirname(testFile);
  const folder = isWithin(cwd, own) ? cwd : own;
  return repositoryOf(folder) ?? repositoryOf(own) ??
    (TEST_FOLDER_NAMES.includes(basename(folder)) ? dirname(folder) : folder);
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder === "/" ? folder : `${folder}/`);
}
