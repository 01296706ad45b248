import { StreamDecoder } from "../text/codec.ts";

const CHUNK_BYTES = 64 * 1024;

/** All tails share one buffer. That is safe because each read is decoded at once. */
let buffer: Uint8Array | undefined;

/** Follows a file that another process appends to. */
export class FileTail {
  readonly #decoder = new StreamDecoder();

  constructor(private readonly path: string, private offset = 0) {}

  /** Yields the text added since the last call, in pieces. A missing file yields nothing. */
  *read(): Generator<string> {
    const file = openIfThere(this.path);
    if (!file) return;
    buffer ??= new Uint8Array(CHUNK_BYTES);
    try {
      // Stop at the current size, because the writer may never stop.
      const { size } = file.statSync();
      if (size < this.offset) this.offset = 0;
      if (this.offset > 0) file.seekSync(this.offset, Deno.SeekMode.Start);
      while (this.offset < size) {
        const count = file.readSync(buffer);
        if (!count) break;
        this.offset += count;
        yield this.#decoder.push(buffer.subarray(0, count));
      }
    } finally {
      file.close();
    }
  }

  /** The bytes of a character that was never completed. */
  flush(): string {
    return this.#decoder.flush();
  }
}

function openIfThere(path: string): Deno.FsFile | undefined {
  try {
    return Deno.openSync(path);
  } catch {
    return undefined;
  }
}
