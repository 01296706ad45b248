// One run, from arguments to exit status: files → gathered tests → plan → engine → reporters.

import { existsSync } from "@std/fs";
import { resolve } from "@std/path";
import { readSource } from "../../bash/source.ts";
import { Engine } from "../../engine/engine.ts";
import type { Feature } from "../../engine/feature.ts";
import type { Gathered } from "../../engine/gather.ts";
import type { Settings } from "../../engine/settings.ts";
import { needsOf } from "../../report/needs.ts";
import { ListingProgress } from "../../report/terminal/listing_progress.ts";
import { installFormatterSupport } from "../../shell/installation.ts";
import { STATUS_AFTER } from "../../verdict/summary.ts";
import { RunTally } from "../../verdict/run_tally.ts";
import { UsageError, UserError } from "../../errors.ts";
import type { Reporter } from "../../events.ts";
import type { Launch } from "../../system/launch.ts";
import { FanOut } from "../../report/common/fan_out.ts";
import { projectRoot } from "../../project/root.ts";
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
import { exitStatusOf, FOCUS_WARNING } from "./exit_status.ts";
import { reportGatherFailure } from "./gather_failure.ts";
import type { Arguments } from "../options/parse_args.ts";
import { reportOptionsOf } from "../options/report_options.ts";
import { featuresOf, type RunDescription, type WatchedRun } from "./features.ts";
import { select, type Selection } from "./select.ts";
import { jobsOf, settingsOf } from "../options/settings.ts";
import {
  chooseSuite,
  configuredRoot,
  searchOf,
  type SuiteChoice,
} from "../options/suite_choice.ts";

/** How a run differs when another command asks for it. */
export interface RunOverrides {
  /** Takes the place of the formats that the flags choose. */
  readonly reporter?: Reporter;
  readonly onlyBut?: boolean;
  readonly watch?: WatchedRun;
}

interface RunPlan {
  readonly files: readonly PlannedFile[];
  readonly selection: Selection;
  readonly runLog: RunLog;
}

export class RunCommand {
  wasSignalled = false;
  readonly #paths: readonly string[];
  readonly #report: ReportOptions;
  readonly #settings: Settings;
  readonly #choice: SuiteChoice;

  constructor(
    private readonly args: Arguments,
    private readonly launch: Launch,
    private readonly overrides: RunOverrides = {},
  ) {
    const root = args.paths.length === 0 ? configuredRoot() : undefined;
    this.#paths = root === undefined ? args.paths : [root];
    const [firstPath] = this.#paths;
    if (firstPath === undefined) throw new UsageError("Error: Must specify at least one <test>");
    this.#report = { ...reportOptionsOf(args, launch), firstPath };
    this.#settings = settingsOf(args, launch, this.#report);
    checkReportOptions(this.#report);
    this.#choice = chooseSuite(this.#paths, this.#settings, {
      ...searchOf(args),
      onlyBut: root !== undefined || Boolean(overrides.onlyBut),
    });
  }

  get description(): RunDescription {
    const { args, overrides: { watch } } = this;
    const [settings, report, { targets, butConfig }] = [this.#settings, this.#report, this.#choice];
    const testFiles = targets.map(({ path }) => path);
    const first = testFiles[0] ?? resolve(settings.cwd, report.firstPath, "none");
    const root = projectRoot(settings.cwd, first);
    return { args, settings, report, root, testFiles, butConfig, watch };
  }

  async perform(): Promise<number> {
    const { args } = this;
    const { dialectOf } = this.#choice;
    const onlyLists = args.has("count") || args.has("list");
    using progress = ListingProgress.onTerminal();
    const hooksPath = this.#findSuiteFile();
    const features = await featuresOf(this.description, hooksPath);
    const hooks = hooksPath === undefined ? undefined : readSource(hooksPath);
    const files = readTestFiles(this.#choice, progress);
    const warnings = new Warnings(silencedCodes(args, this.launch));
    const engine = new Engine(this.#settings, { files, hooks, dialectOf }, warnings);
    try {
      const joined = onlyLists ? [] : features;
      for (const feature of joined) engine.add(feature);
      const onProgress = (done: number, total: number): void => progress.update(done, total);
      const gathered = await (onlyLists ? engine.list(onProgress) : engine.gather(onProgress));
      progress.finish();
      if (engine.signal) return STATUS_AFTER[engine.signal];
      if (gathered.failure) {
        for (const feature of joined) await feature.onGatherFailure?.(gathered.failure.file);
        return await reportGatherFailure(gathered.failure, this.#report);
      }
      const planned = this.#plan(engine, gathered.files, features);
      if (onlyLists) return this.#list(gathered.files, planned.files, features);
      const tally = await this.#execute(engine, gathered, planned, features).catch(
        async (error) => {
          for (const feature of features) await feature.onError?.();
          throw error;
        },
      );
      stderr.write(String(warnings));
      let mayPass = true;
      for (const feature of features) {
        if (await feature.finish?.(engine.workspace, Boolean(engine.signal)) === false) {
          mayPass = false;
        }
      }
      return exitStatusOf(args, tally, planned.selection) || (mayPass ? 0 : 1);
    } finally {
      await engine.close();
      this.wasSignalled = engine.signal !== undefined;
    }
  }

  #plan({ bash }: Engine, found: readonly FoundFile[], features: readonly Feature[]): RunPlan {
    const { targets } = this.#choice;
    found.forEach(rejectDuplicateNames);
    const runLog = new RunLog(targets[0]?.path ?? resolve(this.#report.firstPath, "none"));
    const selection = select(
      this.args,
      targets,
      found,
      bash,
      runLog,
      (tests) => features.reduce((left, feature) => feature.narrow?.(left, found) ?? left, tests),
    );
    const ordered = features.reduce((tests, each) => each.order?.(tests) ?? tests, [
      ...selection.tests,
    ]);
    return { files: planOf(found, ordered), selection, runLog };
  }

  async #execute(
    engine: Engine,
    gathered: Gathered,
    planned: RunPlan,
    features: readonly Feature[],
  ): Promise<RunTally> {
    const { selection: { isFocused, share }, runLog } = planned;
    if (isFocused) stderr.write(FOCUS_WARNING);
    const hints = features.map((feature) => feature.start?.(planned.files, gathered));
    if (needsOf(this.#report).formatterSupport) installFormatterSupport(engine.workspace);
    const env = { ...this.#report.env, ...engine.environment };
    const tally = new RunTally();
    const reporters: Reporter[] = [
      tally,
      this.overrides.reporter ?? createReporter({ ...this.#report, env, share }),
    ];
    if (runLog.isKept) reporters.push(runLog);
    if (jobsOf(this.args) === undefined) {
      const reason = `Invalid number of jobs: ${this.args.get("jobs")}`;
      engine.skipAll(reason);
      reporters.push({ report: ({ type }) => type === "plan" && stderr.write(`${reason}\n`) });
    }
    reporters.push(...features.flatMap(({ reporter }) => reporter ?? []));
    await engine.execute(
      planned.files,
      gathered,
      new FanOut(reporters),
      Object.assign({}, ...hints),
    );
    return tally;
  }

  #list(
    files: readonly FoundFile[],
    plan: readonly PlannedFile[],
    features: readonly Feature[],
  ): number {
    const broken = files.flatMap(({ syntaxError }) => syntaxError ?? []);
    if (broken.length > 0) {
      throw new UserError(broken.flatMap(({ output }) => [...output.chunks()]).join("").trimEnd());
    }
    const tests = plan.flatMap((file) => file.tests);
    const explainer = features.find((feature) => feature.reasonFor);
    const { format, cwd } = this.#report;
    if (this.args.has("count")) stdout.write(`${tests.length}\n`);
    else listTests(tests, format, cwd, stdout, explainer?.reasonFor?.bind(explainer));
    return 0;
  }

  #findSuiteFile(): string | undefined {
    const { cwd } = this.#settings;
    const given = this.args.get("setup-suite-file");
    if (!given) return findSuiteFile(this.#paths, cwd);
    if (existsSync(resolve(cwd, given))) return resolve(cwd, given);
    throw new UserError(`Error: --setup-suite-file ${given} does not exist!`);
  }
}

function readTestFiles({ targets, dialectOf }: SuiteChoice, progress: ListingProgress): TestFile[] {
  const paths = [...new Set(targets.map(({ path }) => path))];
  const files = paths.map((path, at) => {
    progress.update(at, paths.length, "Reading");
    return dialectOf(path).scan(readSource(path));
  });
  const errors = files.flatMap(({ tagErrors }) => tagErrors);
  if (errors.length > 0) {
    throw new UserError([...errors, "1..1", "not ok 1 bats-gather-tests"].join("\n"));
  }
  return files;
}

function silencedCodes(args: Arguments, { name }: Launch): readonly string[] {
  const silenced = args.all("no-warn").flatMap((list) => {
    const codes = list ? list.toUpperCase().split(",") : WARNING_CODES;
    const unknown = codes.find((code) => !WARNING_CODES.includes(code));
    if (unknown) throw new UserError(`Error: --no-warn: there is no warning ${unknown}`);
    return codes;
  });
  // BW02 is about old versions of bats, which only a caller of that name may also be using.
  return name === "bats" ? silenced : [...silenced, "BW02"];
}
