// Finds a failure without a trail, from the stack and the failed command's text. bash gives a
// caller's line correctly, but the line of the frame that a trap interrupted must be checked.

import { fingerprint, fingerprintOfPrinted } from "../../bash/fingerprint.ts";
import { nameOf, ownCommands } from "../../bash/walk.ts";
import type { Frame } from "../../protocol/fields.ts";
import type { CodeMap } from "./code_map.ts";
import { type FailureContext, type FailureLocation, forkedIn } from "./failure_context.ts";
import { positionsOn } from "./positions.ts";
import { type BlamedFrame, isSubshellText } from "./recorded_failure.ts";

type Callee = Omit<Frame, "line">;

export function blameByStack(context: FailureContext): FailureLocation {
  const { site, code, entry } = context;
  const frames = code.userFrames(site.stack.frames);
  const [top, ...callers] = frames;
  if (!top) {
    const topLevel = { name: "source", file: code.subject.rewrittenPath };
    const called = entry === "" ? topLevel : code.functionNamed(entry);
    return { frames: called ? findCallPath(site.command, called, code) : [] };
  }
  if (top !== site.interrupted[0] || site.whose === "zsh") return { frames };
  const location = context.cause === "error" ? blameReportedLine(top, context) : undefined;
  const inner = location?.frames ?? findCallPath(site.command, top, code);
  return { ...location, frames: [...inner, ...callers] };
}

/**
 * The frames from a function down to a command. Where several call paths fit, the line is
 * approximate.
 */
export function findCallPath(
  printed: string,
  { name, file }: Callee,
  code: CodeMap,
): BlamedFrame[] {
  const wanted = fingerprintOfPrinted(printed);
  const found = new Map<string, BlamedFrame[] | undefined>();
  const below = (name: string): BlamedFrame[] | undefined => {
    const callee = found.has(name) ? undefined : code.functionNamed(name);
    // The entry is set before the search, so that a recursive function ends it.
    if (callee) found.set(name, undefined).set(name, within({ name, file: callee.file }));
    return found.get(name);
  };
  const within = (frame: Callee): BlamedFrame[] | undefined => {
    const source = code.sourceOf(frame.file);
    const body = frame.name === "source" ? source?.body : code.functionNamed(frame.name)?.node.body;
    if (!source || !body) return undefined;
    const [path, another] = ownCommands(body).flatMap((command) => {
      const isWanted = !("bodies" in command) && fingerprint(source.text, command) === wanted;
      const inner = isWanted ? [] : below(nameOf(command)?.replace(/["'\\]/g, "") ?? "");
      return inner ? [[...inner, { ...frame, line: source.lines.numberAt(command.start) }]] : [];
    });
    return another ? [approximateStartOf(frame, code)] : path;
  };
  return within({ name, file }) ?? [approximateStartOf({ name, file }, code)];
}

function approximateStartOf(callee: Callee, code: CodeMap): BlamedFrame {
  const found = code.functionNamed(callee.name);
  const line = found?.source.lines.numberAt(found.node.start) ?? 1;
  return { ...callee, line, isApproximate: true };
}

/**
 * Checks the line that the ERR trap got. Old versions of bash get it wrong, and all do for a
 * redirection.
 */
function blameReportedLine(
  top: Frame,
  { site, code }: FailureContext,
): FailureLocation | undefined {
  const source = code.sourceOf(top.file);
  if (!source) return undefined;
  const own = code.positionOf(top, site.command)?.pipeline;
  if (site.pipeStatus.every((status) => status === 0) && !own?.negated) {
    return { frames: [{ ...top, isApproximate: true }] };
  }
  if (own) return { frames: [top], forked: forkedIn(own, site) };
  const onLine = positionsOn(source, top.line).map(({ command }) => command);
  const forked = isSubshellText(site.command) && onLine.findLast(({ kind }) => kind === "subshell");
  if (forked) return { frames: [{ ...top, line: source.lines.numberAt(forked.start) }], forked };
  const [call, another] = onLine.filter(({ kind }) => kind === "simple");
  if (!call) return undefined;
  const callee = code.functionNamed(nameOf(call) ?? "");
  const inner = callee ? findCallPath(site.command, callee, code) : [];
  return { frames: another || inner[0]?.isApproximate ? [top] : [...inner, top] };
}
