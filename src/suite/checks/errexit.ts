// Tracks `set +e` in a function, which shows that its author means to ignore failures.

import type { Command, List } from "../../bash/syntax.ts";
import { isCallOf, ownCommands, walk } from "../../bash/walk.ts";

/** What the command sets errexit to, if anything. */
function errexitSetBy(command: Command): boolean | undefined {
  if (!isCallOf(command, "set")) return undefined;
  const [options = ""] = command.words.map(({ text }) => text).join(" ").split(/ --(?: |$)/);
  const sign = [...options.matchAll(/ ([-+])(?:[a-zA-Z]*e|[a-zA-Z]*o errexit)/g)].at(-1)?.[1];
  return sign === undefined ? undefined : sign === "-";
}

/** Whether the code has a `set +e` of its own anywhere. */
export function switchesErrexitOff(list: List): boolean {
  return ownCommands(list).some((command) => errexitSetBy(command) === false);
}

/** Whether errexit is on at an offset in `list`, going by the last `set` before it in that shell. */
export function errexitIn(list: List, initially: boolean): (at: number) => boolean {
  const changes: { from: number; to: number; isOn: boolean }[] = [];
  walk(list, (command, enclosing) => {
    if (command.kind === "function") return false;
    const isOn = errexitSetBy(command);
    if (isOn === undefined) return;
    const subshell = enclosing.findLast(({ kind }) => kind === "subshell" || kind === "simple");
    changes.push({ from: command.end, to: subshell?.end ?? Infinity, isOn });
  });
  return (at) => changes.findLast(({ from, to }) => from <= at && at <= to)?.isOn ?? initially;
}
