// Without a trail there is the stack, and the failed command's text. A frame that has called
// another has its true line. One that a trap interrupted has it only if its line bears that out.

import { fingerprint, fingerprintOfPrinted } from "../../bash/fingerprint.ts";
import { nameOf, ownCommands } from "../../bash/walk.ts";
import type { Frame } from "../../protocol/fields.ts";
import type { CodeMap } from "./code_map.ts";
import { type BlamedFrame, isSubshellText } from "./evidence.ts";
import { positionsOn } from "./positions.ts";
import { type Finding, forkedIn, type Witnesses } from "./witnesses.ts";

type Callee = Omit<Frame, "line">;

export function blameByStack(witnesses: Witnesses): Finding {
  const { site, code, entry } = witnesses;
  const frames = code.userFrames(site.stack.frames);
  const [top, ...callers] = frames;
  if (!top) {
    const topLevel = { name: "source", file: code.subject.rewrittenPath };
    const called = entry === "" ? topLevel : code.functionNamed(entry);
    return { frames: called ? searchFor(site.command, called, code) : [] };
  }
  if (top !== site.interrupted[0] || site.whose === "zsh") return { frames };
  const finding = witnesses.cause === "error" ? onItsLine(top, witnesses) : undefined;
  const inner = finding?.frames ?? searchFor(site.command, top, code);
  return { ...finding, frames: [...inner, ...callers] };
}

/** The frames from a function down to a command, as far as the source leaves only one way there. */
export function searchFor(printed: string, { name, file }: Callee, code: CodeMap): BlamedFrame[] {
  const wanted = fingerprintOfPrinted(printed);
  const found = new Map<string, BlamedFrame[] | undefined>();
  const below = (name: string): BlamedFrame[] | undefined => {
    const callee = found.has(name) ? undefined : code.functionNamed(name);
    // The first entry ends a recursion.
    if (callee) found.set(name, undefined).set(name, within({ name, file: callee.file }));
    return found.get(name);
  };
  const within = (frame: Callee): BlamedFrame[] | undefined => {
    const source = code.sourceOf(frame.file);
    const body = frame.name === "source" ? source?.body : code.functionNamed(frame.name)?.node.body;
    if (!source || !body) return undefined;
    const [way, another] = ownCommands(body).flatMap((command) => {
      const isWanted = !("bodies" in command) && fingerprint(source.text, command) === wanted;
      const inner = isWanted ? [] : below(nameOf(command)?.replace(/["'\\]/g, "") ?? "");
      return inner ? [[...inner, { ...frame, line: source.lines.numberAt(command.start) }]] : [];
    });
    return another ? [opening(frame, code)] : way;
  };
  return within({ name, file }) ?? [opening({ name, file }, code)];
}

function opening(callee: Callee, code: CodeMap): BlamedFrame {
  const found = code.functionNamed(callee.name);
  const line = found?.source.lines.numberAt(found.node.start) ?? 1;
  return { ...callee, line, isApproximate: true };
}

/** The ERR trap is told a line, which old versions get wrong, as all do for a redirection. */
function onItsLine(top: Frame, { site, code }: Witnesses): Finding | undefined {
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
  const inner = callee ? searchFor(site.command, callee, code) : [];
  return { frames: another || inner[0]?.isApproximate ? [top] : [...inner, top] };
}
