// The one matcher of paths against the globs of flags.

import { globToRegExp, resolve } from "@std/path";
import { notify } from "../system/notify.ts";
import { isWithin } from "./paths.ts";
import { walkTree } from "./walk.ts";

/** A glob that matches a folder matches all that is in it. */
export class Globs {
  readonly #patterns: ReadonlyMap<string, RegExp>;

  /** As in a shell: each glob starts at `folder`, unless it is absolute. */
  static from(folder: string, globs: readonly string[]): Globs {
    return new Globs(globs, (glob) => resolve(escaped(folder), glob));
  }

  /** As in .gitignore: a glob with no inner slash matches at any depth, and others from `root`. */
  static likeGitignore(root: string, globs: readonly string[]): Globs {
    return new Globs(globs, (glob) => {
      const bare = glob.replace(/\/+$/, "");
      if (isWithin(root, bare)) return escaped(root) + bare.slice(root.length);
      return resolve(escaped(root), bare.includes("/") ? `./${bare}` : `**/${bare}`);
    });
  }

  private constructor(globs: readonly string[], toAbsolute: (glob: string) => string) {
    const sourcesOf = (glob: string): string[] =>
      [glob, `${glob}/**`].map((each) => globToRegExp(each).source);
    this.#patterns = new Map(
      globs.map((glob) => [glob, new RegExp(sourcesOf(toAbsolute(glob)).join("|"))]),
    );
  }

  /** `path` is absolute. */
  matches(path: string): boolean {
    return this.#patterns.values().some((pattern) => pattern.test(path));
  }

  /** Names each glob that matches nothing among `known`, nor below `root`: it is likely a slip. */
  notifyUnmatched(flag: string, root: string, known: readonly string[] = []): void {
    const below = (): Iterable<string> =>
      walkTree(root, { enters: ({ isDirectory, name }) => isDirectory && name !== ".git" })
        .map(({ path }) => path);
    const unmatched = new Map(this.#patterns);
    for (const paths of [known, below()]) {
      for (const path of paths) {
        if (unmatched.size === 0) return;
        for (const [glob, pattern] of unmatched) if (pattern.test(path)) unmatched.delete(glob);
      }
    }
    for (const glob of unmatched.keys()) notify(`${flag} ${JSON.stringify(glob)} matches no file`);
  }
}

function escaped(path: string): string {
  return path.replace(/[*?[\]{}()\\!+@|]/g, "\\$&");
}
