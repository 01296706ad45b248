// When a file's content or metadata last changed. Deno gives that time only in whole seconds.

import { encode } from "../text/codec.ts";
import { lstatOf, statOf } from "./files.ts";
import { fromLibc } from "./libc.ts";

const SYMBOLS = {
  statx: { parameters: ["i32", "buffer", "i32", "u32", "buffer"], result: "i32" },
} as const;

const [AT_FDCWD, AT_SYMLINK_NOFOLLOW, STATX_CTIME] = [-100, 0x100, 0x80];
/** `struct statx` is the same on every architecture. */
const [STATX_BYTES, CTIME_OFFSET] = [256, 96];

let libc: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | null | undefined;

/**
 * In milliseconds; undefined if there is no such file. Without `statx`, as on macOS, it is the end
 * of the second, and so never too early.
 */
export function changeTimeOf(path: string, { ofLink = false } = {}): number | undefined {
  if (libc === undefined) libc = loadStatx();
  const result = new Uint8Array(STATX_BYTES);
  const name = new Uint8Array(encode(`${path}\0`));
  if (libc?.statx(AT_FDCWD, name, ofLink ? AT_SYMLINK_NOFOLLOW : 0, STATX_CTIME, result) === 0) {
    const view = new DataView(result.buffer, CTIME_OFFSET);
    return Number(view.getBigInt64(0, true)) * 1000 + view.getUint32(8, true) / 1e6;
  }
  const ctime = (ofLink ? lstatOf(path) : statOf(path))?.ctime;
  return ctime ? ctime.getTime() + 999 : undefined;
}

function loadStatx(): NonNullable<typeof libc> | null {
  try {
    return fromLibc(SYMBOLS);
  } catch {
    return null;
  }
}
