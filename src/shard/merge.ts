// Plays JUnit reports back as the events of one run, so that any format can show them.

import type { Failure, Output, Reporter, RunEvent, TestCase, Verdict } from "../events.ts";
import { stderr } from "../text/sink.ts";
import { flawsOf } from "./completeness.ts";
import { readReport, type ReportedCase } from "./read_report.ts";

/** Returns the exit status. The files that the reports name are taken to be below `folder`. */
export async function mergeReports(
  paths: readonly string[],
  folder: string,
  createReporter: () => Reporter,
): Promise<number> {
  const reports = paths.map(readReport)
    .sort((a, b) => (a.label?.index ?? 0) - (b.label?.index ?? 0));
  const bySuite = Map.groupBy(reports.flatMap(({ cases }) => cases), ({ suite }) => suite);
  const cases = [...bySuite.keys()].sort().flatMap((suite) => bySuite.get(suite)!);
  const reporter = createReporter();
  for (const event of replay(cases, folder)) reporter.report(event);
  await reporter.close?.();
  const flaws = flawsOf(reports);
  for (const flaw of flaws) stderr.write(`Error: ${flaw}\n`);
  return flaws.length > 0 || cases.some(failsTheRun) ? 1 : 0;
}

/** A test that a stopped shard never reached is marked as skipped, but it has not passed. */
function failsTheRun({ mark }: ReportedCase): boolean {
  return mark !== undefined && (mark.element !== "skipped" || mark.type === "not-run");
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
  const { mark, milliseconds, output, flakyFailures } = reported;
  if (mark?.type === "not-run") {
    const cause = mark.element === "error" ? "hook-failed" : "stopped";
    yield { type: "not-run", tests: [test], cause, reason: mark.text.replace(/^not run: /, "") };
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

function verdictOf({ mark }: ReportedCase): Verdict {
  if (!mark) return { outcome: "passed" };
  if (mark.element !== "skipped") return { outcome: "failed", failure: failureOf(mark.text) };
  if (mark.type === "xfail") return { outcome: "expected-failure", failure: failureOf(mark.text) };
  return { outcome: "skipped", reason: mark.text };
}

function failureOf(text: string): Failure {
  return { trace: text ? text.split("\n") : [], explanation: [] };
}
