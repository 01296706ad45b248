import { UsageError } from "../../errors.ts";
import type { Launch } from "../../system/launch.ts";
import { checkReportOptions, createReporter } from "../../report/reporters.ts";
import { mergeReports } from "../../shard/merge.ts";
import type { Arguments } from "../options/parse_args.ts";
import { reportOptionsOf } from "../options/report_options.ts";

export function mergeCommand(args: Arguments, launch: Launch): Promise<number> {
  if (args.paths.length === 0) throw new UsageError("Error: --merge-reports needs a JUnit report");
  // The shards have already annotated their failures, and knew the right files and lines.
  const options = { ...reportOptionsOf(args, launch), firstPath: ".", githubAnnotations: false };
  checkReportOptions(options);
  return mergeReports(args.paths, options.cwd, () => createReporter(options));
}
