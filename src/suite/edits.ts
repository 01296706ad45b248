import type { Span } from "../bash/syntax.ts";

/** Replaces a span with text. No edit adds or removes a newline, so line numbers survive. */
export interface Edit extends Span {
  readonly text: string;
}

/** A text with edits. Any slice can be read without applying the edits outside it. */
export class EditedText {
  readonly #edits: readonly Edit[];

  constructor(private readonly text: string, edits: readonly Edit[]) {
    this.#edits = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  }

  slice(start = 0, end: number = this.text.length): string {
    let result = "";
    let at = start;
    for (let i = this.#firstFrom(start);; i++) {
      const edit = this.#edits[i];
      if (!edit || edit.start > end) break;
      result += this.text.slice(at, edit.start) + edit.text;
      at = edit.end;
    }
    return result + this.text.slice(at, end);
  }

  #firstFrom(offset: number): number {
    let low = 0;
    let high = this.#edits.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#edits[middle]?.start ?? offset) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
