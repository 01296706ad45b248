// The last step of the trail is nearly always the command that failed. unannounced.ts has the rest.

import type { Step } from "../../protocol/trail.ts";
import type { CodeMap } from "./code_map.ts";
import { isSubshellText } from "./evidence.ts";
import { positionsOn, testedBy } from "./positions.ts";
import { blameUnannounced } from "./unannounced.ts";
import { type Finding, forkedIn, type Witnesses } from "./witnesses.ts";

export function blameByTrail(witnesses: Witnesses): Finding | undefined {
  const { site, code } = witnesses;
  const all = site.steps ?? [];
  const last = beforeOwnTrap(all, lastStepOf(all, code), witnesses);
  if (last < 0) return undefined;
  const stepsBefore = last + 1 - (site.pipeStatus.length > 1 ? site.pipeStatus.length : 0);
  const stack = stackAt(all, genuineStep(all, last, witnesses), code);
  const isEntering = isFunctionEntry(all, last, code);
  const unannounced = blameUnannounced(witnesses, {
    stack: isEntering ? stackAt(all, last, code) : stack,
    isEntering,
    inTrap: isSubshellText(all[last + 1]?.command ?? "") ? stackAt(all, last + 1, code) : undefined,
  });
  return { ...unannounced ?? blameAnnounced(witnesses, all, last), stepsBefore };
}

/** No real step is a subshell, so those that say they are belong to a trap that one set off. */
function lastStepOf(steps: readonly Step[], code: CodeMap): number {
  const isReal = ({ file, command }: Step): boolean =>
    !code.sources.isRuntime(file) && !isSubshellText(command);
  const last = steps.findLastIndex(isReal);
  // Once a sourced file has been left, the traps of its caller have the text of that call again.
  const other = steps.findLastIndex((step, at) =>
    at < last && step.command !== steps[last]?.command
  );
  if (!isSubshellText(steps[other]?.command ?? "")) return last;
  const call = steps.slice(0, other).findLastIndex(isReal);
  return steps[call]?.command === steps[last]?.command ? call : last;
}

/** In bash 3.2 the steps of a test's own ERR trap have their own text, though on no line of theirs. */
function beforeOwnTrap(steps: readonly Step[], last: number, { cause, code }: Witnesses): number {
  if (cause !== "exit" || !steps.some(({ command }) => /^trap .* ERR\b/s.test(command))) {
    return last;
  }
  const isStray = (step: Step): boolean => !isWritten(step, code);
  const stray = stackAt(steps, last, code).findLast(isStray);
  const failed = steps.slice(0, stray ? steps.indexOf(stray) : 0)
    .findLastIndex((step) => !code.sources.isRuntime(step.file) && !isStray(step));
  return failed < 0 || steps[failed]?.command === steps[last]?.command ? last : failed;
}

function isWritten(step: Step, code: CodeMap): boolean {
  const line = code.sourceOf(step.file)?.lines.get(step.line) ?? "";
  const [firstWord = ""] = step.command.split(/[\s=]/, 1);
  return line.includes(firstWord) || code.positionOf(step, step.command) !== undefined;
}

function blameAnnounced(witnesses: Witnesses, steps: readonly Step[], last: number): Finding {
  const { site, code, cause } = witnesses;
  const at = genuineStep(steps, last, witnesses);
  const stack = stackAt(steps, at, code);
  const [top, ...callers] = stack;
  if (!top) return { frames: [] };
  // A loop's status is that of its body, though its condition has run since.
  // `load` exits for a file that ends in a failure.
  const isStatus = ["error", "return", "unseen"].includes(cause) ||
    site.command === "builtin exit 1";
  const condition = isStatus && !/^(?:builtin )?exit\b/.test(top.command) &&
    stack.find((step) => isLoopCondition(step, code));
  const before = condition ? steps.lastIndexOf(condition) - 1 : -1;
  if (condition && (steps[before]?.depth ?? 0) >= condition.depth) {
    const end = steps.findLastIndex(({ file }, at) =>
      at <= before && !code.sources.isRuntime(file)
    );
    return blameAnnounced({ ...witnesses, site: { ...site, pipeStatus: [] } }, steps, end);
  }
  // It was stopped before its first command.
  if (isFunctionEntry(steps, at, code) && cause !== "return") {
    return { frames: [{ ...top, line: undefined }, ...callers] };
  }
  // A sourced file with a syntax error fails after its last command, and through no fault of that.
  const isUnread = top.name === "source" && callers.length > 0 &&
    code.sourceOf(top.file)?.certain === false;
  const own = code.positionOf(top, top.command)?.pipeline;
  return isUnread ? { frames: callers } : { frames: stack, forked: own && forkedIn(own, site) };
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

function isFunctionEntry(steps: readonly Step[], at: number, code: CodeMap): boolean {
  const [before, step] = [steps[at - 1], steps[at]];
  return before !== undefined && step?.command === before.command && step.depth > before.depth &&
    !code.positionOf(step, step.command);
}

function isLoopCondition(step: Step, code: CodeMap): boolean {
  const source = code.sourceOf(step.file);
  if (!source || code.sources.isOurs(step.file)) return false;
  const position = code.positionOf(step, step.command);
  if (position) return testedBy(position)?.kind === "while";
  return step.command.startsWith("((") &&
    positionsOn(source, step.line).some(({ command: { kind, start } }) =>
      kind === "for" && source.lines.numberAt(start) === step.line
    );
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
  return isWritten(step, code) ? undefined : call;
}
