// One run, from arguments to exit status: files → gathered tests → plan → engine → reporters.

import { existsSync } from "@std/fs";
import { resolve } from "@std/path";
import { readSource, type Source } from "../../bash/source.ts";
import { Coverage } from "../../coverage/coverage.ts";
import { claim } from "../../dialects/but/claim.ts";
import { gather, type Gathered, skim } from "../../engine/gather.ts";
import { Run } from "../../engine/run.ts";
import { SuiteRun } from "../../engine/run_suite.ts";
import { installFormatterSupport, installSupport } from "../../shell/installation.ts";
import type { Settings } from "../../engine/settings.ts";
import { STATUS_AFTER, stopOnSignals } from "../../engine/signals.ts";
import { UsageError, UserError } from "../../errors.ts";
import type { Reporter } from "../../events.ts";
import type { Launch } from "../../system/launch.ts";
import { FanOut } from "../../report/common/fan_out.ts";
import { listTests } from "../../report/list.ts";
import { checkReportOptions, createReporter, type ReportOptions } from "../../report/reporters.ts";
import { findSuiteFile } from "../../suite/discover.ts";
import { rejectDuplicateNames } from "../../suite/duplicates.ts";
import { type FoundFile, type PlannedFile, planOf } from "../../suite/plan.ts";
import { RunLog } from "../../suite/run_log.ts";
import type { TestFile } from "../../suite/test_file.ts";
import { stderr, stdout } from "../../text/sink.ts";
import { WARNING_CODES } from "../../warnings/codes.ts";
import { Warnings } from "../../warnings/warnings.ts";
import { coverageOptionsOf } from "../options/coverage_options.ts";
import { conclude, FOCUS_WARNING } from "./exit_status.ts";
import { reportGatherFailure } from "./gather_failure.ts";
import type { Arguments } from "../options/parse_args.ts";
import { reportOptionsOf } from "../options/report_options.ts";
import { select, type Selection } from "./select.ts";
import { jobsOf, settingsOf } from "../options/settings.ts";
import { chooseSuite, configuredRoot, type SuiteChoice } from "../options/suite_choice.ts";
import { Tally } from "./tally.ts";

/** How a run differs when another command asks for it. */
export interface Variation {
  /** Takes the place of the formats that the flags choose. */
  readonly reporter?: Reporter;
  readonly onlyBut?: boolean;
  /** The run before, whose failures go first. */
  readonly previous?: Tally;
}

export class RunCommand {
  readonly tally = new Tally();
  wasSignalled = false;
  readonly #paths: readonly string[];
  readonly #report: ReportOptions;
  readonly #settings: Settings;
  readonly #choice: SuiteChoice;
  #plan: PlannedFile[] = [];

  constructor(
    private readonly args: Arguments,
    launch: Launch,
    private readonly variation: Variation = {},
  ) {
    const root = args.paths.length === 0 ? configuredRoot() : undefined;
    this.#paths = root === undefined ? args.paths : [root];
    if (this.#paths.length === 0) throw new UsageError("Error: Must specify at least one <test>");
    this.#report = { ...reportOptionsOf(args, launch), firstPath: this.#paths[0] };
    this.#settings = settingsOf(args, launch, this.#report);
    checkReportOptions(this.#report);
    this.#choice = chooseSuite(this.#paths, this.#settings, {
      recursive: args.has("recursive"),
      onlyBut: root !== undefined || Boolean(variation.onlyBut),
    });
  }

  get testFiles(): string[] {
    return this.#choice.targets.map(({ path }) => path);
  }

  async perform(): Promise<number> {
    const { targets, dialectOf, butConfig } = this.#choice;
    const coverageOptions = coverageOptionsOf(this.args);
    const suiteFile = this.#readSuiteFile();
    const files = readTestFiles(this.#choice);
    const run = new Run(this.#settings, new Warnings(silencedCodes(this.args)), dialectOf);
    const stopListening = stopOnSignals(run);
    const onlyLists = this.args.has("count") || this.args.has("list");
    let suite: SuiteRun | undefined;
    try {
      if (butConfig && !onlyLists) run.cleanUps.push(claim(butConfig, this.#settings.cwd));
      const sources = [...files.map(({ source }) => source), ...suiteFile ? [suiteFile] : []];
      installSupport(run.workspace, this.#settings, sources);
      const coverage = coverageOptions && !onlyLists
        ? new Coverage(run, coverageOptions)
        : undefined;
      const gathering = onlyLists ? skim(run, files) : gather(run, files);
      if (!onlyLists) {
        suite = new SuiteRun(run, suiteFile);
        for (const dialect of new Set(targets.map(({ path }) => dialectOf(path)))) {
          dialect.install(run.workspace);
        }
      }
      const gathered = await gathering;
      if (run.signal) return STATUS_AFTER[run.signal];
      if (gathered.failure) return await reportGatherFailure(gathered.failure, this.#report);
      gathered.files.forEach(rejectDuplicateNames);
      const runLog = new RunLog(targets[0]?.path ?? resolve(this.#paths[0], "none"));
      const selection = select(this.args, targets, gathered.files, run.bash, runLog);
      this.#plan = planOf(
        gathered.files,
        this.variation.previous?.failuresFirst(selection.tests) ?? selection.tests,
      );
      if (!suite) return this.#list(gathered.files);
      if (coverage && gathered.oldBash) {
        throw new UserError("Error: --coverage needs bash 4.1 or newer");
      }
      if (selection.isFocused) stderr.write(FOCUS_WARNING);
      await this.#execute(run, suite, gathered, runLog, selection);
      const isCovered = !coverage || run.signal || coverage.report(this.testFiles);
      return conclude(this.args, run, selection, this.tally) || (isCovered ? 0 : 1);
    } finally {
      await suite?.close(this.#plan);
      run.close();
      stopListening();
      this.wasSignalled = run.signal !== undefined;
    }
  }

  async #execute(
    run: Run,
    suite: SuiteRun,
    gathered: Gathered,
    runLog: RunLog,
    { share }: Selection,
  ): Promise<void> {
    const { format, reportFormat } = this.#report;
    if (format.startsWith("/") || reportFormat?.startsWith("/")) {
      installFormatterSupport(run.workspace);
    }
    const env = { ...this.#report.env, ...run.environment };
    const reporters = [
      this.tally,
      this.variation.reporter ?? createReporter({ ...this.#report, env, share }),
    ];
    if (runLog.isKept) reporters.push(runLog);
    if (jobsOf(this.args) === undefined) {
      const reason = run.stopReason = `Invalid number of jobs: ${this.args.get("jobs")}`;
      reporters.push({ report: ({ type }) => type === "plan" && stderr.write(`${reason}\n`) });
    }
    const reporter = new FanOut(reporters);
    await suite.perform(this.#plan, gathered, reporter);
    await reporter.close();
    if (run.error !== undefined) throw run.error;
    stderr.write(String(run.warnings));
  }

  #list(files: readonly FoundFile[]): number {
    const broken = files.flatMap(({ syntaxError }) => syntaxError ?? []);
    if (broken.length > 0) {
      throw new UserError(broken.flatMap(({ output }) => [...output.chunks()]).join("").trimEnd());
    }
    const tests = this.#plan.flatMap((file) => file.tests);
    if (this.args.has("count")) stdout.write(`${tests.length}\n`);
    else listTests(tests, this.#report.format, this.#report.cwd, stdout);
    return 0;
  }

  #readSuiteFile(): Source | undefined {
    const { cwd } = this.#settings;
    const given = this.args.get("setup-suite-file");
    const path = given ? resolve(cwd, given) : findSuiteFile(this.#paths, cwd);
    if (given && !existsSync(path!)) {
      throw new UserError(`Error: --setup-suite-file ${given} does not exist!`);
    }
    return path === undefined ? undefined : readSource(path);
  }
}

function readTestFiles({ targets, dialectOf }: SuiteChoice): TestFile[] {
  const paths = [...new Set(targets.map(({ path }) => path))];
  const files = paths.map((path) => dialectOf(path).scan(readSource(path)));
  const errors = files.flatMap(({ tagErrors }) => tagErrors);
  if (errors.length > 0) {
    throw new UserError([...errors, "1..1", "not ok 1 bats-gather-tests"].join("\n"));
  }
  return files;
}

function silencedCodes(args: Arguments): readonly string[] {
  return args.all("no-warn").flatMap((list) => {
    const codes = list ? list.toUpperCase().split(",") : WARNING_CODES;
    const unknown = codes.find((code) => !WARNING_CODES.includes(code));
    if (unknown) throw new UserError(`Error: --no-warn: there is no warning ${unknown}`);
    return codes;
  });
}
