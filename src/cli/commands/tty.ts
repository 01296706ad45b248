// The hidden command behind `run --tty`. Its caller is lib/tty/run.bash.

import { UserError } from "../../errors.ts";
import { Pty } from "../../system/pty.ts";
import { InputFeeder } from "../../system/input_feeder.ts";
import { writeAll } from "../../text/sink.ts";

const CARRIAGE_RETURN = 0x0d;
const BUSY_MILLISECONDS = 1;
const IDLE_MILLISECONDS = 5;
/** Enough to drain a terminal. The limit is for a leftover process that keeps writing. */
const MAX_CONSECUTIVE_READS = 256;

/**
 * Starts a shell in a new session, with a new terminal's path as its last argument. Feeds standard
 * input to that terminal and copies its output.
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
  return await relay(pty, child);
}

async function relay(pty: Pty, child: Deno.ChildProcess): Promise<number> {
  // If standard input is the user's terminal, the command gets no input.
  const input = Deno.stdin.isTerminal() ? () => new Uint8Array() : () => pty.readStandardInput();
  const feeder = new InputFeeder(pty, input);
  let status: number | undefined;
  child.status.then(({ code }) => status = code);
  while (status === undefined) {
    feeder.step(performance.now());
    await pty.wait(feeder.isBusy ? BUSY_MILLISECONDS : IDLE_MILLISECONDS);
    handleEvents(pty, feeder);
  }
  handleEvents(pty, feeder);
  return status;
}

function handleEvents(pty: Pty, feeder: InputFeeder): void {
  for (let count = 0; count < MAX_CONSECUTIVE_READS; count++) {
    const event = pty.nextEvent();
    if (!event) return;
    if ("output" in event) {
      writeAll(Deno.stdout, event.output.filter((byte) => byte !== CARRIAGE_RETURN));
    } else if (event.flushedInput) feeder.noteInputFlushed();
  }
}
