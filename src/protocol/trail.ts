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
  const steps: Step[] = [];
  for (const word of saved.split("\0").slice(0, -1)) {
    const [, depth, line, name = "", file = "", command = ""] = STEP.exec(word) ?? [];
    if (depth === undefined) return undefined;
    steps.push({ depth: Number(depth), line: Number(line), name, file, command });
  }
  return steps;
}
