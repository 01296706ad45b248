import { existsSync } from "@std/fs";
import { dirname } from "@std/path";
import { attempt, UserError } from "../errors.ts";
import { decode } from "../text/codec.ts";
import { findProgram } from "./programs.ts";

const USUAL_FOLDERS = ["/usr/bin", "/bin"];

/** Deno cannot make a FIFO itself. */
export function makeFifos(paths: readonly string[], triesLeft = 2): void {
  const mkfifo = findProgram("mkfifo", USUAL_FOLDERS);
  const program = mkfifo ?? findProgram("busybox", USUAL_FOLDERS);
  if (!program) throw new UserError("Error: cannot find mkfifo on PATH");
  const command = new Deno.Command(program, { args: [...mkfifo ? [] : ["mkfifo"], ...paths] });
  const { success, signal, stderr } = attempt("run mkfifo", () => command.outputSync());
  const missing = success ? [] : paths.filter((path) => !existsSync(path));
  if (missing[0] === undefined) return;
  // Ctrl-C reaches mkfifo too, and the run needs its FIFOs to stop in order.
  if (signal && triesLeft > 0) return makeFifos(missing, triesLeft - 1);
  const reason = decode(stderr).trim() || signal;
  throw new UserError(`Error: cannot make a FIFO in ${dirname(missing[0])}: ${reason}`);
}
