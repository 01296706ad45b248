/** Converts between offsets in a text and line numbers, which count from 1. */
export class LineIndex {
  readonly #starts: number[] = [0];

  constructor(private readonly text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
      this.#starts.push(at + 1);
    }
  }

  numberAt(offset: number): number {
    let low = 0;
    let high = this.#starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((this.#starts[middle] ?? 0) <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  /** The line's text without its newline; empty if there is no such line. */
  get(number: number): string {
    if (number < 1 || number > this.#starts.length) return "";
    const next = this.#starts[number];
    return this.text.slice(this.#starts[number - 1], next === undefined ? undefined : next - 1);
  }
}
