import { dirname, resolve } from "@std/path";
import { attempt } from "../errors.ts";
import type { Reporter } from "../events.ts";
import { statOf } from "../system/files.ts";
import { notify } from "../system/notify.ts";
import { type Sink, sinkOf, stderr, stdout } from "../text/sink.ts";
import { buffered } from "./common/buffered.ts";
import { FanOut } from "./common/fan_out.ts";
import { pathWithin } from "./common/text.ts";
import { GithubReporter, githubSettingsOf } from "./github.ts";
import { HtmlReporter } from "./html/html.ts";
import { JsonReporter } from "./json/json.ts";
import { JunitReporter } from "./junit/junit.ts";
import type { ReportOptions } from "./options.ts";
import { type ReportFile, reportFilesOf } from "./report_files.ts";
import { SavedOutputsReporter } from "./saved_outputs.ts";
import { ExternalReporter } from "./tap/external.ts";
import { TapReporter } from "./tap/tap.ts";
import { Tap13Reporter } from "./tap/tap13.ts";
import { DotsReporter } from "./terminal/dots.ts";
import { PrettyReporter } from "./terminal/pretty.ts";
import { RunningTests } from "./terminal/running_tests.ts";
import { SlowestReporter } from "./terminal/slowest.ts";
import { terminalOf } from "./terminal/terminal.ts";
import { VariationReporter } from "./terminal/variation.ts";

export { checkReportOptions } from "./check_options.ts";
export type { ReportOptions };

/** One reporter for everything that the options ask for. */
export function createReporter(options: ReportOptions): Reporter {
  const { slowest, gatherOutputsIn, cwd } = options;
  const reporters = reportFilesOf(options).map((file) => toFile(file, options));
  reporters.push(toStandardOutput(options));
  if (gatherOutputsIn !== undefined) {
    reporters.push(new SavedOutputsReporter(resolve(cwd, gatherOutputsIn)));
  }
  if (slowest !== undefined) reporters.push(new SlowestReporter(stderr, slowest, cwd));
  if (options.showVariation) reporters.push(new VariationReporter(notify, cwd));
  const github = githubSettingsOf(options);
  if (github) reporters.push(new GithubReporter(stderr, github));
  return new FanOut(reporters);
}

function toStandardOutput(options: ReportOptions): Reporter {
  const { format, timing, explain, share, isMerge } = options;
  if (format.startsWith("/")) {
    return new ExternalReporter(format, {
      ...forTap(options),
      args: ["--dummy-flag", ...timing ? ["-T"] : []],
    });
  }
  if (format === "pretty") return prettyToStandardOutput(options);
  return buffered(stdout, (sink) => {
    if (format === "dots") {
      return new DotsReporter(sink, { ...options, terminal: terminalOf(options) });
    }
    // Standard output is bats' own, byte for byte, unless a flag of ours changes the report anyway.
    const withMessages = explain || share !== undefined || Boolean(isMerge);
    return builtIn(format, sink, options, withMessages);
  });
}

function prettyToStandardOutput(options: ReportOptions): Reporter {
  const terminal = terminalOf(options);
  const pretty = (output: Sink, showsProgress: boolean): Reporter => {
    const settings = { ...options, nameOf: namerOf(options), terminal, showsProgress };
    return buffered(output, (sink) => new PrettyReporter(sink, settings));
  };
  return terminal && options.isParallel && !options.isCalledBats
    ? new RunningTests(stdout, { terminal, cwd: options.cwd }, (sink) => pretty(sink, false))
    : pretty(stdout, true);
}

function toFile({ format, path }: ReportFile, options: ReportOptions): Reporter {
  const file = attempt(`create ${path}`, () => Deno.createSync(path));
  const sink = sinkOf(file, path);
  const reporter = format.startsWith("/")
    ? new ExternalReporter(format, { ...forTap(options), args: [], sink })
    : buffered(sink, (sink) => builtIn(format, sink, options, true));
  return {
    report: (event) => reporter.report(event),
    async close() {
      using _closed = file;
      await reporter.close?.();
    },
  };
}

/** A format as it is written anywhere but on a terminal. */
function builtIn(
  format: string,
  sink: Sink,
  options: ReportOptions,
  withMessages: boolean,
): Reporter {
  switch (format) {
    case "pretty":
      // As in bats, this report has neither times nor short file names.
      return new PrettyReporter(sink, { ...options, timing: false, nameOf: options.spell });
    case "dots":
      return new DotsReporter(sink, options);
    case "junit":
      return new JunitReporter(sink, { ...options, nameOf: namerOf(options), withMessages });
    case "json":
      return new JsonReporter(sink, options.cwd);
    case "html":
      return new HtmlReporter(sink, options);
    case "tap13":
      return new Tap13Reporter(sink, forTap(options));
    case "cat":
      return new TapReporter(sink, { ...forTap(options), dialect: "extended" });
    default: {
      const dialect = options.reportFormats.length === 0 ? "plain" : "spaced";
      return new TapReporter(sink, { ...forTap(options), dialect });
    }
  }
}

/** bats times its tests for a JUnit report, and then every kind of TAP in that run has the times. */
function forTap(options: ReportOptions): ReportOptions {
  const { format, reportFormats, timing, isMerge } = options;
  const hasJunit = [format, ...reportFormats].includes("junit");
  return { ...options, timing: timing || (hasJunit && !isMerge) };
}

/** bats names a file by its path from the first argument's folder. */
function namerOf({ cwd, firstPath, spell }: ReportOptions): (file: string) => string {
  const path = resolve(cwd, firstPath);
  const folder = statOf(path)?.isDirectory ? path : dirname(path);
  return (file) => pathWithin(folder, spell(file));
}
