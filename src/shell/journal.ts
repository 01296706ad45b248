import { FileTail } from "../system/file_tail.ts";

export type JournalRecord = readonly [kind: string, ...fields: string[]];

const MARK = "\x1e";

/**
 * Reads the records that lib/runtime/core/journal.bash appends. Every field ends in NUL; the
 * first is MARK and the kind, and the last is MARK alone.
 */
export class Journal {
  readonly #tail: FileTail;
  #unfinishedField = "";
  #record?: [string, ...string[]];

  constructor(readonly path: string, offset: number) {
    this.#tail = new FileTail(path, offset);
  }

  /** The records that have been completed since the last call. */
  read(): JournalRecord[] {
    const records: JournalRecord[] = [];
    for (const text of this.#tail.read()) {
      const fields = text.split("\0");
      fields[0] = this.#unfinishedField + fields[0];
      this.#unfinishedField = fields.pop()!;
      for (const field of fields) {
        if (field === MARK) {
          if (this.#record) records.push(this.#record);
          this.#record = undefined;
        } else if (field[0] === MARK && /^.[a-z-]+$/.test(field)) this.#record = [field.slice(1)];
        else this.#record?.push(field);
      }
    }
    return records;
  }
}
