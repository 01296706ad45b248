import { firstOf, type ShellRecord } from "../protocol/records.ts";
import type { FoundTest } from "../suite/plan.ts";
import type { Objection } from "./judge.ts";

/**
 * A test's shell finds its row by counting turns, so a loop that has changed since the listing gives
 * it another. A new title alone does not show that: it may hold a temporary path.
 */
export function wrongRowOf(
  { turn, turnTitles = [] }: FoundTest,
  records: readonly ShellRecord[],
): Objection[] {
  const [listed, title] = [turnTitles[turn], firstOf(records, "begun")?.title];
  const turns = firstOf(records, "turns")?.count;
  if (listed === undefined || title === undefined || turns === undefined || title === listed) {
    return [];
  }
  if (turns === turnTitles.length && !turnTitles.includes(title)) return [];
  return [{ message: `ran in place of "${listed}": its loop has changed since the run began` }];
}
