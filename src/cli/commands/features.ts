// Which features a run has, by its flags.

import { relative, resolve } from "@std/path";
import { Coverage } from "../../coverage/coverage.ts";
import { claim } from "../../dialects/but/claim.ts";
import type { ButConfig } from "../../dialects/but/config.ts";
import type { Feature } from "../../engine/feature.ts";
import type { Settings } from "../../engine/settings.ts";
import { ChangedTests } from "../../history/changed_tests.ts";
import { IGNORE_PREFIX } from "../../history/inputs/conditions.ts";
import { Exclusions } from "../../history/inputs/exclusions.ts";
import { LastFailed } from "../../history/last_failed.ts";
import type { OutcomeKind } from "../../history/results/outcomes.ts";
import { ResultLog } from "../../history/results/result_log.ts";
import { RunHistory, type RunOrder } from "../../history/run_history.ts";
import { keyedDigest } from "../../history/store/digest.ts";
import { keyPath, loadKey } from "../../history/store/key.ts";
import { defaultStateFolder } from "../../history/store/places.ts";
import { Store } from "../../history/store/store.ts";
import { type RecordOptions, TestRecords } from "../../history/test_records.ts";
import { reportFilesOf } from "../../report/report_files.ts";
import type { ReportOptions } from "../../report/reporters.ts";
import { realPathOf } from "../../system/files.ts";
import { isInsideARun } from "../../system/inside_run.ts";
import { notify } from "../../system/notify.ts";
import { coverageFlagOf, coverageOptionsOf } from "../options/coverage_options.ts";
import type { Arguments } from "../options/parse_args.ts";
import { isTestFile } from "../options/suite_choice.ts";

export type TestChoice = "all" | "changed" | "failed";

/** What --watch asks of one of its runs. */
export interface WatchedRun extends Pick<RecordOptions, "onInputs"> {
  /** In place of what the flags choose. */
  readonly tests: TestChoice;
}

export interface RunDescription {
  readonly args: Arguments;
  readonly settings: Settings;
  readonly report: ReportOptions;
  readonly root: string;
  readonly testFiles: readonly string[];
  readonly butConfig?: ButConfig;
  readonly watch?: WatchedRun;
}

/** Under other values of these, a test that passed may fail. */
const VERDICT_FLAGS = [
  "strict",
  "errexit",
  "timeout",
  "hook-timeout",
  "trace",
  "verbose-run",
  "kill-leaks",
  "no-parallelize-across-files",
  "no-parallelize-within-files",
] as const;

/** Call before any test file is read. `hooksPath` is that of setup_suite.bash. */
export async function featuresOf(run: RunDescription, hooksPath?: string): Promise<Feature[]> {
  const { args, settings: { cwd, zsh }, testFiles, butConfig } = run;
  const coverage = coverageOptionsOf(args, zsh);
  return [
    ...butConfig ? [butClaim(butConfig, cwd)] : [],
    ...await historyFeatures(run, hooksPath),
    ...coverage
      ? [new Coverage(coverage, { cwd, testFiles, flag: `--${coverageFlagOf(args)}` })]
      : [],
  ];
}

/** The files that are to affect no test, with those that the run itself writes. */
export function exclusionsOf(
  { args, settings: { cwd }, report, root }: RunDescription,
): Exclusions {
  const coverage = args.get("coverage-dir") ?? "coverage";
  const own = [
    stateFolderOf(args, cwd) ?? [],
    keyPath() ?? [],
    ...reportFilesOf(report).map(({ path }) => path),
    ...coverageOptionsOf(args) ? [`${coverage}/lcov.info`, `${coverage}/index.html`] : [],
    ...(["tempdir", "gather-test-outputs-in"] as const).flatMap((flag) => args.all(flag)),
  ].flat().map((path) => resolve(cwd, path));
  return new Exclusions(root, args.all("changed-ignore"), own);
}

function butClaim(config: ButConfig, cwd: string): Feature {
  let release: (() => void) | undefined;
  return {
    join: () => {
      release = claim(config, cwd);
      return {};
    },
    close: () => release?.(),
  };
}

async function historyFeatures(run: RunDescription, hooksPath?: string): Promise<Feature[]> {
  const { args, settings: { cwd, zsh }, root, watch } = run;
  const choice = watch?.tests ??
    (args.has("last-failed") ? "failed" : args.has("changed") ? "changed" : "all");
  const store = new Store(stateFolderOf(args, cwd));
  const results = new ResultLog(store, root);
  const obstacle = coverageOptionsOf(args, zsh)
    ? "coverage needs them all"
    : zsh && "zsh cannot record what a test runs";
  const records = (watch || args.has("changed")) && !obstacle && store.folder
    ? new TestRecords(store, results, await recordOptionsOf(run, store.folder, hooksPath))
    : undefined;
  const noRecords = obstacle || "there is no store; --state-dir names one";
  return [
    new RunHistory(results, orderOf(run)),
    ...choice === "failed" ? [new LastFailed(results, failingOutcomesOf(args))] : [],
    ...choice === "changed" ? [new ChangedTests(records ?? noRecords)] : [],
    ...records ? [records] : [],
    // A run that has not asked to be remembered keeps to the output of bats.
    ...choice !== "all" || args.isGiven("state-dir") ? [storeErrorNotice(store)] : [],
  ];
}

function storeErrorNotice(store: Store): Feature {
  return {
    finish: () => {
      if (store.error) notify(`this run will not be remembered: ${store.error}`);
      return true;
    },
  };
}

function failingOutcomesOf(args: Arguments): OutcomeKind[] {
  const kinds: OutcomeKind[] = ["failed"];
  if (args.has("fail-on-flaky")) kinds.push("other");
  if (args.has("fail-on-skip")) kinds.push("skipped");
  return kinds;
}

function orderOf({ args, settings, watch }: RunDescription): RunOrder | undefined {
  if (watch) return "failures-first";
  const isShuffled = args.has("shuffle") || args.has("seed");
  return settings.jobs > 1 && !isShuffled ? "longest-first" : undefined;
}

async function recordOptionsOf(
  run: RunDescription,
  stateFolder: string,
  hooksPath?: string,
): Promise<RecordOptions> {
  const { args, root, settings: { cwd, shell, jobs, isolation, strict } } = run;
  const testFiles = new Set(run.testFiles.map(realPathOf));
  const exclusions = exclusionsOf(run);
  exclusions.notifyUnmatched();
  const conditions = Object.fromEntries([
    ...VERDICT_FLAGS.map((flag) => [`--${flag}`, JSON.stringify(args.all(flag))]),
    ...args.all("changed-ignore").map((glob) => [IGNORE_PREFIX + glob.replace(root, ""), ""]),
    ["--no-warn", strict ? args.all("no-warn").join() : ""],
    ["--jobs", String(jobs > 1)],
    ["--isolate", isolation ?? ""],
    ["the file of suite hooks", hooksPath === undefined ? "" : relative(root, hooksPath)],
  ]);
  return {
    root,
    cwd,
    shell,
    exclusions,
    conditions,
    isTestFile: (path) => isTestFile(path) || testFiles.has(path),
    digest: await keyedDigest(loadKey(stateFolder)),
    isCopied: isolation === "project",
    updatesGoldens: args.has("update-goldens"),
    onInputs: run.watch?.onInputs,
  };
}

/** A run inside a test has a store only if its own command line names one. */
function stateFolderOf(args: Arguments, cwd: string): string | undefined {
  if (isInsideARun() && !args.isGiven("state-dir")) return undefined;
  const given = args.get("state-dir");
  return given ? resolve(cwd, given) : defaultStateFolder();
}
