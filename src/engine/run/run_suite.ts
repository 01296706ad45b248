import type { Source } from "../../bash/source.ts";
import type { Activity, Reporter } from "../../events.ts";
import { reportLeaks } from "../../shell/leaks.ts";
import type { PlannedFile } from "../../suite/plan.ts";
import { notify } from "../../system/notify.ts";
import type { Process } from "../../system/processes.ts";
import { LineBuffer } from "../../text/line_buffer.ts";
import type { Context } from "../context.ts";
import type { Dialect } from "../dialect.ts";
import { runFiles } from "../schedule/file_queue.ts";
import type { PlanHints } from "../feature.ts";
import type { Gathered } from "../gather.ts";
import { type HookOutcome, umaskOf } from "./hook_run.ts";
import type { Isolation } from "../isolation.ts";
import { Locks } from "../schedule/locks.ts";
import { mergingNotRun } from "../schedule/not_run.ts";
import { withRealPaths } from "../results/real_paths.ts";
import { FileRun, type OpenSuite } from "./run_file.ts";
import { Section } from "../schedule/sequencer.ts";
import { Slots } from "../schedule/slots.ts";
import { longestFirst, staggered } from "../schedule/start_order.ts";
import { eventsOf } from "./suite_hooks.ts";
import { Worker } from "./worker.ts";

/**
 * Runs a plan. No file starts until every worker is past setup_suite, and no
 * teardown_suite until every file has ended: a hook may start or stop what all the tests use.
 */
export class SuiteRun {
  readonly #workers: Worker[] = [];
  readonly #startedAt = performance.now();
  #plan: readonly PlannedFile[] = [];
  #reporter?: Reporter;

  /** A run that is not isolated has its one worker from the start. */
  constructor(
    private readonly context: Context,
    private readonly hooks: Source | undefined,
    private readonly isolation?: Isolation,
  ) {
    if (!isolation) this.#startWorker(context);
  }

  /** Starts the first file's shell early, unless user code has to run before it. */
  prepareFor(dialect: Dialect): void {
    const { settings, environment } = this.context;
    const hasCode = this.hooks || environment.BASH_ENV || Deno.env.has("BASH_ENV");
    if (dialect.startsEarly && settings.jobs === 1 && !hasCode) {
      this.#workers[0]?.startFirstFile(dialect);
    }
  }

  async perform(
    plan: readonly PlannedFile[],
    gathered: Gathered,
    reporter: Reporter,
    { leftOut, expectedMilliseconds }: PlanHints,
  ): Promise<void> {
    const { settings, stop } = this.context;
    [this.#plan, this.#reporter] = [plan, reporter];
    const tests = plan.flatMap((file) => file.tests);
    this.#report({ type: "plan", tests, leftOut });
    const opening = new Section(this.#report);
    let last = opening;
    const files = plan.map((planned) => {
      const file = new FileRun(planned, last);
      last = file.closing;
      return file;
    });
    const queue = settings.parallelAcrossFiles && !settings.abort
      ? longestFirst(files, ({ path }) => expectedMilliseconds?.(path))
      : files;
    await this.#startIsolatedWorkers().catch((error) => stop.onError(error));
    if (tests.length > 0 && !stop.reason) await this.#runHooksAround(queue, gathered, opening);
    else files.forEach((file) => file.markNotRun(stop.cause, stop.reason ?? ""));
    opening.close();
    this.#guarded(() => this.isolation?.copyGoldensBack());
    const milliseconds = performance.now() - this.#startedAt;
    this.#report({ type: "end", milliseconds, signal: stop.signal });
  }

  /** Ends the suite shells, and reports or kills what the tests left running. */
  async close(): Promise<void> {
    const { settings, stop, workspace, supervisor } = this.context;
    await Promise.all(this.#workers.map((worker) => worker.close()));
    const kill = settings.killLeaks || stop.isCancelled;
    await reportLeaks(workspace, (process) => this.#ownerOf(process), kill, supervisor);
    for (const { suiteShell } of this.#workers) suiteShell.disconnect();
  }

  get #filesAtOnce(): number {
    const { parallelAcrossFiles, jobs } = this.context.settings;
    return Math.min(parallelAcrossFiles ? jobs : 1, this.#plan.length);
  }

  #startWorker(context: Context): void {
    const onText = (text: string): void => this.#report({ type: "text", text });
    this.#workers.push(new Worker(context, this.hooks, onText));
  }

  async #startIsolatedWorkers(): Promise<void> {
    const contexts = await this.isolation?.forWorkers(this.#filesAtOnce) ?? [];
    if (!this.context.stop.reason) contexts.forEach((context) => this.#startWorker(context));
  }

  readonly #report = mergingNotRun((event) =>
    this.#guarded(() => this.#reporter?.report(withRealPaths(event, this.context.workspace.copies)))
  );

  #guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.context.stop.onError(error);
    }
  }

  async #runHooksAround(
    files: readonly FileRun[],
    gathered: Gathered,
    opening: Section,
  ): Promise<void> {
    const setups = await this.#setUp();
    for (const event of eventsOf(setups)) this.#report(event);
    opening.close();
    const judgements = setups.map(({ judgement }) => judgement);
    const failed = judgements.filter((judgement) => "blame" in judgement).length;
    const [first] = judgements;
    const suites = this.#openSuites(gathered);
    if (failed > 0) {
      if (suites.length > 0 && !this.context.stop.signal) {
        notify(
          `setup_suite failed in ${failed} of ${setups.length} workers: do they share something?`,
        );
      }
      files.forEach((file) => file.markNotRun("hook-failed", "setup_suite failed"));
    } else if (suites.length === 0 && first?.outcome === "skipped") {
      files.forEach((file) => file.skip(first.reason));
    } else {
      const filesPerSuite = this.isolation ? 1 : this.#filesAtOnce;
      await runFiles(
        files,
        suites.flatMap((suite) => Array<OpenSuite>(filesPerSuite).fill(suite)),
        this.context.stop,
      );
    }
    await this.#tearDown();
  }

  async #setUp(): Promise<HookOutcome[]> {
    const oneFileAtATime = this.isolation !== undefined || this.#filesAtOnce === 1;
    const outcomes = await staggered(
      this.#workers,
      () => this.#workers[0]?.lanes !== undefined,
      async (worker) => this.context.stop.reason ? [] : [await worker.setUp(oneFileAtATime)],
    );
    return outcomes.flat();
  }

  #openSuites(gathered: Gathered): OpenSuite[] {
    const shared = {
      gathered,
      slots: new Slots(this.context.settings.jobs),
      locks: new Locks(),
      observe: (activity: Activity) => this.#guarded(() => this.#reporter?.observe?.(activity)),
    };
    return this.#workers.flatMap(({ context, suiteShell, lanes, earlyShell }) =>
      lanes
        ? { ...shared, context, suiteShell, lanes, earlyShell, umask: umaskOf(suiteShell.shell) }
        : []
    );
  }

  async #tearDown(): Promise<void> {
    const after = this.#plan.reduce((count, file) => count + file.tests.length, 1);
    const workers = this.#workers.filter(({ lanes }) => lanes);
    const outcomes = await staggered(
      workers,
      () => workers[0]?.suiteShell.shell.exit !== undefined,
      (worker) => worker.tearDown(after),
    );
    for (const event of eventsOf(outcomes)) this.#report(event);
    if (!this.context.settings.showPassingOutput) return;
    for (
      const { output } of workers.filter((_, at) => outcomes[at]?.judgement.outcome === "passed")
    ) {
      for (const text of commented(output.chunks())) if (text) this.#report({ type: "text", text });
    }
  }

  #ownerOf(process: Process): string {
    const { diagnosis, workspace } = this.context;
    const numberIn = (name: string): number => {
      const folder = process.valueOf(name) ?? "";
      const isOurs = workspace.runDirs.some((runDir) => folder.startsWith(runDir));
      return isOurs ? Number(/\d+$/.exec(folder)?.[0]) : 0;
    };
    const test = this.#plan.flatMap((file) => file.tests)[numberIn("BATS_TEST_TMPDIR") - 1];
    if (test) return `test "${test.title}" (${diagnosis.shorten(test.file)}:${test.line})`;
    const file = this.#plan[numberIn("BATS_FILE_TMPDIR") - 1];
    return file ? `the hooks of ${diagnosis.shorten(file.found.file.source.path)}` : "the suite";
  }
}

function* commented(chunks: Iterable<string>): Generator<string> {
  const buffer = new LineBuffer();
  const comment = (lines: string): string => lines.replace(/[^\n]*\n/g, (line) => `# ${line}`);
  for (const chunk of chunks) yield comment(buffer.push(chunk));
  yield comment(buffer.flush());
}
