// The frames of a failure, innermost first. They come from the trail of commands where the shell
// kept one, and else from its stack.

import { decodeTrail, type SubshellLog } from "../../protocol/trail.ts";
import type { FailureContext, FailureLocation } from "./failure_context.ts";
import { blameByStack } from "./from_stack.ts";
import { blameByTrail } from "./from_trail.ts";
import { spansLine } from "./positions.ts";
import { type BlamedFrame, type RecordedFailure, siteOf } from "./recorded_failure.ts";

/** The sites and logs that the subshells below `level` recorded. */
interface Subshells {
  readonly level: number;
  readonly sites: RecordedFailure["subshells"];
  readonly logs: () => readonly SubshellLog[];
}

export function locate(
  { failure: { cause, entry }, site, subshells }: RecordedFailure,
  { code, output, logs }: Pick<FailureContext, "code" | "output"> & Pick<Subshells, "logs">,
): readonly BlamedFrame[] {
  if (!site) return [];
  return framesOf({ site, cause, entry, code, output }, { level: 0, sites: subshells, logs });
}

/** A compound command that ran in a process of its own may have recorded a more exact line. */
function framesOf(context: FailureContext, subshells: Subshells): readonly BlamedFrame[] {
  const location = blameByTrail(context) ?? blameByStack(context);
  const { frames, frames: [top], forked } = location;
  const source = top && context.code.sourceOf(top.file);
  if (!forked || !top || !source) return frames;
  for (const inner of tracesOfSubshells(context, location, subshells)) {
    const { file, name, line = 0 } = inner.at(-frames.length) ?? {};
    if (file === top.file && name === top.name && spansLine(source, forked, line)) return inner;
  }
  return frames;
}

/**
 * Traces of the subshells that began after the previous step: from ERR traps first, then from logs.
 */
function* tracesOfSubshells(
  context: FailureContext,
  { stepsBefore = 0 }: FailureLocation,
  { sites, logs, level }: Subshells,
): Generator<readonly BlamedFrame[]> {
  const outer = context.site;
  const below = { logs, level: level + 1 };
  // A pipeline's other commands may have failed too, so the last record may be the wrong one.
  const recent = [...sites.entries()].slice(-Math.max(1, outer.pipeStatus.length));
  for (const [at, record] of recent.reverse()) {
    const site = siteOf(record);
    // A subshell continues its parent's step count, which tells this run of it from most others.
    const isRecent = (site.steps.at(-1)?.number ?? Infinity) >= stepsBefore;
    if (!isRecent || !outer.pipeStatus.includes(Number(site.status))) continue;
    yield framesOf({ ...context, site, cause: "error" }, { ...below, sites: sites.slice(0, at) });
  }
  const next = (outer.steps.at(-1)?.number ?? -1) + 1;
  for (const log of logs().toReversed()) {
    if (log.level !== below.level || log.from <= stepsBefore || log.from > next) continue;
    const site = { ...outer, command: log.command, pipeStatus: [], steps: decodeTrail(log) };
    // The subshell stopped logging before it ended, so its log does not show the failure.
    if (site.steps.length === 0 || /^trap .*\bDEBUG\b/.test(log.command)) return;
    yield framesOf({ ...context, site, cause: "unseen" }, { ...below, sites: [] });
  }
}
