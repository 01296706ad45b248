// bash announces to the DEBUG trap neither a subshell, nor the redirections and words of a compound
// command. If one of those failed, it is among the commands that can follow the last step.

import { fingerprint, fingerprintOfPrinted } from "../../bash/fingerprint.ts";
import type { Source } from "../../bash/source.ts";
import type { Command, Pipeline } from "../../bash/syntax.ts";
import { isCallOf, nameOf } from "../../bash/walk.ts";
import type { Frame } from "../../protocol/fields.ts";
import { RUNTIME_FUNCTIONS } from "../../protocol/runtime_functions.ts";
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
import {
  type Finding,
  forkedIn,
  type Located,
  placeNamedByBash,
  type Witnesses,
} from "./witnesses.ts";

const SOURCING_COMMANDS = ["source", ".", RUNTIME_FUNCTIONS.load];

/** A pipeline that may have run after the last step, in the first of these frames. */
interface Suspect {
  readonly stack: readonly Frame[];
  readonly source: Source;
  readonly pipeline: Pipeline;
}

/** Whether a compound command failed before it could start, or while it ran. */
type How = "start" | "inside";

/** Undefined if nothing says that the last step is not the one at fault. */
export function blameUnannounced(witnesses: Witnesses, end: Located): Finding | undefined {
  const { site, site: { pipeStatus }, cause, code } = witnesses;
  const { frames: [step, ...callers], position } = end;
  const isExit = /^(?:builtin )?exit\b/.test(site.command);
  if (cause.startsWith("SIG")) return undefined;
  if (isExit || (position && isCallOf(position.command, "exit"))) return undefined;
  // It failed inside one of our functions, such as `run`, so nothing after that call has run.
  const { interrupted } = site;
  const isInRuntime = code.sources.isRuntime(interrupted[0]?.file ?? "");
  if (cause === "error" && interrupted.length > end.step.depth && isInRuntime) return undefined;
  const suspects = suspectsAfter(end.frames, end, code);
  const blameOneOf = (some: readonly Suspect[], how: How): Finding | undefined =>
    some.length > 1 ? approximate : some[0] && blame(some[0], site, how);
  const approximate = { frames: [{ ...step, isApproximate: true }, ...callers] };
  const unstartable = suspects.filter(({ pipeline }) => mayFailToStart(pipeline.commands[0]));
  const hasSucceeded = pipeStatus.length > 0 && pipeStatus.every((status) => status === 0) &&
    !position?.pipeline.negated;

  // After a fatal expansion PIPESTATUS says nothing, but bash's own message has a line.
  const named = cause === "exit" || cause === "unseen"
    ? placeNamedByBash(witnesses)?.line
    : undefined;
  const isNamed = ({ source, pipeline }: Suspect): boolean =>
    spansLine(source, pipeline, named ?? 0);
  if (named !== undefined && named !== step.line && unstartable.some(isNamed)) {
    return blameOneOf(unstartable.filter(isNamed), "start");
  }
  if (
    hasSucceeded &&
    (cause !== "exit" || end.isEntry || (named !== undefined && named !== step.line))
  ) {
    // A sourced file that fails in its first command has left no step.
    const place = placeNamedByBash(witnesses);
    const isSourcing = position && isCallOf(position.command, ...SOURCING_COMMANDS);
    const isInSourced = isSourcing && place && place.file !== step.file &&
      code.sourceOf(place.file);
    if (isInSourced) return { frames: [{ name: "source", ...place }, ...end.frames] };
    if (unstartable[0] || cause !== "return") return blameOneOf(unstartable, "start");
  }
  if (pipeStatus.length > 1 && position?.pipeline.commands.length !== pipeStatus.length) {
    const piped = suspects.filter(({ pipeline }) => pipeline.commands.length === pipeStatus.length);
    if (piped.length > 0) return blameOneOf(piped, "inside");
  }
  if (pipeStatus.length <= 1 && isSubshellText(site.command)) {
    const isWritten = suspects.some((each) => isSubshell(each) && isPrintedAs(each, site.command));
    if (!isWritten && position && runsOtherCode(position)) return undefined;
    return blameOneOf(failedSubshells(site, suspects), "inside") ?? approximate;
  }
  if ((cause === "exit" && !end.isEntry) || !wasNotLast(witnesses, end, suspects)) return undefined;
  // Old versions do not name a subshell, and neither does a log.
  const silent = suspects.filter((each) => unstartable.includes(each) || isSubshell(each));
  return blameOneOf(silent, silent.some(isSubshell) ? "inside" : "start");
}

/** A heading, a condition or the left of `||` fails nothing, and a function ends only after its last statement. */
function wasNotLast(
  { site, cause }: Witnesses,
  { frames: [step], step: { depth }, position, isEntry }: Located,
  suspects: readonly Suspect[],
): boolean {
  if (!position) return isEntry;
  if ("bodies" in position.command || testedBy(position)?.kind === "if") return true;
  const { statement, pipeline } = position;
  if (statement.operators[statement.pipelines.indexOf(pipeline)] === "||") return true;
  return (cause === "unseen" || depth > site.interrupted.length) &&
    suspects.some(({ stack: [caller], source, pipeline }) =>
      caller === step
        ? pipeline.start > statement.end
        // In a teardown errexit is off, so the callers went on too.
        : cause === "return" && source.lines.numberAt(pipeline.start) > (caller?.line ?? 0)
    );
}

function failedSubshells(site: Site, suspects: readonly Suspect[]): Suspect[] {
  // A trap is told the line on which the subshell ends, though old versions tell it wrongly.
  const [told] = site.interrupted;
  const isEqual = (suspect: Suspect): boolean => isPrintedAs(suspect, site.command);
  const isTold = ({ stack, source, pipeline }: Suspect): boolean =>
    stack[0]?.file === told?.file && spansLine(source, pipeline, told?.line ?? 0);
  let subshells = suspects.filter(isSubshell);
  for (const test of [isEqual, isTold]) {
    if (subshells.some(test)) subshells = subshells.filter(test);
  }
  return subshells;
}

function suspectsAfter(
  stack: readonly Frame[],
  { position: known, isEntry }: Partial<Located>,
  code: CodeMap,
): Suspect[] {
  const [top, ...callers] = stack;
  const source = top && code.sourceOf(top.file);
  if (!top || !source || code.sources.isOurs(top.file)) {
    return top ? suspectsAfter(callers, {}, code) : [];
  }
  const suspect = (pipeline: Pipeline): Suspect => ({ stack, source, pipeline });
  if (isEntry) return openersOf(code.functionNamed(top.name)?.node.body ?? []).map(suspect);
  const position = known ??
    positionsOn(source, top.line).findLast(({ command }) => command.kind !== "function");
  if (!position) return [];
  const { pipelines, mayEnd } = isCallOf(position.command, "return")
    ? { pipelines: [], mayEnd: true }
    : followersOf(position);
  return [...new Set(pipelines)].map(suspect)
    .concat(mayEnd ? suspectsAfter(callers, {}, code) : []);
}

function isPrintedAs({ source, pipeline }: Suspect, printed: string): boolean {
  return fingerprint(source.text, pipeline.commands[0]) === fingerprintOfPrinted(printed);
}

/** Such a command may run a subshell that is written elsewhere. */
function runsOtherCode({ command }: Position): boolean {
  const name = nameOf(command) ?? "";
  return ["builtin", "eval", ...SOURCING_COMMANDS].includes(name) || /^"?\$/.test(name);
}

function isSubshell({ pipeline }: Suspect): boolean {
  return pipeline.commands.every(({ kind }) => kind === "subshell");
}

function mayFailToStart({ kind, redirected }: Command): boolean {
  return kind === "for" || (redirected && kind !== "simple" && kind !== "function");
}

/** What failed to start is named by its redirection, which is at its end, if it has one. */
function blame({ stack, source, pipeline }: Suspect, site: Site, how: How): Finding {
  const isAtEnd = how === "start" && pipeline.commands[0].redirected;
  const line = source.lines.numberAt(isAtEnd ? pipeline.end - 1 : pipeline.start);
  const frames = stack.map((frame, at) => at === 0 ? { ...frame, line } : frame);
  return { frames, forked: how === "inside" ? forkedIn(pipeline, site) : undefined };
}
