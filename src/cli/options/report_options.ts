import { isInsideARun } from "../../system/inside_run.ts";
import type { Launch } from "../../system/launch.ts";
import type { ReportOptions } from "../../report/reporters.ts";
import { spellerOf } from "../../text/spelled_path.ts";
import type { Arguments } from "./parse_args.ts";
import { jobsOf, workingFolder } from "./settings.ts";
import { wholeNumber } from "./values.ts";

export function reportOptionsOf(args: Arguments, launch: Launch): ReportOptions {
  const cwd = workingFolder();
  const isIsolated = args.has("isolate") || args.has("isolate-project");
  const hasJobs = (jobsOf(args) ?? 1) > 1;
  return {
    format: formatOf(args),
    reportFormats: args.all("report-formatter"),
    outputDir: args.get("output"),
    timing: args.has("timing"),
    explain: args.has("explain"),
    slowest: wholeNumber(args, "slowest", 1),
    githubAnnotations: !args.has("no-github-annotations"),
    gatherOutputsIn: args.get("gather-test-outputs-in"),
    showPassingOutput: args.has("show-output-of-passing-tests"),
    showVariation: args.has("repeat"),
    firstPath: args.paths[0] ?? ".",
    spell: spellerOf(cwd, args.paths, args.has("recursive")),
    cwd,
    isInsideTest: isInsideARun(),
    isParallel: hasJobs || isIsolated,
    sharesFolders: hasJobs && !isIsolated && launch.name !== "bats",
    isCalledBats: launch.name === "bats",
    command: launch.command,
    env: Deno.env.toObject(),
  };
}

function formatOf(args: Arguments): string {
  const last = args.lastOf("formatter", "pretty", "tap");
  if (last === "pretty" || last === "tap") return last;
  const isInteractive = !Deno.env.get("CI") && Deno.stdout.isTerminal();
  return args.get("formatter") ?? (isInteractive ? "pretty" : "tap");
}
