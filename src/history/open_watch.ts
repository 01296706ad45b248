// Hears from Linux of every opening of a file in some folders, whatever program does it.
// Deno.watchFs merges and drops such events, so the C library is asked.

import { decode, encode } from "../text/codec.ts";

const SYMBOLS = {
  inotify_init1: { parameters: ["i32"], result: "i32" },
  inotify_add_watch: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  close: { parameters: ["i32"], result: "i32" },
} as const;

const NONBLOCK_AND_CLOEXEC = 0x80800;
const [ACCESS, CLOSE_WRITE, CLOSE_NOWRITE, OPEN] = [0x1, 0x8, 0x10, 0x20];
const [OVERFLOW, WATCH_ENDED, IS_FOLDER] = [0x4000, 0x8000, 0x40000000];
const HEADER_BYTES = 16;

export type FileEvent =
  | { readonly type: "opened" | "closed" | "read" | "listed"; readonly path: string }
  | { readonly type: "lost" };

export class OpenWatch {
  readonly #folders = new Map<number, string>();
  readonly #buffer = new Uint8Array(64 * 1024);

  /** Undefined where the system has no such thing, or none to spare. */
  static start(): OpenWatch | undefined {
    if (Deno.build.os !== "linux") return undefined;
    const library = Deno.dlopen("libc.so.6", SYMBOLS);
    const descriptor = library.symbols.inotify_init1(NONBLOCK_AND_CLOEXEC);
    if (descriptor >= 0) return new OpenWatch(library, descriptor);
    library.close();
  }

  private constructor(
    private readonly library: Deno.DynamicLibrary<typeof SYMBOLS>,
    private readonly descriptor: number,
  ) {}

  /** Tells whether it could. Linux joins equal events in a row, so reads are heard to part them. */
  add(folder: string): boolean {
    const mask = ACCESS | CLOSE_WRITE | CLOSE_NOWRITE | OPEN;
    const name = new Uint8Array(encode(`${folder}\0`));
    const watch = this.library.symbols.inotify_add_watch(this.descriptor, name, mask);
    if (watch >= 0) this.#folders.set(watch, folder);
    return watch >= 0;
  }

  /** What has happened since the last call, in order. */
  *events(): Generator<FileEvent> {
    const buffer = this.#buffer;
    const view = new DataView(buffer.buffer);
    for (;;) {
      const size = Number(
        this.library.symbols.read(this.descriptor, buffer, BigInt(buffer.length)),
      );
      if (size <= 0) return;
      for (let at = 0; at < size;) {
        const folder = this.#folders.get(view.getInt32(at, true));
        const mask = view.getUint32(at + 4, true);
        const padded = buffer.subarray(
          at + HEADER_BYTES,
          at += HEADER_BYTES + view.getUint32(at + 12, true),
        );
        const name = decode(padded.subarray(0, Math.max(0, padded.indexOf(0))));
        if (mask & OVERFLOW) yield { type: "lost" };
        else if (folder === undefined || mask & WATCH_ENDED) continue;
        else if (!(mask & IS_FOLDER)) yield* eventsOf(mask, `${folder}/${name}`);
        else if (name === "" && mask & OPEN) yield { type: "listed", path: folder };
      }
    }
  }

  close(): void {
    this.library.symbols.close(this.descriptor);
    this.library.close();
  }
}

function* eventsOf(mask: number, path: string): Generator<FileEvent> {
  if (mask & OPEN) yield { type: "opened", path };
  if (mask & (ACCESS | CLOSE_NOWRITE)) yield { type: "read", path };
  if (mask & (CLOSE_WRITE | CLOSE_NOWRITE)) yield { type: "closed", path };
}
