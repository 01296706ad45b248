// The frames of a failure, innermost first. They come from the trail of commands where the shell
// kept one, and else from its stack. A line that neither settles is left out, and never guessed.

import type { Command } from "../../bash/syntax.ts";
import type { CodeMap } from "./code_map.ts";
import type { BlamedFrame, Evidence, Site } from "./evidence.ts";
import { blameByStack } from "./from_stack.ts";
import { blameByTrail, type Finding, type Witnesses } from "./from_trail.ts";
import { spansLine } from "./positions.ts";

export function locate(evidence: Evidence, code: CodeMap, output: () => string): BlamedFrame[] {
  const { failure: { cause, entry }, site, subshells } = evidence;
  if (!site) return [];
  return framesOf({ site, cause, entry, code, output }, subshells);
}

function framesOf(witnesses: Witnesses, subshells: Evidence["subshells"]): BlamedFrame[] {
  const finding = blameByTrail(witnesses) ?? blameByStack(witnesses);
  return (finding.forked && insideOf(finding, finding.forked, witnesses, subshells)) ??
    finding.frames;
}

/** A compound command that ran in a process of its own may have recorded its own failure. */
function insideOf(
  { frames, stepsBefore }: Finding,
  forked: Command,
  witnesses: Witnesses,
  subshells: Evidence["subshells"],
): BlamedFrame[] | undefined {
  const [top] = frames;
  const source = top && witnesses.code.sourceOf(top.file);
  if (!top || !source) return undefined;
  // A pipeline's other commands may have failed too, so the last record need not be the one.
  const candidates = Math.max(1, witnesses.site.pipeStatus.length);
  for (let at = subshells.length - 1; at >= Math.max(0, subshells.length - candidates); at--) {
    const site = subshells[at]?.();
    if (!site || !startedFrom(site, witnesses.site, stepsBefore)) continue;
    const cause = site.status === "" ? "exit" : "error";
    const inner = framesOf({ ...witnesses, site, cause }, subshells.slice(0, at));
    const { file, name, line = 0 } = inner.at(-frames.length) ?? {};
    if (file === top.file && name === top.name && spansLine(source, forked, line)) return inner;
  }
}

/** A subshell inherits the trail, which tells this run of it from an earlier one. */
function startedFrom(inner: Site, outer: Site, stepsBefore = 0): boolean {
  if (inner.status !== "" && !outer.pipeStatus.includes(Number(inner.status))) return false;
  const { steps } = inner;
  return !steps || !outer.steps ||
    outer.steps.slice(0, stepsBefore).every(({ line, command }, at) =>
      steps[at]?.line === line && steps[at].command === command
    );
}
