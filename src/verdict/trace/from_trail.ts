// The last step of the trail is nearly always the command that failed.
// unannounced.ts handles the exceptions.

import { isCallOf, nameOf } from "../../bash/walk.ts";
import { LOAD_EXIT_COMMAND } from "../../protocol/runtime_functions.ts";
import type { TrailStep } from "../../protocol/trail.ts";
import {
  type FailureContext,
  type FailureLocation,
  forkedIn,
  type LocatedStep,
} from "./failure_context.ts";
import { findCallPath } from "./from_stack.ts";
import { type Position, testedBy } from "./positions.ts";
import { hasLength, isSubshellText, type Site } from "./recorded_failure.ts";
import { blameUnannounced } from "./unannounced.ts";

export function blameByTrail(context: FailureContext): FailureLocation | undefined {
  const { site: { steps, command, pipeStatus, ownTraps }, cause } = context;
  // Throughout an ERR trap of the test's own, bash repeats the text of the command that failed.
  const mayHaveHandler = cause === "unseen" || (cause === "exit" && /err|changing/.test(ownTraps));
  const site = mayHaveHandler && siteBeforeErrTrap(context.site);
  if (site) return blameByTrail({ ...context, site, cause: "error" });
  const end = steps.findLastIndex(({ length }) => !mayHaveHandler || !hasLength(command, length));
  const repeats = isSubshellText(command) ? [] : steps.slice(end + 1);
  const last = findAmongRepeats(repeats, context) ?? lastUserStep(end, context);
  if (!last) return undefined;
  const location = blameUnannounced(context, last) ?? blameAnnounced(last, context);
  const piped = pipeStatus.length > 1 ? pipeStatus.length : 0;
  return { ...location, stepsBefore: last.step.number - piped };
}

/**
 * The site as it was before the test's own ERR trap began. Before version 5, bash repeats the failed
 * command's text only for the trap's first command. The trap's commands share a line, which on 3.2
 * is the line that the EXIT trap gets.
 */
function siteBeforeErrTrap(site: Site): Site | undefined {
  const { steps, command, interrupted: [top], interrupted: { length: level } } = site;
  const shared = steps.findLast(({ depth }) => depth <= level)?.line;
  if (shared !== top?.line && hasLength(command, steps.at(-1)?.length ?? 0)) return undefined;
  const own = steps.findLastIndex(({ depth, line }) => depth <= level && line !== shared);
  const first = steps.findIndex(({ depth, length }, at) => {
    const failed = steps[at - 1];
    return at > own && depth === level && failed?.length === length && failed.depth >= level;
  });
  return first < 0 ? undefined : { ...site, steps: steps.slice(0, first), command: "" };
}

/** The step whose line has the failed command, if there is one, and else the first. */
function findAmongRepeats(
  repeats: readonly TrailStep[],
  context: FailureContext,
): LocatedStep | undefined {
  const { site: { steps, command, interrupted }, code } = context;
  const written = repeats.findLast(({ frames: [top] }) => top && code.positionOf(top, command));
  const step = written ?? repeats.find(({ frames }) => code.userFrames(frames).length > 0);
  if (!step) return undefined;
  // A long ERR handler has filled the trail. Its caller's line is the one that failed.
  const [top, ...callers] = code.userFrames(step.frames.slice(-interrupted.length));
  if (!written && step === steps[0] && top) {
    const position = code.positionOf(top, command) ?? code.positionNear(top, step.length);
    return { step, frames: [top, ...callers], position, isEntry: false };
  }
  const [found, next] = [0, 1].map((n) => lastUserStep(steps.indexOf(step) + n, context));
  // If the step called a function that left no step, that function failed in its first command.
  return next?.isEntry && command.split(" ").includes(next.frames[0].name) ? next : found;
}

/** Searches back from `from`, skipping the steps of the runtime's functions and of RETURN traps. */
function lastUserStep(from: number, context: FailureContext): LocatedStep | undefined {
  const { site: { steps, command }, code } = context;
  const [step, before] = [steps[from], steps[from - 1]];
  if (!step) return undefined;
  const isRepeat = before?.length === step.length;
  const [top, ...callers] = code.userFrames(step.frames);
  if (!top) {
    const isSkipped = step.frames.length === 0 || isRepeat;
    return isSkipped ? lastUserStep(from - 1, context) : undefined;
  }
  const located = { step, frames: [top, ...callers] as const, isEntry: false };
  if (top !== step.frames[0]) return lastUserStep(from - 1, context) ?? located;
  if (isRepeat && before.depth < step.depth && top.name !== "source") {
    return { ...located, isEntry: true };
  }
  const position = hasLength(command, step.length) && code.positionOf(top, command) ||
    code.positionNear(top, step.length);
  return !position && isRepeat && lastUserStep(from - 1, context) || { ...located, position };
}

function blameAnnounced(last: LocatedStep, context: FailureContext): FailureLocation {
  const { site, code, cause } = context;
  const { step, frames, frames: [top, ...callers], position, isEntry } = last;
  const earlier = site.steps.slice(0, site.steps.indexOf(step));
  // A loop's status is that of its body, though its condition has run since. `load` exits for a
  // file that ends in a failure.
  const isFromStatus = ["error", "return", "unseen"].includes(cause) ||
    site.command === LOAD_EXIT_COMMAND;
  if (isFromStatus && isLoopCondition(position) && (earlier.at(-1)?.depth ?? 0) >= step.depth) {
    const body = lastUserStep(earlier.length - 1, context);
    if (body) return blameAnnounced(body, { ...context, site: { ...site, pipeStatus: [] } });
  }
  // The function ended before its first command.
  if (isEntry) return { frames: [{ ...top, isApproximate: cause !== "return" }, ...callers] };
  // A sourced file with a syntax error fails after its last good command, so the caller is blamed.
  const hasSyntaxError = top.name === "source" && code.sourceOf(top.file)?.certain === false;
  if (hasSyntaxError && callers.length > 0) return { frames: callers };
  if (code.positionOf(top, site.command) || !position && !hasLength(site.command, step.length)) {
    return { frames, forked: position && forkedIn(position.pipeline, site) };
  }
  // bash numbers the lines of eval's text from the eval's own line, so they do not match the file.
  const call = earlier.slice(earlier.findLastIndex(({ depth }) => depth < step.depth) + 1)
    .findLast(({ frames: [frame], length, depth, line }) => {
      const near = frame && depth === step.depth && code.positionNear(frame, length);
      return near && line <= top.line && isCallOf(near.command, "eval");
    });
  if (call && hasLength(site.command, step.length)) {
    return { frames: [{ ...top, line: call.line }, ...callers] };
  }
  // The trail has none of a callee's steps after `set +T`, or once a trap has called another function.
  const callee = position && code.functionNamed(nameOf(position.command) ?? "");
  const inner = callee && findCallPath(site.command, callee, code) || [];
  const forked = position && forkedIn(position.pipeline, site);
  return { frames: inner[0]?.isApproximate ? frames : [...inner, ...frames], forked };
}

function isLoopCondition(position?: Position): boolean {
  if (!position || isCallOf(position.command, "exit")) return false;
  return position.command.kind === "for" || testedBy(position)?.kind === "while";
}
