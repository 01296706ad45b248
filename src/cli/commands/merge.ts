import { UsageError, UserError } from "../../errors.ts";
import { FanOut } from "../../report/common/fan_out.ts";
import { checkReportOptions, createReporter, type ReportOptions } from "../../report/reporters.ts";
import { mergeReports } from "../../shard/merge.ts";
import type { Launch } from "../../system/launch.ts";
import { stderr } from "../../text/sink.ts";
import { RunTally } from "../../verdict/run_tally.ts";
import { FLAG_NAMES, type FlagName } from "../options/flags.ts";
import type { Arguments } from "../options/parse_args.ts";
import { reportOptionsOf } from "../options/report_options.ts";
import { exitStatusOf } from "./exit_status.ts";

/** The other flags choose or run tests, or need what a JUnit report does not hold. */
const SUPPORTED_FLAGS: readonly FlagName[] = [
  "merge-reports",
  "formatter",
  "pretty",
  "tap",
  "timing",
  "slowest",
  "report-formatter",
  "output",
  "fail-on-flaky",
  "fail-on-skip",
  // A merge does what these ask in any case.
  "allow-empty-suite",
  "no-github-annotations",
  "no-warn",
  "profile",
  "no-config",
];

export async function mergeCommand(args: Arguments, launch: Launch): Promise<number> {
  if (args.paths.length === 0) throw new UsageError("Error: --merge-reports needs a JUnit report");
  refuseOtherFlags(args);
  const options = optionsOf(args, launch);
  checkReportOptions(options);
  const { events, problems } = mergeReports(args.paths, options.cwd);
  const tally = new RunTally();
  const reporter = new FanOut([tally, createReporter(options)]);
  for (const event of events) reporter.report(event);
  await reporter.close();
  for (const problem of problems) stderr.write(`Error: ${problem}\n`);
  // An empty suite has already failed each of its shards.
  const status = exitStatusOf(args, tally, { isFocused: false, isEmpty: false });
  return problems.length > 0 ? 1 : status;
}

/** Variables and freetail.toml are meant for the runs as well, so only typed flags count. */
function refuseOtherFlags(args: Arguments): void {
  const refused = FLAG_NAMES.filter((name) =>
    args.isGiven(name) && !SUPPORTED_FLAGS.includes(name)
  );
  if (refused.length === 0) return;
  throw new UserError(
    `Error: --merge-reports cannot honour ${refused.map((name) => `--${name}`).join(", ")}. ` +
      `Give ${refused.length === 1 ? "it" : "them"} to the runs that write the reports.`,
  );
}

function optionsOf(args: Arguments, launch: Launch): ReportOptions {
  return {
    ...reportOptionsOf(args, launch),
    isMerge: true,
    firstPath: ".",
    spell: (file) => file,
    // The shards have already annotated their failures, and knew the right files and lines.
    githubAnnotations: false,
    gatherOutputsIn: undefined,
    showVariation: false,
    isParallel: false,
    sharesFolders: false,
  };
}
