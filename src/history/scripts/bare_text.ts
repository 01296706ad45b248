// A script's text without what cannot change its meaning: comments, indentation and blank lines.

import type { Script, Span } from "../../bash/syntax.ts";
import { listsIn, walk } from "../../bash/walk.ts";

/** A comment that is a directive to freetail. Tags are compared apart, for each test. */
const MEANINGFUL = /^#\s*freetail\b/;

export class BareText {
  readonly #characters: string[];

  constructor({ text, body, comments, hereDocuments }: Script) {
    const characters = this.#characters = text.split("");
    const isFixed = new Uint8Array(text.length);
    for (const { start, end } of hereDocuments) isFixed.fill(1, start, end);
    const removed = comments.filter(({ start, text }) =>
      !(start === 0 && text.startsWith("#!")) && !MEANINGFUL.test(text)
    );
    for (const { start, end } of removed) characters.fill(" ", start, end);

    // Only the space beside a statement or a comment is sure to be outside every word.
    const statements: Span[] = [...body];
    walk(body, (command) => void statements.push(...listsIn(command).flat()));
    const isSpace = (at: number): boolean => !isFixed[at] && /^[ \t\n]$/.test(characters[at] ?? "");
    const gaps: Span[] = [];
    const edges = [...statements, ...removed].flatMap(({ start, end }) => [start, end]);
    for (const edge of edges.sort((a, b) => a - b)) {
      if (edge <= (gaps.at(-1)?.end ?? -1)) continue;
      let [start, end] = [edge, edge];
      while (isSpace(start - 1)) start--;
      while (isSpace(end)) end++;
      if (start < end) gaps.push({ start, end });
    }
    for (const { start, end } of gaps) {
      // After a backslash, the first space or newline means something else than the second.
      if (text[start - 1] === "\\") continue;
      const kept = characters.slice(start, end).includes("\n") ? "\n" : " ";
      characters.fill("", start, end);
      characters[start] = kept;
    }
  }

  slice(start: number, end: number): string {
    return this.#characters.slice(start, end).join("");
  }
}
