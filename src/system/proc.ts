import { decode } from "../text/codec.ts";

/** A file under /proc; empty if there is no /proc, or its process is gone or is another user's. */
export function readProc(path: string): string {
  try {
    return decode(Deno.readFileSync(`/proc/${path}`));
  } catch {
    return "";
  }
}

export function linkOf(path: string): string | undefined {
  try {
    return Deno.readLinkSync(`/proc/${path}`);
  } catch {
    return undefined;
  }
}

/** The fields of a process's `stat` that follow its name: state, parent, group, session, terminal… */
export function statusFields(pid: number | "self"): string[] {
  const stat = readProc(`${pid}/stat`);
  return stat === "" ? [] : stat.slice(stat.lastIndexOf(")") + 2).split(" ");
}
