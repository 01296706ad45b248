import type { StopSignal } from "../events.ts";
import { sleep, within } from "../system/clock.ts";
import { notify } from "../system/notify.ts";
import { hasProc, isAlive, listProcesses, type Process } from "../system/processes.ts";
import { hasTerminal } from "../system/terminal_readers.ts";
import type { Lineage } from "./lineage.ts";
import type { Exit } from "./observation.ts";
import type { Shell } from "./shell.ts";
import { noteTerminalReader } from "./terminal_wait.ts";
import { cancel, interrupt, signalAll, terminate } from "./terminate.ts";
import {
  SIGNAL_LAG,
  START_LIMIT,
  START_LIMIT_WHEN_STOPPING,
  SURVEY,
  SUSPICION,
  TICK,
} from "./timing.ts";

/** After SIGHUP, SIGINT, SIGUSR1 and SIGTERM. */
const SIGNALLED: readonly (Exit | undefined)[] = [
  129,
  130,
  Deno.build.os === "linux" ? 138 : 158,
  143,
];

/** A stretch of the user's code that a shell is running: a test, or a hook. */
export interface Task {
  readonly shell: Shell;
  /** For notices, such as `test "name" (file.bats:3)`. */
  label(): string;
  /** The seconds it may take, and the `performance.now()` from which they count. */
  limit(): { seconds?: number; from?: number };
  /** Called often, after the shell's records have been read. */
  onTick?(): void;
  /** A teardown hook is left to finish when the run is stopped. */
  readonly isTeardown?: boolean;
}

export interface Patience {
  /** After this long a task is named on standard error; with 0, never. */
  readonly stallSeconds: number;
  /** How long a teardown may take after a timeout. */
  readonly teardownSeconds: number;
}

interface Watch {
  readonly task: Task;
  readonly since: number;
  stallNoticed: boolean;
}

/** Owns the clock: it follows running shells, and ends those that overstay or are stopped. */
export class Supervisor {
  /** What is known of tasks that have ended, for the report of leaks. */
  readonly #lineages: { label: string; lineage: Lineage }[] = [];
  #surveyedAt = performance.now();
  readonly #watches = new Set<Watch>();
  #isTicking = false;
  #isStopping = false;

  constructor(
    private readonly patience: Patience,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Supervises the task until `done` settles, and returns the milliseconds that took. */
  async during(task: Task, done: Promise<unknown>): Promise<number> {
    const watch = { task, since: performance.now(), stallNoticed: false };
    this.#watches.add(watch);
    if (!this.#isTicking) this.#keepTicking();
    await done;
    const milliseconds = performance.now() - watch.since;
    const { shell } = task;
    if (SIGNALLED.includes(shell.exit) && !shell.hasMet("timed-out")) {
      await within(SIGNAL_LAG, () => shell.hasMet("stopped"));
    }
    this.#watches.delete(watch);
    if (!hasProc()) this.#keepLineage(task);
    await shell.aftermath;
    return milliseconds;
  }

  /** The processes that were seen below a task and still live, with that task's label. */
  rememberedAmong(all: readonly Process[]): Map<Process, string> {
    return new Map(
      this.#lineages.flatMap(({ label, lineage }) =>
        lineage.among(all).map((each) => [each, label] as const)
      ),
    );
  }

  /** Catches up with what the running shells have recorded. */
  refresh(): void {
    for (const { task } of this.#watches) {
      task.shell.poll();
      task.onTick?.();
    }
  }

  stopTasks(signal: StopSignal): void {
    this.#isStopping = true;
    for (const { task: { shell, isTeardown } } of this.#watches) {
      shell.poll();
      shell.clock.push({ type: "stopped", signal });
      if (isTeardown || shell.said("tearing-down") || shell.aftermath) continue;
      if (signal === "SIGINT") interrupt(shell).catch(this.onError);
      else shell.aftermath = cancel(shell);
    }
  }

  async #keepTicking(): Promise<void> {
    this.#isTicking = true;
    while (this.#watches.size > 0) {
      await sleep(TICK);
      try {
        this.refresh();
        if (performance.now() - this.#surveyedAt >= SURVEY) this.#survey();
        for (const watch of this.#watches) this.#check(watch, performance.now());
      } catch (error) {
        this.onError(error);
      }
    }
    this.#isTicking = false;
  }

  #check(watch: Watch, now: number): void {
    const { shell } = watch.task;
    if (shell.exit !== undefined || shell.isPaused) return;
    const { seconds, from = watch.since } = watch.task.limit();
    if (seconds && !shell.hasMet("timed-out") && now - from >= seconds * 1000) {
      shell.clock.push({ type: "timed-out", seconds });
      shell.aftermath = this.#timeOut(shell);
    }
    const elapsed = now - watch.since;
    const { stallSeconds } = this.patience;
    if (stallSeconds > 0 && !watch.stallNoticed && elapsed >= stallSeconds * 1000) {
      watch.stallNoticed = true;
      this.#noteStall(watch.task);
    }
    if (elapsed > SUSPICION && this.#isLost(shell, elapsed)) {
      signalAll(shell, "SIGKILL");
      shell.end("lost");
    }
  }

  #survey(): void {
    const now = this.#surveyedAt = performance.now();
    const all = hasProc() ? undefined : listProcesses();
    for (const { task, task: { shell }, since } of this.#watches) {
      if (shell.pid === undefined || shell.isPaused) continue;
      if (all) shell.lineage.survey([shell.pid], all);
      else if (now - since >= SURVEY && hasTerminal()) noteTerminalReader(shell, task.label());
    }
  }

  /** A quick test ends before any survey, but it has named its background jobs. */
  #keepLineage({ shell, label }: Task): void {
    const jobs = shell.said("jobs")?.pids ?? [];
    if (jobs.length > 0) {
      const all = listProcesses();
      shell.lineage.add(all.filter(({ pid }) => jobs.includes(pid)));
      shell.lineage.survey([], all);
    }
    if (!shell.lineage.isEmpty) this.#lineages.push({ label: label(), lineage: shell.lineage });
  }

  #timeOut(shell: Shell): Promise<void> {
    try {
      // The shell looks for this to set BATS_TIMED_OUT for its teardown.
      Deno.writeTextFileSync(`${shell.journalPath}.timeout`, "");
    } catch {
      // The verdict does not depend on it.
    }
    return terminate(shell, this.patience.teardownSeconds * 1000);
  }

  #isLost(shell: Shell, elapsed: number): boolean {
    const { pipe, keeper } = shell.placement;
    if (pipe?.lanePid !== undefined) return !isAlive(pipe.lanePid);
    if (pipe === undefined || shell.said("started")) return false;
    const limit = this.#isStopping ? START_LIMIT_WHEN_STOPPING : START_LIMIT;
    return keeper?.exit !== undefined || elapsed > limit;
  }

  #noteStall(task: Task): void {
    const { stallSeconds } = this.patience;
    const processes = task.shell.offspring().map(({ pid, command }) => `\n  ${pid} ${command}`);
    const waiting = processes.length > 0
      ? `, waiting for:${processes.join("")}`
      : ", in bash itself";
    const time = `${stallSeconds} ${stallSeconds === 1 ? "second" : "seconds"}`;
    notify(`${task.label()} has been running for ${time}${waiting}`);
  }
}
