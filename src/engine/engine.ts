import type { Source } from "../bash/source.ts";
import type { Reporter, StopSignal } from "../events.ts";
import { Bash } from "../shell/ask_bash.ts";
import { REAL_PROJECT } from "../isolation/relocation.ts";
import { installSupport } from "../shell/installation.ts";
import { Supervisor } from "../shell/supervisor.ts";
import { DEFAULT_HOOK_LIMIT } from "../shell/timing.ts";
import { Workspace } from "../shell/workspace.ts";
import type { PlannedFile } from "../suite/plan.ts";
import type { TestFile } from "../suite/test_file.ts";
import { readEnd } from "../system/files.ts";
import { notify } from "../system/notify.ts";
import { Diagnosis } from "../verdict/trace/diagnose.ts";
import { Sources } from "../verdict/trace/sources.ts";
import type { Warnings } from "../warnings/warnings.ts";
import type { Context } from "./context.ts";
import type { Dialect } from "./dialect.ts";
import { runEnvironment } from "./environment.ts";
import type { Feature, PlanHints } from "./feature.ts";
import {
  gather,
  type Gathered,
  gatherExcept,
  gatherForListing,
  type OnProgress,
} from "./gather.ts";
import { Isolation } from "./isolation.ts";
import { withRealOutput } from "./results/real_paths.ts";
import { SuiteRun } from "./run/run_suite.ts";
import type { Settings } from "./settings.ts";
import { stopOnSignals } from "./stop/stop_signals.ts";
import { StopState } from "./stop/stop_state.ts";

export interface SuiteSources {
  readonly files: readonly TestFile[];
  /** setup_suite.bash. */
  readonly hooks?: Source;
  readonly dialectOf: (path: string) => Dialect;
}

/** One run, as the command line sees it: `list`, or `gather` and then `execute`; and `close`. */
export class Engine {
  /** Evaluates regular expressions and formats with the bash that runs the tests. */
  readonly bash: Bash;
  readonly #context: Context;
  readonly #environment: Record<string, string>;
  readonly #features: Feature[] = [];
  readonly #stopListening: () => void;
  readonly #isolation?: Isolation;
  #suiteRun?: SuiteRun;

  constructor(settings: Settings, private readonly suite: SuiteSources, warnings: Warnings) {
    const workspace = new Workspace(settings);
    const bash = this.bash = new Bash(settings.shell, workspace);
    const stop = new StopState(settings, (signal) => supervisor.stopTasks(signal));
    const supervisor: Supervisor = new Supervisor(
      {
        stallSeconds: settings.stallNotice,
        teardownSeconds: settings.hookTimeout || DEFAULT_HOOK_LIMIT / 1000,
      },
      (error) => stop.onError(error),
    );
    const diagnosis = new Diagnosis({
      ...settings,
      sources: new Sources(settings.cwd, workspace.root),
      formatPlaces: (definition, places) => bash.formatPlaces(definition, places),
      readEnd: (path, bytes) => workspace.toReal(readEnd(path, bytes)),
    });
    const notified = new Set<string>();
    const notifyOnce = (key: string, message: string): void => {
      if (!notified.has(key)) notify(message);
      notified.add(key);
    };
    const environment = this.#environment = runEnvironment(workspace, settings);
    const services = { workspace, environment, supervisor, stop, diagnosis, warnings, notifyOnce };
    this.#context = { settings, project: REAL_PROJECT, dialectOf: suite.dialectOf, ...services };
    if (settings.isolation) this.#isolation = new Isolation(this.#context);
    this.#stopListening = stopOnSignals(this.#context, () => this.#cleanUp());
  }

  get workspace(): Workspace {
    return this.#context.workspace;
  }

  get environment(): Readonly<Record<string, string>> {
    return this.#environment;
  }

  /** The signal that has stopped the run. */
  get signal(): StopSignal | undefined {
    return this.#context.stop.signal;
  }

  add(feature: Feature): void {
    this.#features.push(feature);
    Object.assign(this.#environment, feature.join?.(this.workspace));
  }

  /** Finds the tests, for a run that will start none. */
  list(onProgress: OnProgress): Promise<Gathered> {
    this.#install();
    return gatherForListing(this.#context, this.suite.files, async (files) => {
      const context = await this.#contextForGathering(files);
      return this.#gatherIn(context, files, onProgress);
    });
  }

  /** Finds the tests. Meanwhile the suite's shell starts, so that it is up when there is a plan. */
  async gather(onProgress: OnProgress): Promise<Gathered> {
    const { files, hooks, dialectOf } = this.suite;
    this.#install();
    const known = new Set(
      files.filter((file) => this.#features.some((each) => each.skipsFile?.(file))),
    );
    const context = await this.#contextForGathering(files);
    const gathering = gatherExcept(
      known,
      files,
      (rest) => this.#gatherIn(context, rest, onProgress),
    );
    this.#suiteRun = new SuiteRun(this.#context, hooks, this.#isolation);
    for (const dialect of new Set(files.map(({ source }) => dialectOf(source.path)))) {
      dialect.install(this.workspace);
    }
    if (files[0]) this.#suiteRun.prepareFor(dialectOf(files[0].source.path));
    return await gathering;
  }

  /** Makes `execute` report every planned test as not run. */
  skipAll(reason: string): void {
    this.#context.stop.startNoMore(reason);
  }

  /** Runs the plan and closes the reporter. Rejects after an error in freetail itself. */
  async execute(
    plan: readonly PlannedFile[],
    gathered: Gathered,
    reporter: Reporter,
    hints: PlanHints = {},
  ): Promise<void> {
    if (!this.#suiteRun) throw new Error("internal error: the tests have not been gathered");
    await this.#suiteRun.perform(plan, gathered, reporter, hints);
    await reporter.close?.();
    const { error } = this.#context.stop;
    if (error !== undefined) throw error;
  }

  async close(): Promise<void> {
    await this.#suiteRun?.close();
    this.#cleanUp();
    this.#stopListening();
  }

  async #contextForGathering(files: readonly TestFile[]): Promise<Context> {
    const paths = files.map(({ source }) => source.path);
    return await this.#isolation?.forGathering(paths) ?? this.#context;
  }

  async #gatherIn(
    context: Context,
    files: readonly TestFile[],
    onProgress: OnProgress,
  ): Promise<Gathered> {
    // After a signal the copy may be incomplete, so nothing runs in it.
    const { failure, ...gathered } = await gather(context, this.signal ? [] : files, onProgress);
    return { ...gathered, failure: failure && withRealOutput(failure, this.workspace.copies) };
  }

  #install(): void {
    const { files, hooks } = this.suite;
    const sources = [...files.map(({ source }) => source), ...hooks ? [hooks] : []];
    installSupport(this.workspace, this.#context.settings, sources);
  }

  #cleanUp(): void {
    for (const feature of this.#features.splice(0)) feature.close?.();
    this.workspace.close();
  }
}
