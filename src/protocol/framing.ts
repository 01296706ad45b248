import { ProtocolError } from "./fields.ts";

const HEADER = new RegExp("^\x1e([1-9]\\d*)$");

/**
 * Splits a journal into the words of its records. Every word ends in NUL, and each record starts
 * with \x1e and the number of its words, so that no text of a test's can pass for a record.
 */
export class RecordSplitter {
  #unfinishedWord = "";
  #words: string[] = [];
  #missing = 0;

  /** The records that this piece completes. Throws a ProtocolError at text outside a record. */
  *push(piece: string): Generator<string[]> {
    const [first, ...others] = piece.split("\0");
    const words = [this.#unfinishedWord + first, ...others];
    this.#unfinishedWord = words.pop() ?? "";
    for (const word of words) {
      if (this.#missing === 0) {
        this.#missing = Number(HEADER.exec(word)?.[1] ?? 0);
        if (this.#missing === 0) throw new ProtocolError("the journal holds what is no record");
        this.#words = [];
      } else {
        this.#words.push(word);
        if (--this.#missing === 0) yield this.#words;
      }
    }
  }
}
