import type { Command, Pipeline } from "../../bash/syntax.ts";
import type { Frame } from "../../protocol/fields.ts";
import type { Step } from "../../protocol/trail.ts";
import type { CodeMap } from "./code_map.ts";
import type { BlamedFrame, Site } from "./evidence.ts";
import type { Position } from "./positions.ts";

/** All that can be asked about where one shell or subshell failed. */
export interface Witnesses {
  readonly site: Site;
  /** That of the `failed` record, or `unseen` for a subshell that only left a log. */
  readonly cause: string;
  /** The hook or test that the runtime had called. */
  readonly entry: string;
  readonly code: CodeMap;
  /** The end of what the shell printed, where bash may have named a line itself. */
  readonly output: () => string;
}

/** A step in the user's code. */
export interface Located {
  readonly step: Step;
  readonly frames: readonly [Frame, ...Frame[]];
  /** Absent for the entry into a function, which bash announces under the text of its call. */
  readonly position?: Position;
  readonly isEntry: boolean;
}

export interface Finding {
  readonly frames: readonly BlamedFrame[];
  /** The compound command that failed, if it had a process of its own. */
  readonly forked?: Command;
  /** How many steps there had been when that process began, at least. */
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

/** The place in the last message that bash itself printed. */
export function placeNamedByBash({ output }: Witnesses): Omit<Frame, "name"> | undefined {
  const [, file, line] = [...output().matchAll(/^(.*?): line (\d+): /gm)].at(-1) ?? [];
  return file === undefined ? undefined : { file, line: Number(line) };
}
