// What is to affect no test: the globs of --changed-ignore, and whatever freetail itself writes.

import { basename, dirname, globToRegExp, join } from "@std/path";
import { Globs } from "../../project/globs.ts";
import { isWithin } from "../../project/paths.ts";
import { outputFiles } from "../../system/output_files.ts";
import { realPathOf, statOf } from "../../system/files.ts";

const RUN_LOGS = /\/\.bats\/run-logs\//;

export class Exclusions {
  readonly #root: string;
  readonly #files: Globs;
  readonly #variables: readonly RegExp[];
  readonly #ownPaths: string[] = [];
  readonly #outputs = outputFiles();

  /** A glob that starts with `$` is for variables. */
  constructor(root: string, globs: readonly string[], ownPaths: readonly string[]) {
    const real = this.#root = realPathOf(root) ?? root;
    this.#variables = globs.filter((glob) => glob.startsWith("$"))
      .map((glob) => globToRegExp(glob.slice(1)));
    this.#files = Globs.likeGitignore(
      real,
      globs.filter((glob) => !glob.startsWith("$"))
        .map((glob) => isWithin(root, glob) ? real + glob.slice(root.length) : glob),
    );
    this.addOwnPaths(ownPaths);
  }

  addOwnPaths(paths: readonly string[]): void {
    this.#ownPaths.push(
      ...paths.map(withRealFolders).filter((path) => !isWithin(path, this.#root)),
    );
  }

  /** `path` is absolute, and starts with the project's real path if it is in the project. */
  hasFile(path: string): boolean {
    if (RUN_LOGS.test(path) || this.#ownPaths.some((own) => isWithin(own, path))) return true;
    const info = this.#outputs.length > 0 ? statOf(path) : undefined;
    if (this.#outputs.some(({ dev, ino }) => dev === info?.dev && ino === info.ino)) return true;
    return this.#files.matches(path);
  }

  hasVariable(name: string): boolean {
    return this.#variables.some((glob) => glob.test(name));
  }

  notifyUnmatched(): void {
    this.#files.notifyUnmatched("--changed-ignore", this.#root);
  }
}

/** A report's file, and even its folder, may not be there yet. */
function withRealFolders(path: string): string {
  return realPathOf(path) ?? join(withRealFolders(dirname(path)), basename(path));
}
