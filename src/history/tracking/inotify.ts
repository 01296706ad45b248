// Linux's reports of files being opened and written, by any program. Deno.watchFs merges and drops
// such events, so inotify is called through the C library.

import { fromLibc } from "../../system/libc.ts";
import { decode, encode } from "../../text/codec.ts";

const SYMBOLS = {
  inotify_init1: { parameters: ["i32"], result: "i32" },
  inotify_add_watch: { parameters: ["i32", "buffer", "u32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  close: { parameters: ["i32"], result: "i32" },
} as const;

const NONBLOCK_AND_CLOEXEC = 0x80800;
const [ACCESS, MODIFY, ATTRIB, CLOSE_WRITE, CLOSE_NOWRITE, OPEN] = [1, 2, 4, 8, 0x10, 0x20];
const [MOVED_FROM, MOVED_TO, CREATE, DELETE] = [0x40, 0x80, 0x100, 0x200];
const [OVERFLOW, IS_FOLDER] = [0x4000, 0x40000000];
const HEADER_BYTES = 16;

/** `removed` includes a move away, and `touched` is a new mode, owner or date. */
export type FileEventType =
  | "opened"
  | "read"
  | "closed"
  | "listed"
  | "created"
  | "modified"
  | "removed"
  | "touched";

export type FileEvent =
  | { readonly type: FileEventType; readonly path: string; readonly isFolder?: boolean }
  | { readonly type: "overflow" };

const TYPES: readonly (readonly [mask: number, type: FileEventType])[] = [
  [OPEN, "opened"],
  [ACCESS | CLOSE_NOWRITE, "read"],
  [CLOSE_WRITE | CLOSE_NOWRITE, "closed"],
  [CREATE | MOVED_TO, "created"],
  [MODIFY, "modified"],
  [MOVED_FROM | DELETE, "removed"],
  [ATTRIB, "touched"],
];
const ALL = TYPES.reduce((all, [mask]) => all | mask, 0);
const OPEN_AND_CLOSE = OPEN | CLOSE_WRITE | CLOSE_NOWRITE;

export class Inotify {
  readonly #folders = new Map<number, string>();
  readonly #buffer = new Uint8Array(64 * 1024);

  /** Undefined where the system has no inotify, or none to spare. */
  static open(): Inotify | undefined {
    if (Deno.build.os !== "linux") return undefined;
    const libc = fromLibc(SYMBOLS);
    const descriptor = libc.inotify_init1(NONBLOCK_AND_CLOEXEC);
    return descriptor >= 0 ? new Inotify(libc, descriptor) : undefined;
  }

  private constructor(
    private readonly libc: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"],
    private readonly descriptor: number,
  ) {}

  /** Reports on what is directly in the folder. Tells whether it can. */
  watchFolder(path: string): boolean {
    const watch = this.#add(path, ALL);
    if (watch >= 0) this.#folders.set(watch, path);
    return watch >= 0;
  }

  /**
   * inotify merges identical events in a row, so two opens of a file may be reported as one. A watch
   * on the file itself puts an event of its own between them. Tells whether it could be added.
   */
  keepOpensApart(path: string): boolean {
    return this.#add(path, OPEN_AND_CLOSE) >= 0;
  }

  /** What has happened since the last call, in order. */
  *events(): Generator<FileEvent> {
    const buffer = this.#buffer;
    const view = new DataView(buffer.buffer);
    for (;;) {
      const size = Number(this.libc.read(this.descriptor, buffer, BigInt(buffer.length)));
      if (size <= 0) return;
      for (let at = 0; at < size;) {
        const folder = this.#folders.get(view.getInt32(at, true));
        const mask = view.getUint32(at + 4, true);
        const padded = buffer.subarray(
          at + HEADER_BYTES,
          at += HEADER_BYTES + view.getUint32(at + 12, true),
        );
        if (mask & OVERFLOW) yield { type: "overflow" };
        if (folder === undefined) continue;
        yield* eventsOf(mask, folder, decode(padded.subarray(0, Math.max(0, padded.indexOf(0)))));
      }
    }
  }

  close(): void {
    this.libc.close(this.descriptor);
  }

  #add(path: string, mask: number): number {
    return this.libc.inotify_add_watch(this.descriptor, new Uint8Array(encode(`${path}\0`)), mask);
  }
}

/** An event on a folder comes twice: from its own watch with no name, and from its parent's. */
function eventsOf(mask: number, folder: string, name: string): FileEvent[] {
  if (name === "") return mask & OPEN ? [{ type: "listed", path: folder }] : [];
  const isFolder = (mask & IS_FOLDER) !== 0;
  const wanted = isFolder ? mask & ~(OPEN_AND_CLOSE | ACCESS) : mask;
  return TYPES.filter(([bits]) => wanted & bits)
    .map(([, type]) => ({ type, path: `${folder}/${name}`, isFolder }));
}
