// Tells a project's own folders of tests from those of the libraries and fixtures kept among them.

import { basename, join } from "@std/path";
import { statOf } from "../system/files.ts";
import { entriesOf, type TreeEntry, walkTree } from "./walk.ts";

export const TEST_FOLDER_NAMES = ["test", "tests"];

const OTHERS_CODE =
  /^(?:node_modules|vendor|third[-_]?party|bats-(?:core|support|assert|file|mock))$/;
/** Test files in these are input to other tests, and often fail on purpose. */
const DATA = /^(?:_*fixtures?_*|testdata)$/;
const SIGNS_OF_A_LIBRARY = /^(?:load\.bash|(?:un)?licen[cs]e|copying)\b/i;

export function mayHoldOwnTests(folder: string): boolean {
  const name = basename(folder);
  return !name.startsWith(".") && !OTHERS_CODE.test(name) && !DATA.test(name) &&
    !isAnotherProject(folder);
}

/** A submodule or clone; or a copy, which has a licence or a loader beside its folder of tests. */
function isAnotherProject(folder: string): boolean {
  if (statOf(join(folder, ".git"))) return true;
  return TEST_FOLDER_NAMES.some((name) => statOf(join(folder, name))?.isDirectory) &&
    entriesOf(folder).some(({ name }) => SIGNS_OF_A_LIBRARY.test(name));
}

/**
 * A test file of the project's own in or below `folder`, among the nearest. `most` bounds the
 * folders that are read, since `folder` may be a home or the root.
 */
export function firstTestIn(
  folder: string,
  isTest: (path: string) => boolean,
  most = Infinity,
): string | undefined {
  let folders = 1;
  const enters = ({ isDirectory, path }: TreeEntry): boolean =>
    isDirectory && folders++ < most && mayHoldOwnTests(path);
  return walkTree(folder, { enters })
    .find(({ isDirectory, name }) => !isDirectory && isTest(name) && !name.startsWith("."))?.path;
}
