// What a shell recorded when it failed (lib/runtime/lazy/failure.bash), put in order.

import type { Frame } from "../../protocol/fields.ts";
import { allOf, firstOf, type RecordOf, type ShellRecord } from "../../protocol/records.ts";
import {
  decodeSubshellLogs,
  decodeTrail,
  type Step,
  type SubshellLog,
} from "../../protocol/trail.ts";

/** A frame of a trace. Where the evidence does not settle the line, it has none. */
export interface BlamedFrame extends Omit<Frame, "line"> {
  readonly line?: number;
}

/** The state of a shell or subshell at the moment of its failure. */
export interface Site extends Omit<RecordOf<"site">, "kind" | "steps" | "trailPath"> {
  /** The commands that led there. Absent if the trail was not being kept just then. */
  readonly steps?: readonly Step[];
}

export interface Evidence {
  readonly failure: RecordOf<"failed">;
  readonly site?: Site;
  /** The subshells that failed before it, in order. Their trails are read on demand. */
  readonly subshells: readonly (() => Site)[];
  readonly subshellLogs: () => readonly SubshellLog[];
}

export function evidenceIn(
  records: readonly ShellRecord[],
  read: (path: string) => string,
): Evidence | undefined {
  const failure = firstOf(records, "failed");
  if (!failure) return undefined;
  const own = allOf(records, "site").find(({ whose }) => whose !== "subshell");
  const earlier = allOf(records.slice(0, records.indexOf(failure)), "site");
  return {
    failure,
    site: own && siteOf(own, read),
    subshells: earlier.map((record) => () => siteOf(record, read)),
    subshellLogs: () =>
      decodeSubshellLogs(
        own?.trailPath ? read(own.trailPath.replace(/\.trail\.[\d.]+$/, ".subshells")) : "",
      ),
  };
}

/**
 * bash announces a trap's own first command too, under the text of the command before. That last
 * step is no part of the story, but it does show that the trail was being kept to the end.
 */
function siteOf(record: RecordOf<"site">, read: (path: string) => string): Site {
  const trail = record.trailPath ? decodeTrail(read(record.trailPath)) : undefined;
  const isCurrent = trail?.[record.steps - 1]?.command === record.command;
  return { ...record, steps: isCurrent ? trail?.slice(0, record.steps - 1) : undefined };
}

export function isSubshellText(command: string): boolean {
  return /^\((?!\()/.test(command);
}
