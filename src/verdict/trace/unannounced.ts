// bash announces to the DEBUG trap neither a subshell, nor the redirections and words of a compound
// command. If one of those failed, it is among the commands that can follow the last step.

import { fingerprint, fingerprintOfPrinted } from "../../bash/fingerprint.ts";
import type { Source } from "../../bash/source.ts";
import type { Command, Pipeline } from "../../bash/syntax.ts";
import { isCallOf } from "../../bash/walk.ts";
import type { Step } from "../../protocol/trail.ts";
import type { CodeMap } from "./code_map.ts";
import { isSubshellText, type Site } from "./evidence.ts";
import {
  followersOf,
  openersOf,
  type Position,
  positionsOn,
  spansLine,
  testedBy,
} from "./positions.ts";
import { type Finding, forkedIn, type Witnesses } from "./witnesses.ts";

export interface EndOfTrail {
  /** At the last step. */
  readonly stack: readonly Step[];
  /** That step is no command, but the entry into a function. */
  readonly isEntering: boolean;
  /** The stack in a trap of the test's own, if a subshell set one off after that step. */
  readonly inTrap?: readonly Step[];
}

/** A pipeline that may have run after the last step, in the first of these frames. */
interface Suspect {
  readonly stack: readonly Step[];
  readonly source: Source;
  readonly pipeline: Pipeline;
}

/** Undefined if nothing says that the last step is not the one at fault. */
export function blameUnannounced(witnesses: Witnesses, end: EndOfTrail): Finding | undefined {
  const { site, site: { pipeStatus }, cause, code } = witnesses;
  const [step, ...callers] = end.stack;
  if (!step || cause.startsWith("SIG") || /^(?:builtin )?exit\b/.test(step.command)) {
    return undefined;
  }
  // It failed inside one of our functions, such as `run`, so nothing after that call has run.
  const { frames } = site.stack;
  const interrupted = frames[frames.length - depthOf(site)]?.file ?? "";
  if (cause === "error" && depthOf(site) > step.depth && code.sources.isRuntime(interrupted)) {
    return undefined;
  }
  const position = end.isEntering ? undefined : code.positionOf(step, step.command);
  const suspects = suspectsAfter(end.stack, end.isEntering, code);
  const unstartable = suspects.filter(({ pipeline }) => mayFailToStart(pipeline.commands[0]));
  const hasSucceeded = pipeStatus.length > 0 && pipeStatus.every((status) => status === 0) &&
    !position?.pipeline.negated;

  // After a fatal expansion PIPESTATUS says nothing, but bash's own message has a line.
  const named = cause === "exit" || cause === "unseen" ? lineNamedByBash(witnesses) : undefined;
  const isNamed = ({ source, pipeline }: Suspect): boolean =>
    spansLine(source, pipeline, named ?? 0);
  if (named !== undefined && named !== step.line && unstartable.some(isNamed)) {
    return blameOneOf(unstartable.filter(isNamed), site, "start");
  }
  if (hasSucceeded && (cause !== "exit" || (named !== undefined && named !== step.line))) {
    return blameOneOf(unstartable, site, "start");
  }
  if (pipeStatus.length > 1 && position?.pipeline.commands.length !== pipeStatus.length) {
    const piped = suspects.filter(({ pipeline }) => pipeline.commands.length === pipeStatus.length);
    if (piped.length > 0) return blameOneOf(piped, site, "inside");
  }
  if (pipeStatus.length <= 1 && (isSubshellText(site.command) || end.inTrap)) {
    const printed = end.inTrap?.[0]?.command ?? site.command;
    const isWritten = suspects.some((each) => isSubshell(each) && isPrintedAs(each, printed));
    // A trap of the test's own is told the file, if that is another.
    const isElsewhere = end.inTrap !== undefined && end.inTrap[0]?.file !== step.file;
    if (!isWritten && !isElsewhere && runsOtherCode(step)) return undefined;
    return blameSubshell(witnesses, suspects, end.inTrap) ??
      { frames: [{ ...step, line: undefined }, ...callers] };
  }
  if (cause === "exit" || !wasNotLast(witnesses, end, position, suspects)) return undefined;
  // Old versions do not name a subshell, and neither does a log.
  const silent = suspects.filter((each) => unstartable.includes(each) || isSubshell(each));
  return blameOneOf(silent, site, silent.some(isSubshell) ? "inside" : "start");
}

/** A heading, a condition or the left of `||` fails nothing, and a function ends only after its last statement. */
function wasNotLast(
  { site, cause }: Witnesses,
  { stack: [step], isEntering }: EndOfTrail,
  position: Position | undefined,
  suspects: readonly Suspect[],
): boolean {
  if (isEntering || !position) return isEntering;
  if ("bodies" in position.command || testedBy(position)?.kind === "if") return true;
  const { statement, pipeline } = position;
  if (statement.operators[statement.pipelines.indexOf(pipeline)] === "||") return true;
  const hasEnded = cause === "unseen" || (step?.depth ?? 0) > depthOf(site);
  return hasEnded &&
    suspects.some(({ stack: [caller], source, pipeline }) =>
      caller === step
        ? pipeline.start > statement.end
        // In a teardown errexit is off, so the callers went on too.
        : cause === "return" && source.lines.numberAt(pipeline.start) > (caller?.line ?? 0)
    );
}

/** That of the frame which the trap interrupted. */
function depthOf({ stack: { frames } }: Site): number {
  return frames.length - frames.findIndex(({ name }) => name.startsWith("__ft_on_")) - 1;
}

function blameSubshell(
  { site, code }: Witnesses,
  suspects: readonly Suspect[],
  inTrap: readonly Step[] = [],
): Finding | undefined {
  // A trap is told the line on which the subshell ends, though old versions tell it wrongly.
  const { frames } = site.stack;
  const told = inTrap[0] ?? frames[frames.length - depthOf(site)];
  const isEqual = (suspect: Suspect): boolean =>
    isPrintedAs(suspect, inTrap[0]?.command ?? site.command);
  const isTold = ({ stack, source, pipeline }: Suspect): boolean =>
    stack[0]?.file === told?.file && spansLine(source, pipeline, told?.line ?? 0);
  let subshells = suspects.filter(isSubshell);
  const source = inTrap[0] && code.sourceOf(inTrap[0].file);
  if (subshells.length === 0 && source) {
    subshells = positionsOn(source, told?.line ?? 0)
      .map(({ pipeline }) => ({ stack: inTrap, source, pipeline })).filter(isSubshell).slice(-1);
  }
  for (const test of [isEqual, isTold]) {
    if (subshells.some(test)) subshells = subshells.filter(test);
  }
  return blameOneOf(subshells, site, "inside");
}

function suspectsAfter(stack: readonly Step[], isEntering: boolean, code: CodeMap): Suspect[] {
  const [top, ...callers] = stack;
  const source = top && code.sourceOf(top.file);
  if (!top || !source || code.sources.isOurs(top.file)) {
    return top ? suspectsAfter(callers, false, code) : [];
  }
  const suspect = (pipeline: Pipeline): Suspect => ({ stack, source, pipeline });
  if (isEntering) return openersOf(code.functionNamed(top.name)?.node.body ?? []).map(suspect);
  const position = code.positionOf(top, top.command) ??
    positionsOn(source, top.line).findLast(({ command }) => command.kind !== "function");
  if (!position) return [];
  const { pipelines, mayEnd } = isCallOf(position.command, "return")
    ? { pipelines: [], mayEnd: true }
    : followersOf(position);
  return [...new Set(pipelines)].map(suspect)
    .concat(mayEnd ? suspectsAfter(callers, false, code) : []);
}

function isPrintedAs({ source, pipeline }: Suspect, printed: string): boolean {
  return fingerprint(source.text, pipeline.commands[0]) === fingerprintOfPrinted(printed);
}

/** Such a command may run a subshell that is written elsewhere. */
function runsOtherCode({ command }: Step): boolean {
  return /^(?:(?:builtin )?(?:eval|source|\.|load) |"?\$)/.test(command);
}

function isSubshell({ pipeline }: Suspect): boolean {
  return pipeline.commands.every(({ kind }) => kind === "subshell");
}

function mayFailToStart({ kind, redirected }: Command): boolean {
  return kind === "for" || (redirected && kind !== "simple" && kind !== "function");
}

function lineNamedByBash({ output }: Witnesses): number | undefined {
  const named = [...output().matchAll(/: line (\d+): /g)].at(-1)?.[1];
  return named === undefined ? undefined : Number(named);
}

/** What failed to start is named by its redirection, which is at its end, if it has one. */
function blameOneOf(
  [suspect, another]: readonly Suspect[],
  site: Site,
  how: "start" | "inside",
): Finding | undefined {
  const [top, ...callers] = suspect?.stack ?? [];
  if (!suspect || !top) return undefined;
  if (another) return { frames: [{ ...top, line: undefined }, ...callers] };
  const { source, pipeline } = suspect;
  const isAtEnd = how === "start" && pipeline.commands[0].redirected;
  const line = source.lines.numberAt(isAtEnd ? pipeline.end - 1 : pipeline.start);
  const forked = how === "inside" ? forkedIn(pipeline, site) : undefined;
  return { frames: [{ ...top, line }, ...callers], forked };
}
