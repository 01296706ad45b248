import { attempt } from "../../errors.ts";
import { encode } from "../../text/codec.ts";
import { writeAll } from "../../text/sink.ts";

const MEMORY_LIMIT = 1 << 20;
const READ_SIZE = 1 << 16;

/** A queue of bytes that moves from memory to an unlinked temporary file when it grows long. */
export class Spool implements Disposable {
  readonly #chunks: Uint8Array[] = [];
  #bytesInMemory = 0;
  #file?: Deno.FsFile;
  #written = 0;
  #read = 0;

  /** Returns the number of bytes added. */
  push(text: string): number {
    const bytes = encode(text);
    if (this.#read === this.#written && this.#bytesInMemory + bytes.length <= MEMORY_LIMIT) {
      if (bytes.length > 0) this.#chunks.push(bytes);
      this.#bytesInMemory += bytes.length;
    } else {
      attempt("keep the report in a temporary file", () => {
        this.#file ??= openUnlinked();
        this.#file.seekSync(this.#written, Deno.SeekMode.Start);
        writeAll(this.#file, bytes);
      });
      this.#written += bytes.length;
    }
    return bytes.length;
  }

  /** The next bytes, at most `limit` of them; undefined when the queue is empty. */
  shift(limit = READ_SIZE): Uint8Array | undefined {
    const chunk = this.#chunks.shift();
    if (chunk === undefined) return this.#readFile(Math.min(limit, READ_SIZE));
    if (chunk.length > limit) this.#chunks.unshift(chunk.subarray(limit));
    this.#bytesInMemory -= Math.min(chunk.length, limit);
    return chunk.subarray(0, limit);
  }

  #readFile(limit: number): Uint8Array | undefined {
    if (this.#file === undefined || this.#read === this.#written) return undefined;
    const bytes = new Uint8Array(limit);
    this.#file.seekSync(this.#read, Deno.SeekMode.Start);
    const length = this.#file.readSync(bytes);
    if (length === null) return undefined;
    this.#read += length;
    return bytes.subarray(0, length);
  }

  [Symbol.dispose](): void {
    this.#file?.close();
    this.#file = undefined;
  }
}

function openUnlinked(): Deno.FsFile {
  const path = Deno.makeTempFileSync({ prefix: "freetail-report-" });
  try {
    return Deno.openSync(path, { read: true, write: true });
  } finally {
    Deno.removeSync(path);
  }
}
