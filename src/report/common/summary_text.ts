// The text of a run's summary, and of notices about tests that did not run.

import type { RunEvent } from "../../events.ts";
import type { Summary } from "../../verdict/summary.ts";
import { counted, oneLine } from "./text.ts";

/** Such as "3 tests, 1 failure, 1 skipped". Unless `exact`, the figures are the ones bats gives. */
export function summaryText(summary: Summary, exact: boolean): string {
  const { planned, leftOut, counts } = summary;
  const { failed, failedHooks, skipped, timedOut, expectedFailures, flaky } = counts;
  const notRun = exact ? counts.notRun : planned - executedOf(summary);
  const parts = [counted(planned, "test"), counted(failed + failedHooks, "failure")];
  if (skipped > 0) parts.push(`${skipped} skipped`);
  if (timedOut > 0) parts.push(`${timedOut} timed out`);
  if (notRun > 0) parts.push(`${notRun} not run`);
  if (expectedFailures > 0) parts.push(counted(expectedFailures, "expected failure"));
  if (flaky > 0 && exact) parts.push(`${flaky} flaky`);
  if (leftOut > 0) parts.push(`${leftOut} left out as unchanged`);
  return parts.join(", ");
}

/** bats' notices about a stopped or incomplete run, formatted as text on FD 3. */
export function closingNotices(summary: Summary): string {
  const { signal, planned } = summary;
  const stopped = signal ? `\n# Received ${signal}, aborting ...\n\n` : "";
  const executed = executedOf(summary);
  if (executed === planned) return stopped;
  return `${stopped}# bats warning: Executed ${executed} instead of expected ${planned} tests\n`;
}

/** The count of unchanged tests for TAP, which has no summary. Formatted as text on FD 3. */
export function leftOutNotice({ leftOut }: Summary): string {
  return leftOut > 0 ? `# ${counted(leftOut, "test")} left out as unchanged\n` : "";
}

/** Formatted as text on FD 3. Empty for the causes that bats has too, since it prints nothing. */
export function notRunNotice({ tests, cause, reason }: RunEvent & { type: "not-run" }): string {
  if (cause !== "earlier-failure" || tests.length === 0) return "";
  return `# ${counted(tests.length, "test")} not run: ${oneLine(reason)}\n`;
}

export function timeoutText(seconds: number | undefined): string {
  return seconds === undefined ? "timed out" : `timed out after ${seconds} s`;
}

/** As bats counts: a failed hook is one more test. */
function executedOf({ counts }: Summary): number {
  const { passed, failed, timedOut, skipped, expectedFailures, failedHooks } = counts;
  return passed + failed + timedOut + skipped + expectedFailures + failedHooks;
}
