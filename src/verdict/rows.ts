import { firstOf, type ShellRecord } from "../protocol/records.ts";
import type { FoundTest } from "../suite/plan.ts";
import type { FailureReason } from "./judge.ts";

/**
 * A test's shell finds its row by counting iterations, so it runs the wrong row if the loop has changed
 * since the tests were listed. A new title alone does not prove that: it may hold a temporary path.
 */
export function wrongRowOf(
  { iteration, iterationTitles = [] }: FoundTest,
  records: readonly ShellRecord[],
): FailureReason[] {
  const [listed, title] = [iterationTitles[iteration], firstOf(records, "begun")?.title];
  const count = firstOf(records, "iterations")?.count;
  if (listed === undefined || title === undefined || count === undefined || title === listed) {
    return [];
  }
  if (count === iterationTitles.length && !iterationTitles.includes(title)) return [];
  return [{ message: `ran in place of "${listed}": its loop has changed since the run began` }];
}
