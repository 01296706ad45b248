import { decode } from "../text/codec.ts";

/** The start of a script's `#!` line; empty if it has none, or is no readable file. */
export function shebangOf(path: string): string {
  try {
    if (!Deno.statSync(path).isFile) return "";
    using file = Deno.openSync(path);
    const start = new Uint8Array(128);
    file.readSync(start);
    return /^#!.*/.exec(decode(start))?.[0] ?? "";
  } catch {
    return "";
  }
}
