// The records behind --changed and --watch: tells whether a test has one that still holds, and as a
// feature of the run makes new ones for the tests that pass.

import { relative } from "@std/path";
import type { Feature, PlanHints } from "../engine/feature.ts";
import { UserError } from "../errors.ts";
import type { Reporter } from "../events.ts";
import { isWithin } from "../project/paths.ts";
import { plainLine } from "../report/common/text.ts";
import type { Workspace } from "../shell/workspace.ts";
import { declaredTestsOf } from "../suite/found_tests.ts";
import type { FoundTest, PlannedFile } from "../suite/plan.ts";
import type { TestFile } from "../suite/test_file.ts";
import { realPathOf } from "../system/files.ts";
import { notify } from "../system/notify.ts";
import { conditionsOf } from "./inputs/conditions.ts";
import { type ProjectScope, ProjectSnapshot } from "./inputs/project_snapshot.ts";
import { type Input, parseInput, Versions } from "./inputs/versions.ts";
import { memoize } from "./memoize.ts";
import { Comparison, type Reason, summaryOf } from "./records/comparison.ts";
import { CurrentState } from "./records/current_state.ts";
import { DependencyFinder } from "./records/dependencies.ts";
import type { InputList, RecordedRun, TestRecord } from "./records/record.ts";
import { RecordStore } from "./records/record_store.ts";
import { headingOf, recordedRunOf } from "./records/recorded_run.ts";
import { OutcomeCollector } from "./results/outcomes.ts";
import type { ResultLog } from "./results/result_log.ts";
import type { Digest } from "./store/digest.ts";
import { testKeyOf } from "./store/places.ts";
import type { Store } from "./store/store.ts";
import { Recorder } from "./tracking/recorder.ts";

export interface RecordOptions extends ProjectScope {
  readonly cwd: string;
  /** The bash that runs the tests. */
  readonly shell: string;
  /** The flags, and whatever else of the command line can change a verdict. */
  readonly conditions: Readonly<Record<string, string>>;
  readonly digest: Digest;
  /** Tests run in copies of the project. */
  readonly isCopied: boolean;
  /** A test that may rewrite its golden file passes whatever it prints. */
  readonly updatesGoldens: boolean;
  /** Told of the inputs of the tests that ran or were left out, for --watch. */
  readonly onInputs?: (inputs: readonly Input[]) => void;
}

export class TestRecords implements Feature {
  readonly reporter: Reporter = {
    report: (event) => [this.#outcomes, this.#recorder].forEach((each) => each?.report(event)),
    observe: (activity) => this.#recorder?.observe(activity),
  };
  readonly #outcomes = new OutcomeCollector();
  readonly #now: CurrentState;
  readonly #records: RecordStore;
  readonly #comparisonWith = memoize((run: RecordedRun) => new Comparison(run, this.#now));
  readonly #heldLists = new Set<InputList | undefined>();
  #recorder?: Recorder;
  #plan: readonly PlannedFile[] = [];

  /** Construct it before any test file is read, so that an edit made meanwhile is not lost. */
  constructor(
    store: Store,
    private readonly results: ResultLog,
    private readonly options: RecordOptions,
  ) {
    const { cwd, shell, digest } = options;
    const snapshot = new ProjectSnapshot(options);
    const realCwd = realPathOf(cwd) ?? cwd;
    const given = { ...options.conditions, "the working folder": relative(snapshot.root, realCwd) };
    const conditions = conditionsOf(given, shell, snapshot, digest);
    this.#now = new CurrentState(snapshot, conditions, digest, shell, realCwd);
    this.#records = new RecordStore(store, snapshot);
  }

  /** Undefined if the test need not run. `ofFile` are all the tests of its file. */
  whyRun(test: FoundTest, ofFile: readonly FoundTest[]): Reason | undefined {
    const found = this.#lookUp(test, ofFile);
    return "text" in found ? found : undefined;
  }

  /**
   * Whether evaluating the file would only show the tests that it declares, none of which need run.
   * Each test runs the top-level code, so while its record holds that code does what it did.
   */
  isUnaffected(file: TestFile): boolean {
    const { snapshot, versions } = this.#now;
    const name = snapshot.nameOf(snapshot.normalize(file.source.path));
    const input: Input = `file:${name}`;
    const found = declaredTestsOf(file).map((test, _, all) => this.#lookUp(test, all));
    // Only of the same text is it known that bash can parse it.
    const isSameFile = (run: RecordedRun): boolean =>
      run.plainFiles.includes(name) && run.versions[input] === versions.of(input).version;
    return found.every((each) => "lists" in each) && found.some(isSameFile);
  }

  join(workspace: Workspace): Record<string, string> {
    this.#recorder = new Recorder(workspace, this.#now.snapshot);
    return this.#recorder.environment;
  }

  start(plan: readonly PlannedFile[]): PlanHints {
    this.#plan = plan;
    this.#recorder?.start(plan, this.options.isCopied);
    return {};
  }

  async finish(): Promise<boolean> {
    this.#recorder?.stop();
    const run = this.#recorder && this.#plan.length > 0 ? this.#record(this.#recorder) : undefined;
    if (run) this.#notifyOutdated();
    const lists = [...this.#heldLists, ...run?.lists ?? []];
    this.options.onInputs?.(lists.flatMap((list) => list?.inputs ?? []));
    await this.#records.add(run && this.#isFitToKeep(run) ? run : undefined);
    return true;
  }

  close(): void {
    this.#recorder?.stop();
  }

  /** A run whose record of the test still holds; or else the reason that the newest gives. */
  #lookUp(test: FoundTest, ofFile: readonly FoundTest[]): RecordedRun | Reason {
    const outcome = this.results.outcomeOf(test);
    if (outcome === "failed") return { text: "it failed last time" };
    if (outcome && outcome !== "passed") return { text: "it did not pass last time" };
    const { runs } = this.#records;
    if (runs.length === 0) return { text: this.#whyNoRecords(), isGeneral: true };
    const key = testKeyOf(this.options.root, test);
    const heading = headingOf(test, ofFile, this.#now);
    let newest: Reason | undefined;
    for (const run of runs) {
      const record = run.tests[key];
      if (!record) continue;
      const reason = this.#whyNot(test, heading, record, run);
      newest ??= reason;
      if (reason) continue;
      for (const index of record.dependencies?.lists ?? []) this.#heldLists.add(run.lists[index]);
      return run;
    }
    return newest ?? { text: outcome ? "it has no record" : "it is new" };
  }

  #whyNot(
    test: FoundTest,
    currentHeading: string,
    { heading, dependencies }: TestRecord,
    run: RecordedRun,
  ): Reason | undefined {
    if (!dependencies || !isWithin(this.options.root, test.file)) {
      return { text: "its record is incomplete" };
    }
    const reason = this.#comparisonWith(run).reasonFor(dependencies);
    const isRetagged = !reason?.isGeneral && heading !== currentHeading;
    return isRetagged ? { text: "its title, tags or sequence changed" } : reason;
  }

  #whyNoRecords(): string {
    const now = this.#now;
    const changes = [...this.#records.layoutChanges].map(([name, before]) => {
      const isThere = Object.hasOwn(now.snapshot.layout, name);
      return `${now.show(name)} ${
        !isThere ? "is gone" : before ? "changed in kind or mode" : "is new"
      }`;
    });
    return summaryOf(changes) ?? "there is no record yet";
  }

  #record(recorder: Recorder): RecordedRun {
    const { snapshot, conditions, digest } = this.#now;
    const testFiles = new Set(
      this.#plan.flatMap(({ found }) => realPathOf(found.file.source.path) ?? []),
    );
    const finder = new DependencyFinder(recorder, snapshot, testFiles);
    const passed = new Set(
      this.#outcomes.all().filter(({ kind }) => kind === "passed").map(({ test }) => test.number),
    );
    const records = this.#plan.flatMap(({ found, tests, isSequence }) => {
      // A test of a sequence builds on the others, so they have one record, and only from a run of all.
      const isWhole = new Set(tests.map(({ id }) => id)).size === found.tests.length;
      const ofSequence = isSequence ? finder.dependenciesOf(tests) : undefined;
      return tests.flatMap((test) => {
        // What a failed test read is not stored, but --watch waits for it to change.
        const dependencies = isSequence ? ofSequence : finder.dependenciesOf([test]);
        if (!passed.has(test.number) || (isSequence && !isWhole)) return [];
        const record = { heading: headingOf(test, found.tests, this.#now), dependencies };
        return [[testKeyOf(this.options.root, test), record] as const];
      });
    });
    const [log, files] = [recorder.tracker?.log, this.#plan.map(({ found }) => found)];
    return recordedRunOf(Object.fromEntries(records), {
      snapshot,
      conditions,
      digest,
      finder,
      files,
      log,
    });
  }

  /** Tests were left out before the run began, which may then have rebuilt a file that they read. */
  #notifyOutdated(): void {
    const { snapshot, digest, versions } = this.#now;
    const later = new Versions(snapshot, digest);
    const input = [...this.#heldLists].flatMap((list) => list?.inputs ?? [])
      .filter((each) => !this.#now.isExcluded(parseInput(each).name))
      .find((each) => later.of(each).version !== versions.of(each).version);
    if (input === undefined) return;
    const name = plainLine(this.#now.show(parseInput(input).name));
    notify(`${name} changed during this run, and tests that were left out depend on it: run again`);
  }

  #isFitToKeep({ tests }: RecordedRun): boolean {
    if (this.options.updatesGoldens || Object.keys(tests).length === 0) return false;
    try {
      // The probe keeps quiet when it cannot write.
      this.#recorder?.workspace.checkSpace();
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
    // If the layout has changed meanwhile, it is not known which one the tests saw.
    const { snapshot } = this.#now;
    const [changed] = snapshot.layoutChangesIn(new ProjectSnapshot(this.options));
    if (changed !== undefined) {
      notify(
        `this run makes no record: ${
          plainLine(this.#now.show(changed))
        } came, went or changed its mode during it`,
      );
    }
    return changed === undefined;
  }
}
