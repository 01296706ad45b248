// The trail that lib/runtime/core/trail.bash keeps, as a failing shell records it.

import type { Frame } from "./fields.ts";

/** A command that the shell was about to run. */
export interface TrailStep {
  /** Counts from the shell's start. A subshell continues its parent's count. */
  readonly number: number;
  /** How many frames the stack had. */
  readonly depth: number;
  readonly line: number;
  /**
   * The length of BASH_COMMAND. Inside a trap, that is still the command that triggered the trap.
   */
  readonly length: number;
  /** Innermost first. Empty if a later call has overwritten one of them. */
  readonly frames: readonly Frame[];
}

export interface SavedTrail {
  readonly stepCount: number;
  /** The last steps, each at the index `number % RING_SIZE`. */
  readonly ring: string;
  /** For each depth from 1, the call that last entered it. */
  readonly calls: string;
}

const RING_SIZE = 32;
const CALL = new RegExp("(\\d+) (\\d*) (\\S*) ([^\x1f]*)\x1f", "g");

/** Oldest first. Empty if the ring is incomplete, as after a subshell has unset it. */
export function decodeTrail({ stepCount, ring, calls }: SavedTrail): TrailStep[] {
  const entries = ring.match(/\d[\d:-]*(?= )/g) ?? [];
  if (entries.length !== Math.min(stepCount + 1, RING_SIZE)) return [];
  const count = Math.min(stepCount, RING_SIZE);
  const steps = Array.from({ length: count }, (_, at) => {
    const number = stepCount - count + 1 + at;
    const [length = 0, depth = 0, line = 0] = fieldsOf(entries[number % RING_SIZE] ?? "");
    // The shell counts the frame of the function that its trap calls.
    return { number, depth: depth - 1, line, length };
  });
  const entered = [...calls.matchAll(CALL)].map(([, number, from, name = "", file = ""]) => ({
    number: Number(number),
    from: Number(from),
    name,
    file,
  }));
  return steps.map((step) => {
    const own = entered.slice(0, Math.max(step.depth, 0));
    // A saved call belongs to this step if the stack never fell below its depth between the two.
    const isWhole = own.length === step.depth &&
      own.every((call, below) =>
        !steps.some(({ number, depth }) =>
          depth <= below && (number - step.number) * (number - call.number) < 0
        )
      );
    const frames = own.map(({ name, file }, at) => ({
      name,
      file,
      line: own[at + 1]?.from ?? step.line,
    }));
    return { ...step, frames: isWhole ? frames.reverse() : [] };
  });
}

/** `LENGTH:DEPTH:LINE`, or from an old bash one number with 4 digits for the depth and 8 for the line. */
function fieldsOf(entry: string): number[] {
  return entry.replace(/^(\d*)(\d{4})(\d{8})$/, "$1:$2:$3").split(":").map(Number);
}

/** The last entry in one subshell's log. */
export interface SubshellLog extends SavedTrail {
  /** BASH_SUBSHELL. */
  readonly level: number;
  /** The number of its first step. */
  readonly from: number;
  readonly command: string;
}

/** In the order in which the subshells began. */
export function decodeSubshellLogs(saved: string): SubshellLog[] {
  const logs = new Map<string, SubshellLog>();
  for (const entry of saved.split("\x1e")) {
    const [pid, level, from, count, ring = "", calls = "", command, ...rest] = entry.split("\0");
    if (command === undefined || rest.length > 0) continue;
    const numbers = { level: Number(level), from: Number(from), stepCount: Number(count) };
    logs.set(`${pid} ${level} ${from}`, { ...numbers, ring, calls, command });
  }
  return [...logs.values()];
}
