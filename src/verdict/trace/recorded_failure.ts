// What a shell recorded when it failed (lib/runtime/lazy/failure.bash), put in order.

import type { Frame } from "../../protocol/fields.ts";
import { allOf, firstOf, type RecordOf, type ShellRecord } from "../../protocol/records.ts";
import { isTrapHandler, RUNTIME_FUNCTIONS } from "../../protocol/runtime_functions.ts";
import { decodeTrail, type TrailStep } from "../../protocol/trail.ts";
import { encode } from "../../text/codec.ts";

export interface BlamedFrame extends Frame {
  /** The exact line is unknown. This is the last line that is known to have run. */
  readonly isApproximate?: boolean;
}

/** The state of a shell or subshell at the moment of its failure. */
export interface Site extends RecordOf<"site"> {
  /** The frames that were running when a trap interrupted them, innermost first. */
  readonly interrupted: readonly Frame[];
  /** The last commands that led there. Empty if the DEBUG trap was not active at the failure. */
  readonly steps: readonly TrailStep[];
}

export interface RecordedFailure {
  readonly failure: RecordOf<"failed">;
  readonly site?: Site;
  /** Where subshells failed before it, in order. */
  readonly subshells: readonly RecordOf<"site">[];
}

export function recordedFailureIn(records: readonly ShellRecord[]): RecordedFailure | undefined {
  const failure = firstOf(records, "failed");
  if (!failure) return undefined;
  const own = allOf(records, "site").find(({ whose }) => whose !== "subshell");
  const subshells = allOf(records.slice(0, records.indexOf(failure)), "site");
  return { failure, site: own && siteOf(own), subshells };
}

/**
 * bash also runs the DEBUG trap for a trap's first command, with the text of the command before it.
 * That step is dropped, but its presence proves that the trail is up to date.
 */
export function siteOf(record: RecordOf<"site">): Site {
  const { frames } = record.stack;
  const first = frames.findIndex(({ name }) => isTrapHandler(name));
  // The DEBUG trap may have called the handler, or a signal may have come during the DEBUG trap.
  const step = frames.findIndex(({ name }) => name === RUNTIME_FUNCTIONS.step);
  const interrupted = frames.slice(Math.max(first, step) + 1);
  const all = decodeTrail(record);
  const own = all.findLastIndex(({ depth }) => depth <= interrupted.length);
  const last = all[own];
  const isCurrent = last?.depth === interrupted.length && last.line === interrupted[0]?.line &&
    hasLength(record.command, last.length);
  return { ...record, interrupted, steps: isCurrent ? all.slice(0, own) : [] };
}

/** bash counts characters or bytes, by its locale. */
export function hasLength(command: string, length: number): boolean {
  return [...command].length === length || encode(command).length === length;
}

export function isSubshellText(command: string): boolean {
  return /^\((?!\()/.test(command);
}
