// A test that asks a question on the real terminal looks like one that hangs.

import { readEnd } from "../system/files.ts";
import { notify } from "../system/notify.ts";
import { isReadingOurTerminal } from "../system/terminal_readers.ts";
import type { Shell } from "./shell.ts";

const ADVICE = "`run --tty COMMAND <<<ANSWER` types the answer";
const LONGEST_PROMPT = 200;

/** Looks for such a wait, and names it when it begins. */
export function noteTerminalReader(shell: Shell, label: string): void {
  const own = shell.pid === undefined ? [] : [{ pid: shell.pid, command: "" }];
  const reader = [...own, ...shell.offspring()].find(({ pid }) => isReadingOurTerminal(pid));
  const wasWaiting = shell.terminalReader !== undefined;
  // A signal that ends the shell ends the wait too, and then it is worth telling.
  if (!reader && shell.clock.length > 0) return;
  shell.terminalReader = reader &&
    (/\/bats-exec-|^$/.test(reader.command) ? "read" : reader.command);
  if (reader && !wasWaiting) notify(`${label} is waiting for ${whatFor(shell)}; ${ADVICE}`);
}

/** A line for the output of a test that was stopped during such a wait, or else nothing. */
export function describeTerminalWait(shell: Shell): string {
  const wasStopped = shell.terminalReader !== undefined && shell.clock.length > 0;
  return wasStopped ? `It was stopped while waiting for ${whatFor(shell)}; ${ADVICE}.\n` : "";
}

/** Under `run` the prompt is known only once the command has ended. */
function whatFor(shell: Shell): string {
  const printed = shell.said("interrupted-run")?.output ??
    readEnd(shell.outputPath, LONGEST_PROMPT);
  const prompt = printed.replace(/(?:Terminated)?\n*$/, "").split("\n").at(-1)?.slice(
    -LONGEST_PROMPT,
  );
  const shown = prompt ? `, at the prompt ${JSON.stringify(prompt)}` : "";
  return `the terminal in \`${shell.terminalReader}\`${shown}`;
}
