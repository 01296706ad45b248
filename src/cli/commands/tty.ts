// The hidden command behind `run --tty`. Its caller is lib/tty/run.bash.

import { UserError } from "../../errors.ts";
import { Pty } from "../../system/pty.ts";
import { Typist } from "../../system/typist.ts";
import { writeAll } from "../../text/sink.ts";

const CARRIAGE_RETURN = 0x0d;
const BUSY_MILLISECONDS = 1;
const IDLE_MILLISECONDS = 5;
/** More than a terminal holds, but an end to a process that was left behind and keeps writing. */
const MOST_READS_IN_A_ROW = 256;

/**
 * Starts a shell in a new session, with a new terminal's path as its last argument. Types standard
 * input into that terminal and copies its output.
 */
export async function ttyCommand([shell, ...args]: readonly string[]): Promise<number> {
  if (!shell) throw new UserError("Error: --internal-tty is for `run --tty` alone");
  const pty = new Pty();
  const child = new Deno.Command(shell, {
    args: [...args, pty.path],
    stdin: "null",
    stdout: "null",
    detached: true,
  }).spawn();
  return await attend(pty, child);
}

async function attend(pty: Pty, child: Deno.ChildProcess): Promise<number> {
  // The keyboard of whoever runs the tests is not the call's input.
  const input = Deno.stdin.isTerminal() ? () => new Uint8Array() : () => pty.readStandardInput();
  const typist = new Typist(pty, input);
  let status: number | undefined;
  child.status.then(({ code }) => status = code);
  while (status === undefined) {
    typist.step(performance.now());
    await pty.wait(typist.isBusy ? BUSY_MILLISECONDS : IDLE_MILLISECONDS);
    passOnActivity(pty, typist);
  }
  passOnActivity(pty, typist);
  return status;
}

function passOnActivity(pty: Pty, typist: Typist): void {
  for (let count = 0; count < MOST_READS_IN_A_ROW; count++) {
    const activity = pty.nextActivity();
    if (!activity) return;
    if ("wrote" in activity) {
      writeAll(Deno.stdout, activity.wrote.filter((byte) => byte !== CARRIAGE_RETURN));
    } else if (activity.discardedInput) typist.noteDiscardedInput();
  }
}
