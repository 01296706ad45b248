import { decode } from "../text/codec.ts";

/** A file under /proc; empty if there is no /proc, or its process is gone or is another user's. */
export function readProc(path: string): string {
  try {
    return decode(Deno.readFileSync(`/proc/${path}`));
  } catch {
    return "";
  }
}
