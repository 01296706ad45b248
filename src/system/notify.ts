import { stderr } from "../text/sink.ts";

/** Writes whole lines to standard error, over the pretty format's lines of progress. */
export function interject(lines: string): void {
  stderr.write(Deno.stderr.isTerminal() ? `\r\x1b[J${lines}` : lines);
}

export function notify(message: string): void {
  interject(`freetail: ${message}\n`);
}
