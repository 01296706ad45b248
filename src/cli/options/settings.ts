import { existsSync } from "@std/fs";
import { resolve } from "@std/path";
import { findProgram } from "../../system/programs.ts";
import type { Settings } from "../../engine/settings.ts";
import { shellKindOf } from "../../shell/shell_kind.ts";
import { attempt, UserError } from "../../errors.ts";
import type { Launch } from "../../system/launch.ts";
import { needsOf } from "../../report/needs.ts";
import type { Style } from "../../verdict/trace/wording.ts";
import type { ReportOptions } from "../../report/reporters.ts";
import { wantsDebugShell } from "./debug_shell.ts";
import type { Arguments } from "./parse_args.ts";
import { seconds, wholeNumber } from "./values.ts";

const DEFAULT_STALL_SECONDS = 60;
const LINE_REFERENCE_FORMATS = ["comma_line", "colon", "uri", "custom"];

export function settingsOf(args: Arguments, launch: Launch, report: ReportOptions): Settings {
  const jobs = jobsOf(args) ?? 1;
  for (const flag of ["no-parallelize-across-files", "no-parallelize-within-files"] as const) {
    if (args.has(flag) && jobs < 2 && jobsWanted(args) !== "auto") {
      throw new UserError(`Error: The flag --${flag} requires at least --jobs 2`);
    }
  }
  const locale = Deno.env.get("LC_ALL") || Deno.env.get("LC_CTYPE") || Deno.env.get("LANG") || "";
  const isolation = isolationOf(args);
  const shells = shellsOf(args, report.cwd);
  const needs = needsOf(report);
  const isInteractive = ["pretty", "dots"].includes(report.format) && !Deno.env.get("CI") &&
    Deno.stdout.isTerminal();
  return {
    ...shells,
    debugShell: wantsDebugShell(args, jobs, shells.zsh),
    jobs,
    parallelAcrossFiles: jobs > 1 && !args.has("no-parallelize-across-files"),
    parallelWithinFiles: jobs > 1 && !isolation && !args.has("no-parallelize-within-files"),
    isolation,
    abort: args.has("abort"),
    maxFailures: wholeNumber(args, "max-fail", 1),
    timeout: seconds(args, "timeout"),
    hookTimeout: seconds(args, "hook-timeout"),
    stallNotice: seconds(args, "stall-notice") ?? DEFAULT_STALL_SECONDS,
    retries: wholeNumber(args, "retries", 0) ?? 0,
    strict: args.has("strict"),
    trace: args.has("trace"),
    live: args.has("live"),
    explain: needs.explanations,
    showsLibraryFrame: !report.explain && !isInteractive,
    style: styleOf(args),
    spell: report.spell,
    verboseRun: args.has("verbose-run"),
    printOutputOnFailure: args.has("print-output-on-failure"),
    showPassingOutput: report.showPassingOutput,
    keepPassingOutput: needs.passingOutput,
    killLeaks: args.has("kill-leaks"),
    tempdir: args.get("tempdir"),
    keepTempdir: args.has("no-tempdir-cleanup"),
    cwd: report.cwd,
    unicode: /utf-?8/i.test(locale),
    executable: launch.executable,
    entryScript: launch.entryScript,
    callerState: launch.callerState,
    exports: exportsOf(args),
  };
}

/** Undefined if the value is no number of jobs, which is reported after the plan, as in bats. */
export function jobsOf(args: Arguments): number | undefined {
  const value = jobsWanted(args);
  // Deno counts only the CPUs that the affinity mask and a container's quota allow.
  if (value === "auto") return navigator.hardwareConcurrency;
  return /^0*[1-9]\d*$/.test(value) ? Number(value) : undefined;
}

function jobsWanted(args: Arguments): string {
  return args.get("jobs") ?? (isolationOf(args) ? "auto" : "1");
}

function isolationOf(args: Arguments): Settings["isolation"] {
  if (args.has("isolate-project")) return "project";
  return args.has("isolate") ? "folders" : undefined;
}

/** $PWD if it is the working folder, so that paths keep the links that the user came through. */
export function workingFolder(): string {
  const real = attempt("find the working folder", () => Deno.cwd());
  const named = Deno.env.get("PWD");
  if (!named || named === real || !named.startsWith("/")) return real;
  return existsSync(named) && Deno.realPathSync(named) === real ? resolve(named) : real;
}

function shellsOf(args: Arguments, cwd: string): Pick<Settings, "shell" | "zsh"> {
  const given = args.get("shell") ?? "bash";
  const shell = shellOf(given, cwd);
  if (given === "bash" || shellKindOf(shell) === "bash") return { shell };
  if (args.has("trace")) throw new UserError(`Error: --trace needs bash, and ${shell} is zsh`);
  return { shell: shellOf("bash", cwd), zsh: shell };
}

function shellOf(given: string, cwd: string): string {
  const found = given.includes("/") ? given : findProgram(given);
  if (found && existsSync(found, { isFile: true })) return resolve(cwd, found);
  throw new UserError(
    given.includes("/")
      ? `Error: the shell ${given} does not exist`
      : `Error: cannot find ${given} on PATH. Install it, or give its path with --shell.`,
  );
}

function styleOf(args: Arguments): Style {
  const format = args.get("line-reference-format") ?? "comma_line";
  if (!LINE_REFERENCE_FORMATS.includes(format)) {
    throw new UserError(
      `Error: Invalid BATS_LINE_REFERENCE_FORMAT '${format}' (e.g. via --line-reference-format)`,
    );
  }
  const [open = "", close = ""] = codeQuotesOf(
    args.get("code-quote-style") ?? Deno.env.get("BATS_CODE_QUOTE_STYLE"),
  );
  return { format, open, close };
}

function exportsOf(args: Arguments): Record<string, string> {
  return {
    BATS_RUN_ERREXIT: args.has("errexit") ? "1" : "",
    ...args.has("update-goldens") ? { BATS_ASSERT_UPDATE_GOLDENS_ON_FAILURE: "1" } : {},
  };
}

function codeQuotesOf(style = "`'"): string[] {
  if (style === "custom") {
    const quotes = [Deno.env.get("BATS_BEGIN_CODE_QUOTE"), Deno.env.get("BATS_END_CODE_QUOTE")];
    if (quotes.every((quote) => quote !== undefined)) return quotes;
    throw new UserError(
      "ERROR: BATS_CODE_QUOTE_STYLE=custom requires BATS_BEGIN_CODE_QUOTE and BATS_END_CODE_QUOTE to be set",
    );
  }
  if ([...style].length !== 2) {
    throw new UserError(`ERROR: Unknown BATS_CODE_QUOTE_STYLE: ${style}`);
  }
  return [...style];
}
