import type { HookFailure, Reporter, RunEvent } from "../../events.ts";
import { createReporter, type ReportOptions } from "../../report/reporters.ts";
import { TapReporter } from "../../report/tap/tap.ts";
import { stderr } from "../../text/sink.ts";

/**
 * Reports that a file's top-level code failed before there was a plan. bats only writes TAP to
 * standard error, which leaves CI without a report, so junit and our own formats get one too.
 */
export async function reportGatherFailure(
  failure: HookFailure,
  options: ReportOptions,
): Promise<number> {
  const { number, file, title, output } = failure;
  const test = { number, file, line: failure.failure.place?.line ?? 1, id: title, title, tags: [] };
  const verdict = { outcome: "failed", failure: failure.failure } as const;
  const events: RunEvent[] = [
    { type: "plan", tests: [test] },
    { type: "file", file },
    { type: "begin", test },
    { type: "result", result: { test, verdict, output, milliseconds: 0, failedAttempts: [] } },
    { type: "file-end", file },
    { type: "end", milliseconds: 0 },
  ];
  const wantsReport = options.reportFormats.length > 0 ||
    ["junit", "json", "html", "dots"].includes(options.format);
  const reporter: Reporter = wantsReport
    ? createReporter({ ...options, showVariation: false, sharesFolders: false })
    : new TapReporter(stderr, { ...options, timing: false, dialect: "plain" });
  events.forEach((event) => reporter.report(event));
  await reporter.close?.();
  return 1;
}
