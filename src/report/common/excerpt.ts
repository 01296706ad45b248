/** The most characters of one text that JUnit and JSON keep. XML parsers refuse 10 MB of it. */
export const OUTPUT_LIMIT = 2_000_000;

/** Collects a text of any length, and keeps its start and its end. */
export class Excerpt {
  readonly #half: number;
  #head = "";
  #tail = "";
  #length = 0;

  constructor(limit = OUTPUT_LIMIT) {
    this.#half = limit / 2;
  }

  add(pieces: Iterable<string>): this {
    for (const piece of pieces) {
      this.#length += piece.length;
      const room = this.#half - this.#head.length;
      this.#head += piece.slice(0, room);
      this.#tail += piece.slice(room);
      // Cutting only when the tail has doubled keeps the copying linear.
      if (this.#tail.length > 2 * this.#half) this.#tail = this.#tail.slice(-this.#half);
    }
    return this;
  }

  toString(): string {
    if (this.#length <= 2 * this.#half) return this.#head + this.#tail;
    const head = this.#head.replace(/[\ud800-\udbff]$/, "");
    const cutsPair = (this.#tail.codePointAt(this.#tail.length - this.#half - 1) ?? 0) > 0xffff;
    const tail = this.#tail.slice(-this.#half + (cutsPair ? 1 : 0));
    const missing = this.#length - head.length - tail.length;
    return `${head}\n[freetail: ${missing} characters left out here; the tap format has all]\n${tail}`;
  }
}
