import { firstOf, type ShellRecord } from "../protocol/records.ts";
import type { FoundTest } from "../suite/plan.ts";
import type { Objection } from "./judge.ts";

/**
 * A test's shell finds its row by counting iterations, so it runs the wrong row if the loop has changed
 * since the tests were listed. A new title alone does not prove that: it may hold a temporary path.
 */
export function wrongRowOf(
  { turn, turnTitles = [] }: FoundTest,
  records: readonly ShellRecord[],
): Objection[] {
  const [listed, title] = [turnTitles[turn], firstOf(records, "begun")?.title];
  const count = firstOf(records, "iterations")?.count;
  if (listed === undefined || title === undefined || count === undefined || title === listed) {
    return [];
  }
  if (count === turnTitles.length && !turnTitles.includes(title)) return [];
  return [{ message: `ran in place of "${listed}": its loop has changed since the run began` }];
}
