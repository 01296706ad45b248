// The frames of a failure, innermost first. They come from the trail of commands where the shell
// kept one, and else from its stack.

import { decodeTrail, type SubshellLog } from "../../protocol/trail.ts";
import { type BlamedFrame, type Evidence, siteOf } from "./evidence.ts";
import { blameByStack } from "./from_stack.ts";
import { blameByTrail } from "./from_trail.ts";
import { spansLine } from "./positions.ts";
import type { Finding, Witnesses } from "./witnesses.ts";

/** What the subshells below some level have left. */
interface Subshells {
  readonly level: number;
  readonly sites: Evidence["subshells"];
  readonly logs: () => readonly SubshellLog[];
}

export function locate(
  { failure: { cause, entry }, site, subshells }: Evidence,
  { code, output, logs }: Pick<Witnesses, "code" | "output"> & Pick<Subshells, "logs">,
): readonly BlamedFrame[] {
  if (!site) return [];
  return framesOf({ site, cause, entry, code, output }, { level: 0, sites: subshells, logs });
}

/** A compound command that ran in a process of its own may have left evidence of its own. */
function framesOf(witnesses: Witnesses, subshells: Subshells): readonly BlamedFrame[] {
  const finding = blameByTrail(witnesses) ?? blameByStack(witnesses);
  const { frames, frames: [top], forked } = finding;
  const source = top && witnesses.code.sourceOf(top.file);
  if (!forked || !top || !source) return frames;
  for (const inner of tracesOfSubshells(witnesses, finding, subshells)) {
    const { file, name, line = 0 } = inner.at(-frames.length) ?? {};
    if (file === top.file && name === top.name && spansLine(source, forked, line)) return inner;
  }
  return frames;
}

/** Of those that began since the step before: first by their ERR trap, and then by their log. */
function* tracesOfSubshells(
  witnesses: Witnesses,
  { stepsBefore = 0 }: Finding,
  { sites, logs, level }: Subshells,
): Generator<readonly BlamedFrame[]> {
  const outer = witnesses.site;
  const below = { logs, level: level + 1 };
  // A pipeline's other commands may have failed too, so the last record need not be the one.
  const recent = [...sites.entries()].slice(-Math.max(1, outer.pipeStatus.length));
  for (const [at, record] of recent.reverse()) {
    const site = siteOf(record);
    // A subshell goes on from its parent's count of steps, which tells this run of it from most others.
    const isRecent = (site.steps.at(-1)?.number ?? Infinity) >= stepsBefore;
    if (!isRecent || !outer.pipeStatus.includes(Number(site.status))) continue;
    yield framesOf({ ...witnesses, site, cause: "error" }, { ...below, sites: sites.slice(0, at) });
  }
  const next = (outer.steps.at(-1)?.number ?? -1) + 1;
  for (const log of logs().toReversed()) {
    if (log.level !== below.level || log.from <= stepsBefore || log.from > next) continue;
    const site = { ...outer, command: log.command, pipeStatus: [], steps: decodeTrail(log) };
    // It went on unseen.
    if (site.steps.length === 0 || /^trap .*\bDEBUG\b/.test(log.command)) return;
    yield framesOf({ ...witnesses, site, cause: "unseen" }, { ...below, sites: [] });
  }
}
