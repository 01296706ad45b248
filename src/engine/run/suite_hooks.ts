import type { RunEvent } from "../../events.ts";
import type { HookOutcome } from "./hook_run.ts";

/** The events for a suite hook that every worker has run: one, unless it failed in several ways. */
export function eventsOf(outcomes: readonly HookOutcome[]): RunEvent[] {
  const events = outcomes.flatMap(({ event }) => event ?? []);
  const failures = events.flatMap((event) => event.type === "hook-failed" ? event.failure : []);
  if (failures.length === 0) return events.slice(0, 1);
  const byTrace = Map.groupBy(failures, ({ failure }) => failure.trace.join("\n"));
  return [...byTrace.values()].flatMap((same) => same.slice(0, 1)).map((failure, at) => ({
    type: "hook-failed",
    failure: { ...failure, number: failure.number + at },
  }));
}
