// The trail of commands that lib/runtime/core/trail.bash keeps, as a failing shell saves it.

import type { Frame } from "./fields.ts";

/** A command that the shell was about to run. */
export interface Step extends Frame {
  /** How many frames the stack had. */
  readonly depth: number;
  /** As bash prints it. Inside a trap, it is still the command that set the trap off. */
  readonly command: string;
}

const STEP = new RegExp("^(\\d+) (\\d*) (\\S*) ([^\x1f]*)\x1f(.*)$", "s");

/** Undefined if any of it is not a step, as when the disk was full. */
export function decodeTrail(saved: string): Step[] | undefined {
  const steps = saved.split("\0").slice(0, -1).map(decodeStep);
  return steps.every((step) => step !== undefined) ? steps : undefined;
}

/** The steps that one subshell logged as it went. */
export interface SubshellLog {
  /** BASH_SUBSHELL. */
  readonly level: number;
  /** How long the trail was that it inherited. */
  readonly from: number;
  /** Absent if the log stops short of the subshell's end. */
  readonly steps?: readonly Step[];
}

/** In the order in which they began. Each entry is `PID LEVEL INDEX STEP`; an empty step ends a log. */
export function decodeSubshellLogs(saved: string): SubshellLog[] {
  const entries = saved.split("\0").slice(0, -1).map((entry) => {
    const [, pid, level, index, step = ""] = /^(\d+) (\d+) (\d+) (.*)$/s.exec(entry) ?? [];
    return { pid, level: Number(level), index: Number(index), step: decodeStep(step) };
  });
  // bash 3.2 has no BASHPID, by which to tell them apart.
  return [...Map.groupBy(entries.filter(({ pid }) => pid !== "0"), ({ pid }) => pid).values()].map(
    (own) => {
      const { level = 0, index: from = 0 } = own[0] ?? {};
      const steps = own.map(({ step, index }, at) => index === from + at ? step : undefined);
      return { level, from, steps: steps.every((step) => step !== undefined) ? steps : undefined };
    },
  );
}

function decodeStep(word: string): Step | undefined {
  const [, depth, line, name = "", file = "", command = ""] = STEP.exec(word) ?? [];
  if (depth === undefined) return undefined;
  // The shell counts the frame of the function that its trap calls.
  return { depth: Number(depth) - 1, line: Number(line), name, file, command };
}
