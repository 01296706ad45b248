// Searches code for names. A test can depend on a name without opening anything: a function that it
// might call, a variable, or a file that it only looks for.

import { resolve } from "@std/path";
import { escapeRegExp } from "../../text/regexp.ts";

const FILE_NAME = /[\w.][\w.+@-]*/g;
const PATH = /[\w.][\w.+@/-]*/g;

/** Matches the name wherever it is not part of a longer word. */
export function mentionOf(name: string): RegExp {
  return new RegExp(`(?<!\\w)${escapeRegExp(name)}(?!\\w)`);
}

/** Matches a file's name, and a computed one with its ending, such as `$command.bats`. */
export function mentionOfFile(name: string): RegExp {
  const ending = /(?<=.)\.\w+$/.exec(name)?.[0];
  const computed = ending ? String.raw`|(?:\$\w+|[})*])"?${escapeRegExp(ending)}\b` : "";
  return new RegExp(mentionOf(name).source + computed);
}

/** Finds which of many paths a text names, by their last parts, in one pass over the text. */
export class PathIndex {
  readonly #byWord: ReadonlyMap<string | undefined, readonly string[]>;

  constructor(paths: Iterable<string>) {
    this.#byWord = Map.groupBy(
      paths,
      (path) => path.slice(path.lastIndexOf("/") + 1).match(FILE_NAME)?.at(-1),
    );
  }

  namedIn(text: string): string[] {
    if (this.#byWord.size === 0) return [];
    return [...new Set(text.match(FILE_NAME))].flatMap((word) => this.#byWord.get(word) ?? []);
  }

  /** Those paths, each with what the text puts after it: for `build`, `build/bin/tool`. */
  pathsIn(text: string): string[] {
    if (this.#byWord.size === 0) return [];
    return [...new Set(text.match(PATH))].map((path) => path.split("/")).flatMap((parts) =>
      parts.flatMap((part, at) =>
        (this.#byWord.get(part) ?? []).map((path) => resolve(path, ...parts.slice(at + 1)))
      )
    );
  }
}
