import { dirname } from "@std/path";
import { type Source, sourceOf } from "../bash/source.ts";
import type { Reporter, RunEvent } from "../events.ts";
import { readablePath } from "../shell/installation.ts";
import { Lanes } from "../shell/lanes.ts";
import { reportLeaks } from "../shell/leaks.ts";
import { SuiteShell } from "../shell/suite_shell.ts";
import { Directives } from "../suite/directives.ts";
import type { PlannedFile } from "../suite/plan.ts";
import { within } from "../system/clock.ts";
import type { Process } from "../system/processes.ts";
import { LineBuffer } from "../text/line_buffer.ts";
import type { Subject } from "../verdict/trace/code_map.ts";
import type { Context } from "./context.ts";
import { callerJobOf } from "./environment.ts";
import type { Gathered } from "./gather.ts";
import { type HookOutcome, HookRun, umaskOf } from "./hook_run.ts";
import { FileRun, type OpenSuite } from "./run_file.ts";
import { Section } from "./sequencer.ts";
import { Slots } from "./slots.ts";
import { type Hindsight, longestFirst } from "./start_order.ts";

/**
 * GNU parallel starts bats' jobs one by one. Hooks that write to one shared file, as with
 * `git config --global` in setup_file, are likelier to collide when they begin in step.
 */
const HEAD_START_MILLISECONDS = 40;

/** The suite's shell, which starts with this object, and the running of a plan below it. */
export class SuiteRun {
  readonly #suiteShell: SuiteShell;
  readonly #subject: Subject;
  readonly #startedAt = performance.now();
  #plan: readonly PlannedFile[] = [];
  #reporter?: Reporter;
  #hasGone = false;

  constructor(private readonly context: Context, hooks: Source | undefined) {
    const { settings, workspace, environment, supervisor, stop } = context;
    const source = hooks ?? sourceOf(`${settings.cwd}/setup_suite.bash`, "");
    const rewrittenPath = hooks ? readablePath(workspace, hooks) : "";
    this.#subject = { source, rewrittenPath };
    this.#suiteShell = new SuiteShell(workspace, {
      bash: settings.shell,
      environment,
      isParallel: settings.jobs > 1,
      job: {
        ...callerJobOf(settings),
        BATS_FT_JOB_SCRATCH: workspace.scratch,
        BATS_TEST_SOURCE: rewrittenPath,
        BATS_TEST_FILENAME: source.path,
        BATS_TEST_DIRNAME: dirname(source.path),
        BATS_TEST_NUMBER: -1,
        BATS_TEST_NAMES: [],
      },
      onText: (text) => {
        // A test's `begin` comes before its text.
        supervisor.refresh();
        this.#report({ type: "text", text });
      },
      onError: (error) => stop.onError(error),
    });
  }

  async perform(
    plan: readonly PlannedFile[],
    gathered: Gathered,
    reporter: Reporter,
    { leftOut, expectedMilliseconds }: Hindsight,
  ): Promise<void> {
    const { settings, stop } = this.context;
    [this.#plan, this.#reporter] = [plan, reporter];
    const tests = plan.flatMap((file) => file.tests);
    this.#report({ type: "plan", tests, leftOut });
    const opening = new Section((event) => this.#report(event));
    let last = opening;
    const files = plan.map((planned) => {
      const file = new FileRun(planned, last);
      last = file.closing;
      return file;
    });
    const queue = settings.parallelAcrossFiles && !settings.abort
      ? longestFirst(files, ({ path }) => expectedMilliseconds?.(path))
      : files;
    if (tests.length > 0 && !stop.reason) await this.#runHooksAround(queue, gathered, opening);
    else files.forEach((file) => file.passOver("stopped", stop.reason ?? ""));
    opening.close();
    const milliseconds = performance.now() - this.#startedAt;
    this.#report({ type: "end", milliseconds, signal: stop.signal });
  }

  /** Sees the suite shell out, and deals with what the tests left running. */
  async close(): Promise<void> {
    const { settings, stop, workspace } = this.context;
    const { pipe, shell, pool } = this.#suiteShell;
    if (!this.#hasGone) {
      pipe.send({ kind: "drop" });
      await shell.exited;
    }
    pool.close();
    const kill = settings.killLeaks || stop.isCancelled;
    await reportLeaks(workspace, (process) => this.#ownerOf(process), kill);
    this.#suiteShell.disconnect();
  }

  #report(event: RunEvent): void {
    this.#guarded(() => this.#reporter?.report(event));
  }

  #guarded(tellReporter: () => void): void {
    try {
      tellReporter();
    } catch (error) {
      this.context.stop.onError(error);
    }
  }

  #reportHook({ event }: HookOutcome): void {
    this.#suiteShell.channel.flush();
    if (event) this.#report(event);
  }

  async #runHooksAround(
    files: readonly FileRun[],
    gathered: Gathered,
    opening: Section,
  ): Promise<void> {
    const { context, context: { settings } } = this;
    const suiteShell = this.#suiteShell;
    const { shell, pipe, pool } = suiteShell;
    const hooks = new HookRun(context, shell, this.#subject, new Directives(this.#subject.source));
    this.#hasGone = true;
    pipe.send({ kind: "go" });
    const setup = await hooks.supervise("setup_suite", 1);
    this.#reportHook(setup);
    opening.close();
    const { judgement } = setup;
    if (judgement.outcome === "skipped") {
      return files.forEach((file) => file.skip(judgement.reason));
    }
    if (judgement.outcome !== "passed") {
      return files.forEach((file) => file.passOver("hook-failed", "setup_suite failed"));
    }
    const lanes = new Lanes(shell, pool, !settings.parallelAcrossFiles || files.length === 1);
    await runFiles(files, {
      context,
      suiteShell,
      lanes,
      gathered,
      slots: new Slots(settings.jobs),
      umask: umaskOf(shell),
      observe: (activity) => this.#guarded(() => this.#reporter?.observe?.(activity)),
    });
    lanes.finish();
    pipe.send({ kind: "leave" });
    const after = this.#plan.reduce((count, file) => count + file.tests.length, 1);
    const teardown = await hooks.supervise("teardown_suite", after);
    this.#reportHook(teardown);
    if (teardown.judgement.outcome === "passed" && settings.showPassingOutput) {
      for (const text of commented(hooks.output.chunks())) {
        if (text) this.#report({ type: "text", text });
      }
    }
  }

  #ownerOf(process: Process): string {
    const { diagnosis, workspace } = this.context;
    const numberIn = (name: string): number => {
      const folder = process.valueOf(name);
      return folder?.startsWith(workspace.runDir) ? Number(/\d+$/.exec(folder)?.[0]) : 0;
    };
    const test = this.#plan.flatMap((file) => file.tests)[numberIn("BATS_TEST_TMPDIR") - 1];
    if (test) return `test "${test.title}" (${diagnosis.shorten(test.file)}:${test.line})`;
    const file = this.#plan[numberIn("BATS_FILE_TMPDIR") - 1];
    return file ? `the hooks of ${diagnosis.shorten(file.found.file.source.path)}` : "the suite";
  }
}

async function runFiles(files: readonly FileRun[], suite: OpenSuite): Promise<void> {
  const { context: { settings, stop }, lanes } = suite;
  const waiting = files.values();
  const openAtOnce = Math.min(settings.parallelAcrossFiles ? settings.jobs : 1, files.length);
  await Promise.all(Array.from({ length: openAtOnce }, async (_, index) => {
    await within(index * HEAD_START_MILLISECONDS, () => files[0]?.isPastSetup ?? true);
    for (const file of waiting) {
      const reason = stop.reason ?? (lanes.areBroken ? "the suite's shell was killed" : undefined);
      if (reason) file.passOver("stopped", reason);
      else await file.perform(suite, index + 1);
    }
  }));
}

function* commented(chunks: Iterable<string>): Generator<string> {
  const buffer = new LineBuffer();
  const comment = (lines: string): string => lines.replace(/[^\n]*\n/g, (line) => `# ${line}`);
  for (const chunk of chunks) yield comment(buffer.push(chunk));
  yield comment(buffer.flush());
}
