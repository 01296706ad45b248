import { basename, dirname, join, relative, resolve } from "@std/path";
import { UserError } from "../errors.ts";
import { projectRoot } from "../project/root.ts";
import { realPathOf } from "../system/files.ts";
import { locate } from "./locate.ts";

/** Where the real project is, and where its parts go in a copy's destination. */
export class ProjectLocation {
  /** A real path, without links. */
  readonly root: string;
  /** The root as the user's working folder spells it, perhaps through a link. */
  readonly displayRoot: string;
  /** The copy's name in the destination. */
  readonly name: string;
  /** The copy's working folder, from the destination. */
  readonly cwd: string;
  /** The real path of the working folder. */
  readonly realCwd: string;
  /** Maps the run's paths for folders of the project to their names in the destination. */
  readonly aliases: Map<string, string> = new Map();

  constructor(cwd: string, testFiles: readonly string[]) {
    const realCwd = this.realCwd = realPathOf(cwd) ?? cwd;
    const root = this.root = projectRoot(realCwd);
    if (root === "/") {
      throw new UserError("Error: --isolate-project will not copy /. Run it in the project.");
    }
    const above = resolve(cwd, relative(realCwd, root));
    this.displayRoot = realPathOf(above) === root ? above : root;
    this.name = basename(root);
    this.cwd = join(this.name, relative(root, realCwd));
    this.aliases.set(root, this.name).set(this.displayRoot, this.name).set(cwd, this.cwd);
    for (const file of testFiles) {
      const name = this.#nameOf(dirname(file));
      if (name === undefined) {
        throw new UserError(
          `Error: --isolate-project copies ${this.displayRoot}, and ${file} is not in it. ` +
            "Run it in the project of the tests.",
        );
      }
      this.aliases.set(dirname(file), name);
    }
  }

  /** The name in the destination for an absolute path; undefined if it is outside the project. */
  #nameOf(path: string): string | undefined {
    const found = locate([this.root], "/", path);
    return found && join(this.name, found.suffix);
  }
}
