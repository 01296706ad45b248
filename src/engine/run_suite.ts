import { dirname } from "@std/path";
import { type Source, sourceOf } from "../bash/source.ts";
import type { Subject } from "../verdict/trace/code_map.ts";
import type { Reporter, RunEvent } from "../events.ts";
import { Directives } from "../suite/directives.ts";
import type { PlannedFile } from "../suite/plan.ts";
import { LineBuffer } from "../text/line_buffer.ts";
import { within } from "../system/clock.ts";
import type { Gathered } from "./gather.ts";
import { Hooks } from "./hooks.ts";
import { Host } from "../shell/lanes.ts";
import { reportLeaks } from "../shell/leaks.ts";
import { takeNotes } from "./notes.ts";
import type { Process } from "../system/processes.ts";
import { Root } from "./root.ts";
import type { Run } from "./run.ts";
import { FileRun, type OpenSuite } from "./run_file.ts";
import { readablePath } from "../shell/installation.ts";
import { Section } from "./sequencer.ts";
import { Slots } from "./slots.ts";

/**
 * GNU parallel starts bats' jobs one by one. Hooks that write to one shared file, as with
 * `git config --global` in setup_file, are likelier to collide when they begin in step.
 */
const HEAD_START_MILLISECONDS = 40;

/** The suite shell starts with this object, so that it is up by the time there is a plan. */
export class SuiteRun {
  readonly #root: Root;
  readonly #subject: Subject;
  #hasGone = false;

  constructor(private readonly run: Run, suiteFile: Source | undefined) {
    const source = suiteFile ?? sourceOf(`${run.settings.cwd}/setup_suite.bash`, "");
    const rewrittenPath = suiteFile ? readablePath(run.workspace, suiteFile) : "";
    this.#subject = { source, rewrittenPath };
    this.#root = new Root(run, {
      BATS_TEST_SOURCE: rewrittenPath,
      BATS_TEST_FILENAME: source.path,
      BATS_TEST_DIRNAME: dirname(source.path),
      BATS_TEST_NUMBER: -1,
      BATS_TEST_NAMES: [],
    });
  }

  async perform(
    plan: readonly PlannedFile[],
    gathered: Gathered,
    reporter: Reporter,
  ): Promise<void> {
    const { run } = this;
    const report = (event: RunEvent): void => {
      try {
        reporter.report(event);
      } catch (error) {
        run.fail(error);
      }
    };
    this.#root.onText = (text) => {
      // A test's `begin` comes before its text.
      run.supervisor.refresh();
      report({ type: "text", text });
    };
    const tests = plan.flatMap((file) => file.tests);
    report({ type: "plan", tests });
    const opening = new Section(report);
    let last = opening;
    const files = plan.map((planned) => {
      const file = new FileRun(planned, last);
      last = file.closing;
      return file;
    });
    if (tests.length > 0 && !run.stopReason) {
      await this.#runHooksAround(files, gathered, opening, report);
    } else files.forEach((file) => file.passOver("stopped", run.stopReason ?? ""));
    opening.close();
    report({ type: "end", milliseconds: performance.now() - run.startedAt, signal: run.signal });
  }

  /** Sees the suite shell out, and deals with what the tests left running. */
  async close(plan: readonly PlannedFile[]): Promise<void> {
    const { run } = this;
    if (!this.#hasGone) {
      this.#root.line.order("drop");
      await this.#root.shell.exited;
    }
    this.#root.switchboard.close();
    const kill = run.settings.killLeaks || run.isCancelled;
    await reportLeaks(run.workspace, (process) => this.#ownerOf(process, plan), kill);
    this.#root.close();
  }

  async #runHooksAround(
    files: readonly FileRun[],
    gathered: Gathered,
    opening: Section,
    report: (event: RunEvent) => void,
  ): Promise<void> {
    const { run } = this;
    const root = this.#root;
    const hooks = new Hooks(run, root.shell, this.#subject);
    const reportHook = (event: RunEvent | undefined): void => {
      root.channel.flush();
      if (event) report(event);
    };
    this.#hasGone = true;
    root.line.order("go");
    const setup = await hooks.supervise("setup_suite", 1);
    reportHook(setup);
    opening.close();
    const { progress } = root.shell;
    if (setup?.type === "hook-failed") {
      files.forEach((file) => file.passOver("hook-failed", "setup_suite failed"));
    } else if (!progress.ready) {
      files.forEach((file) => file.skip(progress.finished?.skipReason ?? ""));
    } else {
      const host = new Host(
        root.line,
        root.switchboard,
        !run.settings.parallelAcrossFiles || files.length === 1,
      );
      await runFiles({ run, root, host, gathered, slots: new Slots(run.settings.jobs) }, files);
      host.finish();
      root.line.order("leave");
      const teardown = await hooks.supervise(
        "teardown_suite",
        files.at(-1)!.plan.tests.at(-1)!.number + 1,
      );
      reportHook(teardown);
      if (teardown?.type !== "hook-failed" && run.settings.showPassingOutput) {
        for (const text of commented(hooks.output.chunks())) {
          if (text) report({ type: "text", text });
        }
      }
    }
    takeNotes(run, progress, this.#subject, new Directives(this.#subject.source));
  }

  #ownerOf(process: Process, plan: readonly PlannedFile[]): string {
    const { diagnosis, workspace } = this.run;
    const numberIn = (name: string): number | undefined => {
      const folder = process.valueOf(name);
      return folder?.startsWith(workspace.runDir) ? Number(/\d+$/.exec(folder)?.[0]) : undefined;
    };
    const test = plan.flatMap((file) => file.tests)[(numberIn("BATS_TEST_TMPDIR") ?? 0) - 1];
    if (test) return `test "${test.title}" (${diagnosis.shorten(test.file)}:${test.line})`;
    const file = plan[(numberIn("BATS_FILE_TMPDIR") ?? 0) - 1];
    return file ? `the hooks of ${diagnosis.shorten(file.found.file.source.path)}` : "the suite";
  }
}

async function runFiles(suite: OpenSuite, files: readonly FileRun[]): Promise<void> {
  const { run, host } = suite;
  const waiting = files.values();
  const openAtOnce = run.settings.parallelAcrossFiles ? run.settings.jobs : 1;
  await Promise.all(Array.from({ length: Math.min(openAtOnce, files.length) }, async (_, index) => {
    if (index > 0) await within(index * HEAD_START_MILLISECONDS, () => files[0].isPastSetup);
    for (const file of waiting) {
      const reason = run.stopReason ?? (host.broken ? "the suite's shell was killed" : undefined);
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
