// A test that asks a question on the real terminal looks like one that hangs.

import { readEnd } from "../system/files.ts";
import { notify } from "../system/notify.ts";
import { isReadingOurTerminal } from "../system/terminal_readers.ts";
import type { Shell } from "./shell.ts";

const ADVICE = "`run --tty COMMAND <<<ANSWER` types the answer";
const MAX_PROMPT_LENGTH = 200;

/** Checks whether the shell or a descendant reads the terminal, and reports when that begins. */
export function checkTerminalReader(shell: Shell, label: string): void {
  const own = shell.pid === undefined ? [] : [{ pid: shell.pid, command: "" }];
  const reader = [...own, ...shell.descendants()].find(({ pid }) => isReadingOurTerminal(pid));
  const wasWaiting = shell.terminalReader !== undefined;
  // A timeout or signal ends the read too. Keep the reader then, for the test's output.
  if (!reader && shell.clock.length > 0) return;
  shell.terminalReader = reader &&
    (/\/bats-exec-|^$/.test(reader.command) ? "read" : reader.command);
  if (reader && !wasWaiting) notify(`${label} is waiting for ${describeWait(shell)}; ${ADVICE}`);
}

/** A line for the output of a test that was stopped while reading the terminal; otherwise empty. */
export function describeTerminalWait(shell: Shell): string {
  const wasStopped = shell.terminalReader !== undefined && shell.clock.length > 0;
  return wasStopped ? `It was stopped while waiting for ${describeWait(shell)}; ${ADVICE}.\n` : "";
}

/** Under `run` the prompt is known only once the command has ended. */
function describeWait(shell: Shell): string {
  const printed = shell.record("interrupted-run")?.output ??
    readEnd(shell.outputPath, MAX_PROMPT_LENGTH);
  const prompt = printed.replace(/(?:Terminated)?\n*$/, "").split("\n").at(-1)?.slice(
    -MAX_PROMPT_LENGTH,
  );
  const shown = prompt ? `, at the prompt ${JSON.stringify(prompt)}` : "";
  return `the terminal in \`${shell.terminalReader}\`${shown}`;
}
