import type { HookFailure, Output, TestResult, Verdict } from "../../events.ts";
import { failureText } from "./failure_text.ts";
import { tidy } from "./stream.ts";

/** What gets a line of its own in a report: a test's result, or a hook's failure. */
export interface ReportEntry {
  readonly number: number;
  readonly title: string;
  readonly tags: readonly string[];
  readonly verdict: Verdict;
  readonly output: Output;
  /** Absent for a hook. */
  readonly milliseconds?: number;
}

export interface Verbosity {
  readonly explain: boolean;
  readonly showPassingOutput: boolean;
}

export function testEntry({ test, verdict, output, milliseconds }: TestResult): ReportEntry {
  const { number, title, tags } = test;
  return { number, title, tags, verdict, output, milliseconds: Math.round(milliseconds) };
}

export function hookEntry(hook: HookFailure): ReportEntry {
  const { number, title, failure, output, timedOutAfterSeconds: seconds } = hook;
  const verdict: Verdict = seconds === undefined
    ? { outcome: "failed", failure }
    : { outcome: "timed-out", failure, seconds };
  return { number, title, tags: [], verdict, output };
}

/** The lines below an entry's own, in pieces that end anywhere. The last ends with a newline. */
export function* detailsOf(entry: ReportEntry, verbosity: Verbosity): Iterable<string> {
  if ("failure" in entry.verdict) {
    if (entry.tags.length > 0) yield `tags: ${entry.tags.join(" ")}\n`;
    yield* failureText(entry.verdict.failure, entry.output, verbosity.explain);
  } else if (verbosity.showPassingOutput) {
    yield* tidy(entry.output.chunks());
  }
}
