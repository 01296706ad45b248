import { stderr } from "../text/sink.ts";

/**
 * Erases from column 2, because tmux saves the screen to its history on an erase from the corner.
 */
const ERASE_BELOW = "\r\x1b[K\x1b[2G\x1b[J\r";

/** Writes whole lines to standard error, over the pretty format's lines of progress. */
export function writeOverProgress(lines: string): void {
  stderr.write(Deno.stderr.isTerminal() ? `${ERASE_BELOW}${lines}` : lines);
}

export function notify(message: string): void {
  writeOverProgress(`freetail: ${message}\n`);
}
