import { dirname } from "@std/path";
import { attempt, UserError } from "../errors.ts";
import { encode } from "../text/codec.ts";
import { fromLibc } from "./libc.ts";

const SYMBOLS = { mkfifo: { parameters: ["buffer", "u32"], result: "i32" } } as const;

let libc: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;

/** Deno cannot make a FIFO itself. */
export function makeFifo(path: string): void {
  libc ??= fromLibc(SYMBOLS);
  if (libc.mkfifo(new Uint8Array(encode(`${path}\0`)), 0o666) === 0) return;
  // FFI gives no errno, so create a plain file, which fails for most of the same reasons.
  attempt(`create ${path}`, () => Deno.createSync(path).close());
  throw new UserError(`Error: the file system of ${dirname(path)} has no FIFOs: set TMPDIR`);
}
