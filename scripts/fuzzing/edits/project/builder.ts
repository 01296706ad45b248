import type { Random } from "../../random.ts";
import type { Edit, Kind } from "../edit.ts";
import { SAVES, type Workspace } from "../workspace.ts";

/** What the parts of a project share while it is generated, and later while it is edited. */
export class Builder {
  readonly edits: Edit[] = [];
  /** Steps that need the repository's first commit. */
  readonly afterFirstCommit: (() => void)[] = [];
  /** By title. They stay out of the tests' text, where --changed could take them as hints. */
  readonly traitsOfTests = new Map<string, readonly string[]>();
  #names = 100;

  constructor(readonly random: Random, readonly workspace: Workspace) {}

  /** A new word. Those of one stem are equally long, so that swapping them keeps a file's size. */
  name(stem: string): string {
    return `${stem}${this.#names++}`;
  }

  offer(kind: Kind, apply: Edit["apply"]): void {
    this.edits.push({ kind, apply });
  }

  /** Changes a file's text, and says where and how it was saved. */
  change(path: string, changed: (text: string) => string): string {
    const how = this.random.pick(SAVES, (each) => each === "keeping its date" ? 1 : 3);
    this.workspace.rewrite(path, changed(this.workspace.read(path)), how);
    return `in ${path}, saved ${how}`;
  }

  /** Puts a new word in place of one that a test expects. */
  replaceWord(path: string, word: string): string {
    const other = this.name("word");
    return `${word} becomes ${other} ${this.change(path, (text) => text.replace(word, other))}`;
  }
}
