import { parse } from "./parser.ts";
import type { Command } from "./syntax.ts";

/**
 * What a command in the source has in common with its BASH_COMMAND. bash prints a command in its
 * own way: other spacing and quotes, redirections moved and spelled out, `-n` added in `[[ x ]]`.
 */
export function fingerprint(text: string, command: Command): string {
  const written = command.kind === "simple"
    ? [...command.assignments, ...command.words].map((word) => word.text).join("")
    : text.slice(command.start, command.end);
  const bare = written.replace(/\$'(?:[^'\\]|\\.)*'|'[^']*'/gs, "").replace(/[\s"\\;]/g, "");
  return command.kind === "conditional" ? bare.replaceAll("-n", "") : bare;
}

export function fingerprintOfPrinted(printed: string): string | undefined {
  const command = parse(printed).body[0]?.pipelines[0].commands[0];
  return command && fingerprint(printed, command);
}
