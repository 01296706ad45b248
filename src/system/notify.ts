import { stderr } from "../text/sink.ts";

/** From the second column: erasing from the screen's corner makes tmux keep the text in its history. */
const ERASE_BELOW = "\r\x1b[K\x1b[2G\x1b[J\r";

/** Writes whole lines to standard error, over the pretty format's lines of progress. */
export function interject(lines: string): void {
  stderr.write(Deno.stderr.isTerminal() ? `${ERASE_BELOW}${lines}` : lines);
}

export function notify(message: string): void {
  interject(`freetail: ${message}\n`);
}
