// bash "announces" a command by running the DEBUG trap before it. It does not do so for a subshell,
// nor for the redirections and words of a compound command. If one of those failed, it is among
// the commands that can follow the last step.

import { fingerprint, fingerprintOfPrinted } from "../../bash/fingerprint.ts";
import type { Source } from "../../bash/source.ts";
import type { Command, Pipeline } from "../../bash/syntax.ts";
import { isCallOf, nameOf } from "../../bash/walk.ts";
import type { Frame } from "../../protocol/fields.ts";
import { RUNTIME_FUNCTIONS } from "../../protocol/runtime_functions.ts";
import type { CodeMap } from "./code_map.ts";
import {
  type FailureContext,
  type FailureLocation,
  forkedIn,
  type LocatedStep,
  placeNamedByBash,
} from "./failure_context.ts";
import {
  firstPipelinesOf,
  type Position,
  positionsOn,
  spansLine,
  successorsOf,
  testedBy,
} from "./positions.ts";
import { isSubshellText, type Site } from "./recorded_failure.ts";

const SOURCING_COMMANDS = ["source", ".", RUNTIME_FUNCTIONS.load];

/** A pipeline that may have run after the last step, in the first of these frames. */
interface Candidate {
  readonly stack: readonly Frame[];
  readonly source: Source;
  readonly pipeline: Pipeline;
}

/** Whether a compound command failed before it could start, or while it ran. */
type FailurePhase = "start" | "inside";

/** Undefined if the last step itself seems to be the command that failed. */
export function blameUnannounced(
  context: FailureContext,
  end: LocatedStep,
): FailureLocation | undefined {
  const { site, site: { pipeStatus }, cause, code } = context;
  const { frames: [step, ...callers], position } = end;
  const isExit = /^(?:builtin )?exit\b/.test(site.command);
  if (cause.startsWith("SIG")) return undefined;
  if (isExit || (position && isCallOf(position.command, "exit"))) return undefined;
  // The failure was in a runtime function, such as `run`, so nothing after that call has run.
  const { interrupted } = site;
  const isInRuntime = code.sources.isRuntime(interrupted[0]?.file ?? "");
  if (cause === "error" && interrupted.length > end.step.depth && isInRuntime) return undefined;
  const candidates = candidatesAfter(end.frames, end, code);
  const blameOneOf = (
    some: readonly Candidate[],
    phase: FailurePhase,
  ): FailureLocation | undefined =>
    some.length > 1 ? approximate : some[0] && blame(some[0], site, phase);
  const approximate = { frames: [{ ...step, isApproximate: true }, ...callers] };
  const unstartable = candidates.filter(({ pipeline }) => mayFailToStart(pipeline.commands[0]));
  const hasSucceeded = pipeStatus.length > 0 && pipeStatus.every((status) => status === 0) &&
    !position?.pipeline.negated;

  // After a fatal expansion PIPESTATUS says nothing, but bash's own message has a line.
  const named = cause === "exit" || cause === "unseen"
    ? placeNamedByBash(context)?.line
    : undefined;
  const isNamed = ({ source, pipeline }: Candidate): boolean =>
    spansLine(source, pipeline, named ?? 0);
  if (named !== undefined && named !== step.line && unstartable.some(isNamed)) {
    return blameOneOf(unstartable.filter(isNamed), "start");
  }
  if (
    hasSucceeded &&
    (cause !== "exit" || end.isEntry || (named !== undefined && named !== step.line))
  ) {
    // A sourced file that fails in its first command has left no step.
    const place = placeNamedByBash(context);
    const isSourcing = position && isCallOf(position.command, ...SOURCING_COMMANDS);
    const isInSourced = isSourcing && place && place.file !== step.file &&
      code.sourceOf(place.file);
    if (isInSourced) return { frames: [{ name: "source", ...place }, ...end.frames] };
    if (unstartable[0] || cause !== "return") return blameOneOf(unstartable, "start");
  }
  if (pipeStatus.length > 1 && position?.pipeline.commands.length !== pipeStatus.length) {
    const piped = candidates.filter(({ pipeline }) =>
      pipeline.commands.length === pipeStatus.length
    );
    if (piped.length > 0) return blameOneOf(piped, "inside");
  }
  if (pipeStatus.length <= 1 && isSubshellText(site.command)) {
    const isWritten = candidates.some((each) =>
      isSubshell(each) && isPrintedAs(each, site.command)
    );
    if (!isWritten && position && runsOtherCode(position)) return undefined;
    return blameOneOf(failedSubshells(site, candidates), "inside") ?? approximate;
  }
  if ((cause === "exit" && !end.isEntry) || !ranPastLastStep(context, end, candidates)) {
    return undefined;
  }
  // Old versions of bash do not put a subshell's text in BASH_COMMAND, and a log lacks it too.
  const unannounced = candidates.filter((each) => unstartable.includes(each) || isSubshell(each));
  return blameOneOf(unannounced, unannounced.some(isSubshell) ? "inside" : "start");
}

/**
 * Whether something must have run after the last step. A compound command's heading, a condition and
 * the left of `||` cannot fail a test, and a function returns only after its last statement.
 */
function ranPastLastStep(
  { site, cause }: FailureContext,
  { frames: [step], step: { depth }, position, isEntry }: LocatedStep,
  candidates: readonly Candidate[],
): boolean {
  if (!position) return isEntry;
  if ("bodies" in position.command || testedBy(position)?.kind === "if") return true;
  const { statement, pipeline } = position;
  if (statement.operators[statement.pipelines.indexOf(pipeline)] === "||") return true;
  return (cause === "unseen" || depth > site.interrupted.length) &&
    candidates.some(({ stack: [caller], source, pipeline }) =>
      caller === step
        ? pipeline.start > statement.end
        // In a teardown errexit is off, so the callers went on too.
        : cause === "return" && source.lines.numberAt(pipeline.start) > (caller?.line ?? 0)
    );
}

function failedSubshells(site: Site, candidates: readonly Candidate[]): Candidate[] {
  // A trap gets the line on which the subshell ends, though old versions of bash get it wrong.
  const [reported] = site.interrupted;
  const isEqual = (candidate: Candidate): boolean => isPrintedAs(candidate, site.command);
  const isOnReportedLine = ({ stack, source, pipeline }: Candidate): boolean =>
    stack[0]?.file === reported?.file && spansLine(source, pipeline, reported?.line ?? 0);
  let subshells = candidates.filter(isSubshell);
  for (const test of [isEqual, isOnReportedLine]) {
    if (subshells.some(test)) subshells = subshells.filter(test);
  }
  return subshells;
}

function candidatesAfter(
  stack: readonly Frame[],
  { position: known, isEntry }: Partial<LocatedStep>,
  code: CodeMap,
): Candidate[] {
  const [top, ...callers] = stack;
  const source = top && code.sourceOf(top.file);
  if (!top || !source || code.sources.isOurs(top.file)) {
    return top ? candidatesAfter(callers, {}, code) : [];
  }
  const candidate = (pipeline: Pipeline): Candidate => ({ stack, source, pipeline });
  if (isEntry) {
    return firstPipelinesOf(code.functionNamed(top.name)?.node.body ?? []).map(candidate);
  }
  const position = known ??
    positionsOn(source, top.line).findLast(({ command }) => command.kind !== "function");
  if (!position) return [];
  const { pipelines, mayEnd } = isCallOf(position.command, "return")
    ? { pipelines: [], mayEnd: true }
    : successorsOf(position);
  return [...new Set(pipelines)].map(candidate)
    .concat(mayEnd ? candidatesAfter(callers, {}, code) : []);
}

function isPrintedAs({ source, pipeline }: Candidate, printed: string): boolean {
  return fingerprint(source.text, pipeline.commands[0]) === fingerprintOfPrinted(printed);
}

/** Such a command may run a subshell that is written elsewhere. */
function runsOtherCode({ command }: Position): boolean {
  const name = nameOf(command) ?? "";
  return ["builtin", "eval", ...SOURCING_COMMANDS].includes(name) || /^"?\$/.test(name);
}

function isSubshell({ pipeline }: Candidate): boolean {
  return pipeline.commands.every(({ kind }) => kind === "subshell");
}

function mayFailToStart({ kind, redirected }: Command): boolean {
  return kind === "for" || (redirected && kind !== "simple" && kind !== "function");
}

/**
 * A command that failed to start is blamed on its redirection, if it has one, which is on its last
 * line.
 */
function blame(
  { stack, source, pipeline }: Candidate,
  site: Site,
  phase: FailurePhase,
): FailureLocation {
  const isAtEnd = phase === "start" && pipeline.commands[0].redirected;
  const line = source.lines.numberAt(isAtEnd ? pipeline.end - 1 : pipeline.start);
  const frames = stack.map((frame, at) => at === 0 ? { ...frame, line } : frame);
  return { frames, forked: phase === "inside" ? forkedIn(pipeline, site) : undefined };
}
