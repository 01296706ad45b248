// The frames of a failure, innermost first. They come from the trail of commands where the shell
// kept one, and else from its stack. A line that neither settles is left out, and never guessed.

import type { CodeMap } from "./code_map.ts";
import type { BlamedFrame, Evidence, Site } from "./evidence.ts";
import { blameByStack } from "./from_stack.ts";
import { blameByTrail } from "./from_trail.ts";
import { spansLine } from "./positions.ts";
import type { Finding, Witnesses } from "./witnesses.ts";

type Subshells = Pick<Evidence, "subshells" | "subshellLogs"> & { readonly level: number };

export function locate(evidence: Evidence, code: CodeMap, output: () => string): BlamedFrame[] {
  const { failure: { cause, entry }, site } = evidence;
  return site ? framesOf({ site, cause, entry, code, output }, { ...evidence, level: 0 }) : [];
}

/** A compound command that ran in a process of its own may have left evidence of its own. */
function framesOf(witnesses: Witnesses, subshells: Subshells): BlamedFrame[] {
  const finding = blameByTrail(witnesses) ?? blameByStack(witnesses);
  const { frames, frames: [top], forked } = finding;
  const source = top && witnesses.code.sourceOf(top.file);
  if (!forked || !top || !source) return frames;
  for (const inner of tracesOfSubshells(witnesses, finding, subshells)) {
    const { file, name, line = 0 } = inner.at(-frames.length) ?? {};
    const isInside = file === top.file && name === top.name && spansLine(source, forked, line);
    if (isInside) return inner;
  }
  return frames;
}

/** Of those that began since the step before: first by their ERR trap, and then by their log. */
function* tracesOfSubshells(
  witnesses: Witnesses,
  { stepsBefore = 0 }: Finding,
  { subshells, subshellLogs, level }: Subshells,
): Generator<BlamedFrame[]> {
  const outer = witnesses.site;
  const below = { subshellLogs, level: level + 1 };
  // A pipeline's other commands may have failed too, so the last record need not be the one.
  const first = Math.max(0, subshells.length - Math.max(1, outer.pipeStatus.length));
  for (let at = subshells.length - 1; at >= first; at--) {
    const site = subshells[at]?.();
    if (!site || !isForkOf(outer, site, stepsBefore)) continue;
    const earlier = subshells.slice(0, at);
    yield framesOf({ ...witnesses, site, cause: "error" }, { ...below, subshells: earlier });
  }
  const inherited = outer.steps ?? [];
  const logs = subshellLogs().filter((log) =>
    log.level === below.level && stepsBefore <= log.from && log.from <= inherited.length
  );
  for (const { from, steps } of logs.toReversed()) {
    if (!steps) return;
    const site = {
      ...outer,
      command: "",
      pipeStatus: [],
      steps: [...inherited.slice(0, from), ...steps],
    };
    yield framesOf({ ...witnesses, site, cause: "unseen" }, { ...below, subshells: [] });
  }
}

/** A subshell inherits the trail, which tells this run of it from an earlier one. */
function isForkOf(outer: Site, { status, steps }: Site, stepsBefore: number): boolean {
  if (!outer.pipeStatus.includes(Number(status))) return false;
  return !steps || !outer.steps ||
    outer.steps.slice(0, stepsBefore).every(({ line, command }, at) =>
      steps[at]?.line === line && steps[at].command === command
    );
}
