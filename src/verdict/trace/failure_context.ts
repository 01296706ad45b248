import type { Command, Pipeline } from "../../bash/syntax.ts";
import type { Frame } from "../../protocol/fields.ts";
import type { TrailStep } from "../../protocol/trail.ts";
import type { CodeMap } from "./code_map.ts";
import type { Position } from "./positions.ts";
import type { BlamedFrame, Site } from "./recorded_failure.ts";

/** The inputs for finding where one shell or subshell failed. */
export interface FailureContext {
  readonly site: Site;
  /** The cause in the `failed` record, or `unseen` for a subshell that only left a log. */
  readonly cause: string;
  /** The hook or test that the runtime had called. */
  readonly entry: string;
  readonly code: CodeMap;
  /** The end of what the shell printed, where bash may have named a line itself. */
  readonly output: () => string;
}

/** A step of the trail, matched to the user's source. */
export interface LocatedStep {
  readonly step: TrailStep;
  readonly frames: readonly [Frame, ...Frame[]];
  /** Absent for the entry into a function, which bash announces under the text of its call. */
  readonly position?: Position;
  readonly isEntry: boolean;
}

export interface FailureLocation {
  readonly frames: readonly BlamedFrame[];
  /** The compound command that failed, if it had a process of its own. */
  readonly forked?: Command;
  /** A lower bound on the number of steps before that process began. */
  readonly stepsBefore?: number;
}

/** The command that gave a pipeline its status, if it is a compound one. */
export function forkedIn({ commands }: Pipeline, { pipeStatus }: Site): Command | undefined {
  // Once a function has returned, only its own status is left.
  const isWhole = pipeStatus.length === commands.length;
  const command = commands.at(isWhole ? pipeStatus.findLastIndex((status) => status !== 0) : -1);
  const isForked = commands.length > 1 || command?.kind === "subshell";
  return command && isForked && "bodies" in command ? command : undefined;
}

/** The file and line in the last error message that bash itself printed. */
export function placeNamedByBash({ output }: FailureContext): Omit<Frame, "name"> | undefined {
  const [, file, line] = [...output().matchAll(/^(.*?): line (\d+): /gm)].at(-1) ?? [];
  return file === undefined ? undefined : { file, line: Number(line) };
}
