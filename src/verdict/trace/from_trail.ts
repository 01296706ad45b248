// The last step of the trail is nearly always the command that failed. The exceptions are the
// commands that bash does not announce: subshells, and the redirections and words of compound ones.

import { fingerprint, fingerprintOfPrinted } from "../../bash/fingerprint.ts";
import type { Source } from "../../bash/source.ts";
import type { Command, Pipeline } from "../../bash/syntax.ts";
import { isCallOf } from "../../bash/walk.ts";
import type { Step } from "../../protocol/trail.ts";
import type { CodeMap } from "./code_map.ts";
import { type BlamedFrame, isSubshellText, type Site } from "./evidence.ts";
import { followersOf, openersOf, positionsOn, spansLine } from "./positions.ts";

export interface Witnesses {
  readonly site: Site;
  readonly cause: string;
  /** The hook or test that the runtime had called. */
  readonly entry: string;
  readonly code: CodeMap;
  /** The end of what the shell printed, where bash may have named a line itself. */
  readonly output: () => string;
}

export interface Finding {
  readonly frames: BlamedFrame[];
  /** The compound command that failed, if it had a process of its own. */
  readonly forked?: Command;
  /** How many steps there had been when that process began, at least. */
  readonly stepsBefore?: number;
}

/** A pipeline that may have run after the last step, in the first of these frames. */
interface Suspect {
  readonly stack: readonly Step[];
  readonly source: Source;
  readonly pipeline: Pipeline;
}

export function blameByTrail(witnesses: Witnesses): Finding | undefined {
  const { site, code } = witnesses;
  // No real step is a subshell, so those that say they are belong to a trap that one set off.
  const steps = site.steps?.filter(({ command }) => !isSubshellText(command)) ?? [];
  const last = steps.findLastIndex(({ file }) => !code.sources.isRuntime(file));
  if (last < 0) return undefined;
  const stack = stackAt(steps, genuineStep(steps, last, witnesses), code);
  const [top] = stack;
  if (!top) return undefined;
  const isEntering = isFunctionEntry(steps, last) && !code.positionOf(steps[last]!, top.command);
  const own = code.positionOf(top, top.command)?.pipeline;
  const suspects = suspectsAfter(isEntering ? stackAt(steps, last, code) : stack, isEntering, code);
  const finding = blameUnannounced(witnesses, top, own, suspects) ??
    { frames: withoutUnreadFiles(stack, code), forked: own && forkedIn(own, site) };
  // Only a test's or a hook's own first line is left: it was stopped before its first command.
  const hasNoCommand = finding.frames[0] === steps[last] && isEntering &&
    witnesses.cause !== "return";
  return {
    ...finding,
    frames: hasNoCommand ? [{ ...top, line: undefined }, ...stack.slice(1)] : finding.frames,
    stepsBefore: last + 1 - (site.pipeStatus.length > 1 ? site.pipeStatus.length : 0),
  };
}

/**
 * bash repeats a command's text on entering the function that it calls, and throughout a trap that
 * it sets off. The genuine step is the one whose line has that command.
 */
function genuineStep(steps: readonly Step[], last: number, { code, cause }: Witnesses): number {
  const isRepeat = (step?: Step): step is Step =>
    step?.command === steps[last]?.command && !code.sources.isRuntime(step?.file ?? "");
  if (!isRepeat(steps[last - 1])) return last;
  let at = last;
  for (let step = steps[at]; isRepeat(step); step = steps[--at]) {
    if (code.positionOf(step, step.command)) return at;
  }
  // A teardown that runs inside the EXIT trap has that one text throughout.
  return cause === "return" ? last : at + 1;
}

function isFunctionEntry(steps: readonly Step[], at: number): boolean {
  const [before, step] = [steps[at - 1], steps[at]];
  return before !== undefined && step?.command === before.command && step.depth > before.depth;
}

/** The last step at each lower depth is the call. A teardown may run on top of the test's stack. */
function stackAt(steps: readonly Step[], last: number, code: CodeMap): Step[] {
  const stack: Step[] = [];
  let depth = Infinity;
  for (let at = last; at >= 0; at--) {
    const step = steps[at];
    if (!step || step.depth >= depth) continue;
    if (step.name === "__ft_call" || step.name === "__ft_tear_down") break;
    depth = step.depth;
    if (!code.sources.isRuntime(step.file)) stack.push(evalAround(steps, at, code) ?? step);
  }
  return stack;
}

/** bash counts the lines of eval's text on from the eval, where the file has something else. */
function evalAround(steps: readonly Step[], at: number, code: CodeMap): Step | undefined {
  const step = steps[at];
  if (!step) return undefined;
  const call = steps.slice(0, at).findLast(({ depth, command }) =>
    depth < step.depth || (depth === step.depth && /^(?:builtin )?eval /.test(command))
  );
  if (call?.depth !== step.depth || call.line > step.line) return undefined;
  const written = code.sourceOf(step.file)?.lines.get(step.line) ?? "";
  const [firstWord = ""] = step.command.split(/[\s=]/, 1);
  return code.positionOf(step, step.command) || written.includes(firstWord) ? undefined : call;
}

/** A sourced file with a syntax error fails after its last command, and through no fault of that. */
function withoutUnreadFiles(stack: readonly Step[], code: CodeMap): Step[] {
  const [top, ...callers] = stack;
  const isUnread = top?.name === "source" && callers.length > 0 &&
    code.sourceOf(top.file)?.certain === false;
  return isUnread ? callers : [...stack];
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
  return [...pipelines.map(suspect), ...mayEnd ? suspectsAfter(callers, false, code) : []];
}

/** Undefined if nothing says that the last step is not the one at fault. */
function blameUnannounced(
  witnesses: Witnesses,
  step: Step,
  own: Pipeline | undefined,
  suspects: readonly Suspect[],
): Finding | undefined {
  const { site, cause } = witnesses;
  const { pipeStatus } = site;
  if (cause.startsWith("SIG") || /^(?:builtin )?exit\b/.test(step.command)) return undefined;
  const among = (test: (pipeline: Pipeline, source: Source) => boolean): Suspect[] =>
    suspects.filter(({ pipeline, source }) => test(pipeline, source));
  const hasSucceeded = pipeStatus.every((status) => status === 0) && !own?.negated;
  const named = cause === "exit" ? lineNamedByBash(witnesses) : undefined;
  if (cause === "exit" ? named !== undefined && named !== step.line : hasSucceeded) {
    const unstarted = among((pipeline, source) =>
      mayFailToStart(pipeline.commands[0]) &&
      (hasSucceeded || spansLine(source, pipeline, named ?? 0))
    );
    const finding = blameOneOf(unstarted, site, ({ commands: [first] }) => first.redirected);
    if (finding || hasSucceeded) return finding;
  }
  if (pipeStatus.length > 1) {
    if (own?.commands.length === pipeStatus.length) return undefined;
    return blameOneOf(among(({ commands }) => commands.length === pipeStatus.length), site);
  }
  const subshells = among(({ commands }) => commands.every(({ kind }) => kind === "subshell"));
  if (isSubshellText(site.command)) {
    const wanted = fingerprintOfPrinted(site.command);
    const equal = subshells.filter(({ pipeline: { commands: [first] }, source }) =>
      first && fingerprint(source.text, first) === wanted
    );
    return blameOneOf(equal.length > 0 ? equal : subshells, site) ??
      { frames: [{ ...step, line: undefined }] };
  }
  // Old versions do not name a subshell. But if its function has returned, a later one has run.
  const hasReturned = !site.stack.frames.some(({ name }) => name === step.name);
  const isLater = ({ source, pipeline, stack }: Suspect): boolean =>
    source.lines.numberAt(pipeline.start) > (stack[0]?.line ?? 0);
  return hasReturned && cause !== "exit" ? blameOneOf(subshells.filter(isLater), site) : undefined;
}

function mayFailToStart({ kind, redirected }: Command): boolean {
  return kind === "for" || (redirected && kind !== "simple" && kind !== "function");
}

/** After a fatal expansion PIPESTATUS says nothing, but bash's own message has a line. */
function lineNamedByBash({ output }: Witnesses): number | undefined {
  const named = [...output().matchAll(/: line (\d+): /g)].at(-1)?.[1];
  return named === undefined ? undefined : Number(named);
}

/** A redirection is at its command's end. */
function blameOneOf(
  suspects: readonly Suspect[],
  site: Site,
  isAtEnd: (pipeline: Pipeline) => boolean = () => false,
): Finding | undefined {
  const interrupted = site.stack.frames.find(({ name }) => name === suspects[0]?.stack[0]?.name);
  const distinct = [...new Map(suspects.map((each) => [each.pipeline, each])).values()];
  const onLine = distinct.filter(({ source, pipeline }) =>
    isSubshellText(site.command) && spansLine(source, pipeline, interrupted?.line ?? 0)
  );
  const [suspect, another] = onLine.length > 0 ? onLine : distinct;
  const [top, ...callers] = suspect?.stack ?? [];
  if (!suspect || !top) return undefined;
  if (another) return { frames: [{ ...top, line: undefined }, ...callers] };
  const { source, pipeline } = suspect;
  const line = source.lines.numberAt(isAtEnd(pipeline) ? pipeline.end - 1 : pipeline.start);
  return { frames: [{ ...top, line }, ...callers], forked: forkedIn(pipeline, site) };
}

/** The command that gave a pipeline its status, if it is a compound one. */
export function forkedIn({ commands }: Pipeline, { pipeStatus }: Site): Command | undefined {
  const command = commands[Math.max(0, pipeStatus.findLastIndex((status) => status !== 0))];
  const isForked = commands.length > 1 || command?.kind === "subshell";
  return command && isForked && "bodies" in command ? command : undefined;
}
