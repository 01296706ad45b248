// Whether a descriptor can be read without blocking. This uses `select`, because on macOS `poll`
// rejects some devices, /dev/tty among them, in a way that looks like input.

import { fromLibc, isMac } from "./libc.ts";

// macOS has variants of `select`. Others wait at least 10 ms, or reject descriptors from 1024 on.
const SELECT = {
  name: isMac ? "select$DARWIN_EXTSN" : "select",
  parameters: ["i32", "buffer", "pointer", "pointer", "buffer"],
  result: "i32",
} as const;
const SYMBOLS = { select: SELECT, selectAsync: { ...SELECT, nonblocking: true } } as const;

let libc: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;

/** Buffers that another thread still writes to, kept from the garbage collector. */
const buffersInUse = new Set<readonly BufferSource[]>();

/** Never waits. The end of the input and a hang-up also count, since `read` then returns at once. */
export function isReadable(descriptor: number): boolean {
  libc ??= fromLibc(SYMBOLS);
  return libc.select(descriptor + 1, fdSetOf(descriptor), null, null, timevalOf(0)) > 0;
}

/** Resolves when the descriptor is readable, the time is up, or a signal interrupts the wait. */
export async function waitUntilReadable(descriptor: number, milliseconds: number): Promise<void> {
  libc ??= fromLibc(SYMBOLS);
  const buffers = [fdSetOf(descriptor), timevalOf(milliseconds)] as const;
  buffersInUse.add(buffers);
  await libc.selectAsync(descriptor + 1, buffers[0], null, null, buffers[1]);
  buffersInUse.delete(buffers);
}

/** An `fd_set` has 64-bit words on Linux and 32-bit ones on macOS: the same bytes, little-endian. */
function fdSetOf(descriptor: number): BigUint64Array<ArrayBuffer> {
  const set = new BigUint64Array((descriptor >> 6) + 1);
  set[descriptor >> 6] = 1n << BigInt(descriptor & 63);
  return set;
}

/** On macOS, `tv_usec` is the low half of the second word, and the rest is padding. */
function timevalOf(milliseconds: number): BigInt64Array<ArrayBuffer> {
  const microseconds = BigInt(Math.ceil(milliseconds * 1000));
  return new BigInt64Array([microseconds / 1_000_000n, microseconds % 1_000_000n]);
}
