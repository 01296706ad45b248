import { basename, dirname, join, relative, resolve } from "@std/path";
import { UserError } from "../../errors.ts";
import { projectRoot } from "../../project/root.ts";
import { realPathOf } from "../../system/files.ts";
import { below } from "./entry.ts";

/** Where the real project is. */
export class ProjectPlace {
  /** With no links in it. */
  readonly root: string;
  /** The root as the user knows it. */
  readonly shownRoot: string;
  /** What a copy is called in its holder. */
  readonly name: string;
  /** The working folder of a copy, in its holder. */
  readonly cwd: string;
  /** Paths by which the run knows folders of the project, each with its name in a holder. */
  readonly spellings: Map<string, string> = new Map();

  constructor(cwd: string, testFiles: readonly string[]) {
    const realCwd = realPathOf(cwd) ?? cwd;
    const root = this.root = projectRoot(realCwd);
    if (root === "/") {
      throw new UserError("Error: --isolate-project will not copy /. Run it in the project.");
    }
    const above = resolve(cwd, relative(realCwd, root));
    this.shownRoot = realPathOf(above) === root ? above : root;
    this.name = basename(root);
    this.cwd = join(this.name, relative(root, realCwd));
    this.spellings.set(root, this.name).set(this.shownRoot, this.name).set(cwd, this.cwd);
    for (const file of testFiles) {
      const name = this.nameOf(dirname(file));
      if (name === undefined) {
        throw new UserError(
          `Error: --isolate-project copies ${this.shownRoot}, and ${file} is not in it. ` +
            "Run it in the project of the tests.",
        );
      }
      this.spellings.set(dirname(file), name);
    }
  }

  /** The name in a holder of what this path leads to; undefined if that is outside the project. */
  nameOf(path: string): string | undefined {
    const inside = below(this.root, path) ?? below(this.shownRoot, path) ??
      below(this.root, realPathOf(path) ?? "");
    return inside === undefined ? undefined : join(this.name, inside);
  }
}
