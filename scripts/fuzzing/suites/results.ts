// Reads TAP back into what was said of each probe.

import { basename } from "@std/path";
import type { TrueTrace } from "./render.ts";

/** The report of one test, or of a hook that failed. */
export interface Result {
  /** Its first line, without the number. */
  readonly verdict: string;
  /** As `file:line`, innermost first, without the frames in the runner's own files. */
  readonly places: readonly string[];
  /** The functions of those frames, and the line that quotes the command. */
  readonly message: string;
  readonly output: readonly string[];
}

/**
 * `coarse` names code around the fault, and not the fault. `unsettled` says that the shell gave
 * no result. `wrong` names a line that did not fail, or has the wrong frames.
 */
export type Grade = "right" | "coarse" | "unsettled" | "wrong";

const FRAME = /^# [( ](?:from function `(.*)' )?in (?:test )?file (\S+), line (\d+)[,)]$/;
const QUOTED_COMMAND = /^# {3}(?:`.*' )?failed/;

/** What is not about one of the tests `t1`, `t2` and so on is put down to the first. */
export function resultsByProbe(tap: string): Map<number, Result[]> {
  const results = tap.split(/^(?=(?:not )?ok \d)/m).filter((part) => /^(?:not )?ok/.test(part));
  return Map.groupBy(
    results.map(readResult),
    ({ verdict }) => Number(/ok t(\d+)/.exec(verdict)?.[1] ?? 1) - 1,
  );
}

function readResult(text: string): Result {
  const [first = "", ...rest] = text.trimEnd().split("\n");
  const places: string[] = [];
  const message: string[] = [];
  const output: string[] = [];
  for (const line of rest) {
    const [, name = "", file, number] = FRAME.exec(line) ?? [];
    if (file?.startsWith("/bats/") || line.startsWith("# bats warning: Executed")) continue;
    if (file) {
      places.push(`${basename(file)}:${number}`);
      message.push(name);
    } else if (QUOTED_COMMAND.test(line)) message.push(line);
    else output.push(line.replace(/\/tmp\/\S+?(?=[: ]|$)/g, "TEMPORARY"));
  }
  return { verdict: first.replace(/ \d+/, ""), places, message: message.join(" "), output };
}

export function hasFailed({ verdict }: Result): boolean {
  return verdict.startsWith("not ok");
}

export function grade({ places, message }: Result, truths: readonly TrueTrace[]): Grade {
  const matching = truths.filter(({ frames }) =>
    frames.length === places.length && places.every((place, at) => frames[at]?.includes(place))
  );
  if (message.includes("gave no result")) return "unsettled";
  if (matching.length === 0) return "wrong";
  return matching.some(({ exact }) => exact) ? "right" : "coarse";
}
