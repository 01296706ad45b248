import { dirname, resolve } from "@std/path";
import { attempt } from "../errors.ts";
import type { Reporter } from "../events.ts";
import { type Sink, sinkOf, stderr, stdout } from "../text/sink.ts";
import { buffered } from "./common/buffered.ts";
import { statOf } from "../system/files.ts";
import { ExternalReporter } from "./tap/external.ts";
import { FanOut } from "./common/fan_out.ts";
import { GatherReporter } from "./saved_outputs.ts";
import { GithubReporter } from "./github.ts";
import { JsonReporter } from "./json/json.ts";
import { JunitReporter } from "./junit/junit.ts";
import type { ReportOptions } from "./options.ts";
import { PrettyReporter, type Terminal } from "./terminal/pretty.ts";
import { SlowestReporter } from "./terminal/slowest.ts";
import { VariationReporter } from "./terminal/variation.ts";
import { notify } from "../system/notify.ts";
import { pathWithin } from "./common/text.ts";
import { TapReporter } from "./tap/tap.ts";
import { Tap13Reporter } from "./tap/tap13.ts";

export { checkReportOptions } from "./check_options.ts";
export type { ReportOptions };

const REPORT_NAMES: Readonly<Record<string, string>> = {
  tap: "report.tap",
  tap13: "report.tap",
  junit: "report.xml",
  json: "report.jsonl",
};
const DEFAULT_COLUMNS = 80;

/** One reporter for everything that the options ask for. */
export function createReporter(options: ReportOptions): Reporter {
  const { format, outputDir, slowest, gatherOutputsIn, cwd, env } = options;
  const reportFormat = options.reportFormat ??
    (format === "junit" && outputDir ? "junit" : undefined);
  const reporters = reportFormat === undefined ? [] : [toFile(reportFormat, options)];
  reporters.push(toStandardOutput(options));
  if (gatherOutputsIn !== undefined) {
    reporters.push(new GatherReporter(resolve(cwd, gatherOutputsIn)));
  }
  if (slowest !== undefined) reporters.push(new SlowestReporter(stderr, slowest, cwd));
  if (options.showVariation) reporters.push(new VariationReporter(notify, cwd));
  if (options.githubAnnotations && env.GITHUB_ACTIONS === "true") {
    const { GITHUB_WORKSPACE: workspace = cwd, GITHUB_STEP_SUMMARY: summaryFile } = env;
    reporters.push(
      new GithubReporter(stderr, { workspace, summaryFile, explain: options.explain }),
    );
  }
  return new FanOut(reporters);
}

function toStandardOutput(options: ReportOptions): Reporter {
  const { format, timing } = options;
  if (format.startsWith("/")) {
    return new ExternalReporter(format, {
      ...options,
      args: ["--dummy-flag", ...timing ? ["-T"] : []],
    });
  }
  return buffered(
    stdout,
    (sink) =>
      format === "pretty"
        ? new PrettyReporter(sink, {
          ...options,
          nameOf: namerOf(options),
          terminal: terminalOf(options),
        })
        : builtIn(format, sink, options),
  );
}

function toFile(format: string, options: ReportOptions): Reporter {
  const name = options.env.BATS_REPORT_FILENAME || (REPORT_NAMES[format] ?? "report.log");
  const path = resolve(options.cwd, options.outputDir ?? ".", name);
  const file = attempt(`create ${path}`, () => Deno.createSync(path));
  const sink = sinkOf(file, path);
  const reporter = format.startsWith("/")
    ? new ExternalReporter(format, { ...options, args: [], sink })
    : buffered(sink, (sink) =>
      // As in bats, this report has neither times nor short file names.
      format === "pretty"
        ? new PrettyReporter(sink, { ...options, timing: false, nameOf: options.spell })
        : builtIn(format, sink, options));
  return {
    report: (event) => reporter.report(event),
    async close() {
      using _closed = file;
      await reporter.close?.();
    },
  };
}

function builtIn(format: string, sink: Sink, options: ReportOptions): Reporter {
  if (format === "junit") {
    return new JunitReporter(sink, { ...options, nameOf: namerOf(options) });
  }
  if (format === "json") return new JsonReporter(sink, options.cwd);
  if (format === "tap13") return new Tap13Reporter(sink, options);
  const dialect = format === "cat"
    ? "extended"
    : options.reportFormat === undefined
    ? "plain"
    : "spaced";
  return new TapReporter(sink, { ...options, dialect });
}

/** bats names a file by its path from the first argument's folder. */
function namerOf({ cwd, firstPath, spell }: ReportOptions): (file: string) => string {
  const path = resolve(cwd, firstPath);
  const folder = statOf(path)?.isDirectory ? path : dirname(path);
  return (file) => pathWithin(folder, spell(file));
}

function terminalOf({ env, command, cwd }: ReportOptions): Terminal | undefined {
  if (env.CI || !Deno.stdout.isTerminal()) return undefined;
  return { coloured: !env.NO_COLOR, command, cwd, columns };
}

function columns(): number {
  try {
    return Deno.consoleSize().columns || DEFAULT_COLUMNS;
  } catch {
    return DEFAULT_COLUMNS;
  }
}
