// When a function ends in `return 1` or `exit 1`, bash can tell that command's text but not its
// line. So the rewrite makes equal ones differ, in a way that changes nothing: the second becomes
// `return'' 1`, the third `return'''' 1`.

import type { List, SimpleCommand } from "../bash/syntax.ts";
import { functionsIn, isCallOf, ownCommands } from "../bash/walk.ts";
import { fingerprint } from "../bash/fingerprint.ts";
import type { Edit } from "./edits.ts";

const MARK = "''";

export function exitMarks(text: string, body: List): Edit[] {
  if (!/\b(?:return|exit)\b/.test(text)) return [];
  return [body, ...functionsIn(body).map(({ body }) => body)].flatMap((list) => {
    const seen = new Map<string, number>();
    return ownCommands(list)
      .filter((command): command is SimpleCommand => isCallOf(command, "return", "exit"))
      .flatMap((command) => {
        const key = fingerprint(text, command);
        const earlier = seen.get(key) ?? 0;
        seen.set(key, earlier + 1);
        const { end } = command.words[0];
        return earlier === 0 ? [] : [{ start: end, end, text: MARK.repeat(earlier) }];
      });
  });
}

/** How many equal commands come before this one in its function. */
export function countMarks(command: string): number {
  return (/^(?:return|exit)('*)/.exec(command)?.[1].length ?? 0) / MARK.length;
}
