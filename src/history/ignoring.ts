import { globToRegExp, relative } from "@std/path";
import { statOf } from "../system/files.ts";
import { isWithin } from "../project/paths.ts";

const RUN_LOGS = /(?:^|\/)\.bats\/run-logs\//;

/** What is to affect no test: the globs of --changed-ignore, and whatever freetail itself writes. */
export class Ignoring {
  readonly #files: readonly RegExp[];
  readonly #variables: readonly RegExp[];
  readonly #ownPaths: readonly string[];
  /** The files, if any, that our output is redirected to. */
  readonly #outputs = [1, 2].flatMap((fd) => statOf(`/dev/fd/${fd}`) ?? [])
    .filter(({ isFile }) => isFile);

  /** As in .gitignore, a glob with no inner slash matches at any depth. `$GLOB` is for variables. */
  constructor(
    private readonly root: string,
    globs: readonly string[],
    ownPaths: readonly string[],
  ) {
    this.#ownPaths = ownPaths.filter((path) => !isWithin(path, root));
    this.#variables = globs.filter((glob) => glob.startsWith("$"))
      .map((glob) => globToRegExp(glob.slice(1)));
    this.#files = globs.filter((glob) => !glob.startsWith("$")).map((glob) => {
      const inner = isWithin(root, glob) ? `/${relative(root, glob)}` : glob;
      const bare = inner.replace(/\/+$/, "");
      return bare.includes("/") ? bare.replace(/^\.?\//, "") : `**/${bare}`;
    }).flatMap((glob) => [globToRegExp(glob), globToRegExp(`${glob}/**`)]);
  }

  /** `path` is absolute. */
  hasFile(path: string): boolean {
    if (RUN_LOGS.test(path) || this.#ownPaths.some((own) => isWithin(own, path))) return true;
    const info = this.#outputs.length > 0 ? statOf(path) : undefined;
    if (this.#outputs.some(({ dev, ino }) => dev === info?.dev && ino === info.ino)) return true;
    return this.#files.some((glob) => glob.test(relative(this.root, path)));
  }

  hasVariable(name: string): boolean {
    return this.#variables.some((glob) => glob.test(name));
  }
}
