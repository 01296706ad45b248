// Plays JUnit reports back as the events of one run, so that any format can show them.

import type { Failure, Output, RunEvent, TestCase, Verdict } from "../events.ts";
import { headlineOf } from "../report/common/failure_text.ts";
import { completenessProblems } from "./completeness.ts";
import { readReport, type ReportedCase, type ReportedStatus } from "./read_report.ts";

export interface Merge {
  readonly events: Iterable<RunEvent>;
  /** Why the reports are not exactly the shards of one run. */
  readonly problems: readonly string[];
}

/** The files that the reports name are taken to be below `folder`. */
export function mergeReports(paths: readonly string[], folder: string): Merge {
  const reports = paths.map(readReport)
    .sort((a, b) => (a.label?.index ?? 0) - (b.label?.index ?? 0));
  const bySuite = Map.groupBy(reports.flatMap(({ cases }) => cases), ({ suite }) => suite);
  const cases = [...bySuite].sort(([a], [b]) => a < b ? -1 : 1).flatMap(([, cases]) => cases);
  return { events: replay(cases, folder), problems: completenessProblems(reports) };
}

function* replay(cases: readonly ReportedCase[], folder: string): Iterable<RunEvent> {
  const pairs = cases.map((reported, at) => {
    const { suite, title } = reported;
    // Not `resolve`, which would rename a suite called `./a.bats`.
    const file = suite.startsWith("/") ? suite : `${folder.replace(/\/$/, "")}/${suite}`;
    return { reported, test: { number: at + 1, file, line: 0, id: title, title, tags: [] } };
  });
  yield { type: "plan", tests: pairs.map(({ test }) => test) };
  for (const [file, ofFile] of Map.groupBy(pairs, ({ test }) => test.file)) {
    yield { type: "file", file };
    for (const { reported, test } of ofFile) yield* eventsOf(reported, test);
    yield { type: "file-end", file };
  }
  yield { type: "end", milliseconds: cases.reduce((sum, each) => sum + each.milliseconds, 0) };
}

function* eventsOf(reported: ReportedCase, test: TestCase): Iterable<RunEvent> {
  const { status, milliseconds, output, flakyFailures } = reported;
  // A test that a stopped shard never reached is marked as skipped, but it has not passed.
  if (status?.type === "not-run") {
    const cause = status.element === "error" ? "hook-failed" : "stopped";
    yield { type: "not-run", tests: [test], cause, reason: status.text.replace(/^not run: /, "") };
    return;
  }
  yield { type: "begin", test };
  if (output) yield { type: "text", text: output.split("\n").map((l) => `# ${l}\n`).join("") };
  const none: Output = { chunks: () => [] };
  const failedAttempts = flakyFailures
    .map((trace) => ({ failure: failureOf(trace), output: none, milliseconds: 0 }));
  const verdict = verdictOf(reported);
  yield { type: "result", result: { test, verdict, milliseconds, output: none, failedAttempts } };
}

function verdictOf({ status }: ReportedCase): Verdict {
  if (!status) return { outcome: "passed" };
  if (status.element !== "skipped") return failedVerdictOf(status);
  if (status.type === "xfail") {
    return { outcome: "expected-failure", failure: failureOf(status.text) };
  }
  return { outcome: "skipped", reason: status.text };
}

function failedVerdictOf({ message, text }: ReportedStatus): Verdict {
  const failure = failureOf(text);
  const seconds = /^timed out after (\d+(?:\.\d+)?) s$/.exec(message ?? "")?.[1];
  if (seconds !== undefined) return { outcome: "timed-out", failure, seconds: Number(seconds) };
  // A report without messages tells of a timeout only in the trace, and not after how long.
  const isTimeout = headlineOf(failure).endsWith("failed due to timeout");
  return { outcome: isTimeout ? "timed-out" : "failed", failure };
}

function failureOf(text: string): Failure {
  return { trace: text ? text.split("\n") : [], explanation: [] };
}
