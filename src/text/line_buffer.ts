/** A longer line is passed on in parts, so that no writer can fill the memory. */
const MAX_LINE_LENGTH = 1024 * 1024;

/** Regroups pieces of text so that each ends with a newline. */
export class LineBuffer {
  #partial = "";

  /** The lines that `text` completes. */
  push(text: string): string {
    const end = text.lastIndexOf("\n") + 1;
    if (end === 0) {
      this.#partial += text;
      return this.#partial.length > MAX_LINE_LENGTH ? this.flush() : "";
    }
    const lines = this.#partial + text.slice(0, end);
    this.#partial = text.slice(end);
    return lines;
  }

  /** The unfinished line, if there is one, with a newline added. */
  flush(): string {
    const line = this.#partial && `${this.#partial}\n`;
    this.#partial = "";
    return line;
  }
}
