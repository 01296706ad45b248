// Which processes are waiting for someone to type. Only Linux's /proc can tell.

import { linkOf, readProc, statusFields } from "./proc.ts";

const TERMINAL_FIELD = 4;
const READ = Deno.build.arch === "x86_64" ? "0" : "63";

export function hasTerminal(): boolean {
  return (statusFields("self")[TERMINAL_FIELD] ?? "0") !== "0";
}

/** Whether the process is blocked reading our controlling terminal. */
export function isReadingOurTerminal(pid: number): boolean {
  const [call, descriptor] = readProc(`${pid}/syscall`).split(" ");
  if (call !== READ || statusFields(pid)[TERMINAL_FIELD] !== statusFields("self")[TERMINAL_FIELD]) {
    return false;
  }
  return /^\/dev\/(?:tty\d*|pts\/\d+)$/.test(linkOf(`${pid}/fd/${Number(descriptor)}`) ?? "");
}
