// What one run takes from the store and adds to it: --changed, --last-failed, and times.

import { resolve } from "@std/path";
import type { Gathered } from "../../engine/gather.ts";
import type { Settings } from "../../engine/settings.ts";
import type { PlanHints } from "../../engine/feature.ts";
import { Changes } from "../../history/changes.ts";
import type { Reason } from "../../history/comparison.ts";
import type { Ignoring } from "../../history/ignoring.ts";
import { Outcomes } from "../../history/outcomes.ts";
import type { Recorder } from "../../history/recorder.ts";
import { Results } from "../../history/results.ts";
import { defaultStateFolder, type Identity, Store } from "../../history/store.ts";
import { counted, plainLine } from "../../report/common/text.ts";
import type { Workspace } from "../../shell/workspace.ts";
import type { FoundTest, PlannedFile } from "../../suite/plan.ts";
import { withWholeSequences } from "../../suite/sequences.ts";
import { isInsideARun } from "../../system/inside_run.ts";
import { notify } from "../../system/notify.ts";
import type { Arguments } from "../options/parse_args.ts";

export type Wanted = "all" | "changed" | "failed";

export interface Occasion {
  readonly testFiles: readonly string[];
  readonly hooksPath?: string;
  readonly root: string;
  /** Called only by a run that records. */
  readonly ignoring: () => Ignoring;
  /** Under --watch, in place of what the flags want. */
  readonly wanted?: Wanted;
  readonly isCovered: boolean;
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

export class Memory {
  readonly outcomes = new Outcomes();
  readonly #store: Store;
  readonly #results: Results;
  readonly #wanted: Wanted;
  readonly #changes?: Changes;
  readonly #reasons = new Map<string, Reason>();
  #leftOut = 0;

  constructor(
    private readonly args: Arguments,
    private readonly settings: Settings,
    private readonly occasion: Occasion,
  ) {
    const { cwd, shell, zsh } = settings;
    const { testFiles, root, wanted, isCovered } = occasion;
    const store = this.#store = new Store(stateFolderOf(args, cwd), root);
    this.#results = new Results(store);
    this.#wanted = wanted ??
      (args.has("last-failed") ? "failed" : args.has("changed") ? "changed" : "all");
    if (!(wanted || args.has("changed")) || isCovered || zsh || !store.stateFolder) return;
    this.#changes = new Changes(store, this.#results, {
      root,
      testFiles,
      ignoring: occasion.ignoring(),
      shells: [shell],
      conditions: this.#conditions(),
    }, cwd);
  }

  get recorder(): Recorder | undefined {
    return this.#changes?.recorder;
  }

  get hasReasons(): boolean {
    return this.#wanted === "changed";
  }

  /** Those of the chosen tests that are to run. */
  narrow(tests: FoundTest[]): FoundTest[] {
    if (this.#wanted === "all" || tests.length === 0) return tests;
    if (this.#wanted === "failed") return withWholeSequences(this.#failed(tests), tests);
    const chosen = withWholeSequences(tests.filter((test) => this.#noteReasonFor(test)), tests);
    this.#leftOut = tests.length - chosen.length;
    return chosen;
  }

  reasonFor(test: Identity): string {
    return this.#reasons.get(this.#store.keyOf(test))?.text ?? "another test of its sequence runs";
  }

  ordered(tests: readonly FoundTest[]): readonly FoundTest[] {
    return this.occasion.wanted ? this.#results.failuresFirst(tests) : tests;
  }

  /** Says why, where one cause runs many tests; and starts to listen. */
  beforeRun(plan: readonly PlannedFile[], { oldBash }: Gathered): PlanHints {
    const general = [...this.#reasons.values()].filter(({ isGeneral }) => isGeneral);
    if (oldBash && this.#wanted === "changed") {
      notify("running all tests: only bash 4.1 or newer can record what a test runs");
    } else {
      for (const [text, { length }] of Map.groupBy(general, ({ text }) => text)) {
        const isAll = this.#leftOut === 0 && length * 2 > this.#reasons.size;
        notify(`running ${isAll ? "all tests" : counted(length, "test")}: ${plainLine(text)}`);
      }
    }
    const changes = this.#changes;
    changes?.recorder.start(plan, changes.present, this.settings.isolation === "project");
    const { args, settings, occasion } = this;
    const leftOut = this.#leftOut;
    if (settings.jobs === 1 || occasion.wanted || args.has("shuffle") || args.has("seed")) {
      return { leftOut };
    }
    const testsOf = new Map(plan.map(({ found, tests }) => [found.file.source.path, tests]));
    return {
      leftOut,
      expectedMilliseconds: (file) => this.#results.millisecondsOf(testsOf.get(file) ?? []),
    };
  }

  noteBrokenFile(file: string): Promise<void> {
    return this.#results.addBrokenFile(file);
  }

  async save(plan: readonly PlannedFile[], workspace: Workspace): Promise<void> {
    const noted = this.outcomes.all();
    await this.#results.add(noted);
    // A test that may rewrite its golden file passes whatever it prints.
    await this.#changes?.save(plan, noted, workspace, !this.args.has("update-goldens"));
    const { problem } = this.#store;
    // Other runs have not asked to be remembered, and their output is to be that of bats.
    if (problem && (this.#wanted !== "all" || this.args.isGiven("state-dir"))) {
      notify(`this run will not be remembered: ${problem}`);
    }
  }

  #noteReasonFor(test: FoundTest): boolean {
    const reason = this.#changes ? this.#changes.reasonFor(test) : this.#whyNothingIsKnown();
    if (reason) this.#reasons.set(this.#store.keyOf(test), reason);
    return reason !== undefined;
  }

  #whyNothingIsKnown(): Reason {
    const text = this.occasion.isCovered
      ? "coverage needs them all"
      : this.settings.zsh
      ? "zsh cannot record what a test runs"
      : "there is no store; --state-dir names one";
    return { text, isGeneral: true };
  }

  #failed(tests: FoundTest[]): FoundTest[] {
    const outcomes = tests.map((test) => this.#results.outcomeOf(test));
    if (outcomes.every((outcome) => outcome === undefined)) {
      notify("running all tests: no earlier run of them is remembered");
      return tests;
    }
    // A file that has just become unreadable has one test, with no command, that says so.
    const failed = tests.filter((test, at) =>
      outcomes[at] === "failed" || test.command.length === 0
    );
    if (failed.length === 0) notify("no test failed last time");
    return failed;
  }

  #conditions(): Record<string, string> {
    const { args, settings: { cwd, jobs, isolation, strict } } = this;
    return {
      ...Object.fromEntries(
        VERDICT_FLAGS.map((flag) => [`--${flag}`, JSON.stringify(args.all(flag))]),
      ),
      "--no-warn": strict ? args.all("no-warn").join() : "",
      "--jobs": String(jobs > 1),
      "--isolate": isolation ?? "",
      "the working folder": cwd,
      "the file of suite hooks": this.occasion.hooksPath ?? "",
    };
  }
}

/** A run inside a test has a store only if its own command line names one. */
export function stateFolderOf(args: Arguments, cwd: string): string | undefined {
  if (isInsideARun() && !args.isGiven("state-dir")) return undefined;
  const given = args.get("state-dir");
  return given ? resolve(cwd, given) : defaultStateFolder();
}
