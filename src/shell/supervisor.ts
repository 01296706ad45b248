import type { StopSignal } from "../events.ts";
import { sleep, within } from "../system/clock.ts";
import { notify } from "../system/notify.ts";
import { hasProc, isAlive, listProcesses, type Process } from "../system/processes.ts";
import { hasTerminal } from "../system/terminal_readers.ts";
import type { KnownDescendants } from "./known_descendants.ts";
import type { Exit } from "./observation.ts";
import type { Shell } from "./shell.ts";
import { checkTerminalReader } from "./terminal_wait.ts";
import { cancel, interrupt, signalAll, terminate } from "./terminate.ts";
import {
  LANE_CHECK_DELAY,
  PROCESS_SCAN_INTERVAL,
  SIGNAL_LAG,
  START_LIMIT,
  START_LIMIT_WHEN_STOPPING,
  TICK,
} from "./timing.ts";

/** The exit statuses after SIGHUP, SIGINT, SIGUSR1 and SIGTERM. */
const SIGNAL_STATUSES: readonly (Exit | undefined)[] = [
  129,
  130,
  Deno.build.os === "linux" ? 138 : 158,
  143,
];

/** User code that a shell is running: a test, or a hook. */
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

export interface SupervisorLimits {
  /** After this long a task is named on standard error; with 0, never. */
  readonly stallSeconds: number;
  /** How long a teardown may take after a timeout. */
  readonly teardownSeconds: number;
}

interface RunningTask {
  readonly task: Task;
  readonly since: number;
  isStallReported: boolean;
}

/** Polls running shells, and terminates them on a timeout or when the run is stopped. */
export class Supervisor {
  /** The known descendants of finished tasks, for the report of leaks. */
  readonly #finished: { label: string; descendants: KnownDescendants }[] = [];
  #scannedAt = performance.now();
  readonly #running = new Set<RunningTask>();
  #isTicking = false;
  #isStopping = false;

  constructor(
    private readonly limits: SupervisorLimits,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Supervises the task until `done` settles, and returns the milliseconds that took. */
  async during(task: Task, done: Promise<unknown>): Promise<number> {
    const running = { task, since: performance.now(), isStallReported: false };
    this.#running.add(running);
    if (!this.#isTicking) this.#keepTicking();
    await done;
    const milliseconds = performance.now() - running.since;
    const { shell } = task;
    if (SIGNAL_STATUSES.includes(shell.exit) && !shell.hasClockEvent("timed-out")) {
      await within(SIGNAL_LAG, () => shell.hasClockEvent("stopped"));
    }
    this.#running.delete(running);
    if (!hasProc()) this.#recordDescendants(task);
    await shell.termination;
    return milliseconds;
  }

  /** The processes that were seen below a task and still live, with that task's label. */
  ownersAmong(all: readonly Process[]): Map<Process, string> {
    return new Map(
      this.#finished.flatMap(({ label, descendants }) =>
        descendants.among(all).map((each) => [each, label] as const)
      ),
    );
  }

  /** Reads the running shells' new records. */
  refresh(): void {
    for (const { task } of this.#running) {
      task.shell.poll();
      task.onTick?.();
    }
  }

  stopTasks(signal: StopSignal): void {
    this.#isStopping = true;
    for (const { task: { shell, isTeardown } } of this.#running) {
      shell.poll();
      shell.clock.push({ type: "stopped", signal });
      if (isTeardown || shell.record("tearing-down") || shell.termination) continue;
      if (signal === "SIGINT") interrupt(shell).catch(this.onError);
      else shell.termination = cancel(shell);
    }
  }

  async #keepTicking(): Promise<void> {
    this.#isTicking = true;
    while (this.#running.size > 0) {
      await sleep(TICK);
      try {
        this.refresh();
        if (performance.now() - this.#scannedAt >= PROCESS_SCAN_INTERVAL) this.#scanProcesses();
        for (const running of this.#running) this.#check(running, performance.now());
      } catch (error) {
        this.onError(error);
      }
    }
    this.#isTicking = false;
  }

  #check(running: RunningTask, now: number): void {
    const { shell } = running.task;
    if (shell.exit !== undefined || shell.isPaused) return;
    const { seconds, from = running.since } = running.task.limit();
    if (seconds && !shell.hasClockEvent("timed-out") && now - from >= seconds * 1000) {
      shell.clock.push({ type: "timed-out", seconds });
      shell.termination = this.#timeOut(shell);
    }
    const elapsed = now - running.since;
    const { stallSeconds } = this.limits;
    if (stallSeconds > 0 && !running.isStallReported && elapsed >= stallSeconds * 1000) {
      running.isStallReported = true;
      this.#reportStall(running.task);
    }
    if (elapsed > LANE_CHECK_DELAY && this.#isLost(shell, elapsed)) {
      signalAll(shell, "SIGKILL");
      shell.end("lost");
    }
  }

  #scanProcesses(): void {
    const now = this.#scannedAt = performance.now();
    const all = hasProc() ? undefined : listProcesses();
    for (const { task, task: { shell }, since } of this.#running) {
      if (shell.pid === undefined || shell.isPaused) continue;
      if (all) shell.knownDescendants.scan([shell.pid], all);
      else if (now - since >= PROCESS_SCAN_INTERVAL && hasTerminal()) {
        checkTerminalReader(shell, task.label());
      }
    }
  }

  /** A quick test ends before any scan, so start from the background jobs that it reported. */
  #recordDescendants({ shell, label }: Task): void {
    const jobs = shell.record("jobs")?.pids ?? [];
    if (jobs.length > 0) {
      const all = listProcesses();
      shell.knownDescendants.add(all.filter(({ pid }) => jobs.includes(pid)));
      shell.knownDescendants.scan([], all);
    }
    const descendants = shell.knownDescendants;
    if (!descendants.isEmpty) this.#finished.push({ label: label(), descendants });
  }

  #timeOut(shell: Shell): Promise<void> {
    try {
      // The shell looks for this to set BATS_TIMED_OUT for its teardown.
      Deno.writeTextFileSync(`${shell.journalPath}.timeout`, "");
    } catch {
      // The verdict does not depend on it.
    }
    return terminate(shell, this.limits.teardownSeconds * 1000);
  }

  #isLost(shell: Shell, elapsed: number): boolean {
    const { pipe, parent } = shell.placement;
    if (pipe?.lanePid !== undefined) return !isAlive(pipe.lanePid);
    if (pipe === undefined || shell.record("started")) return false;
    const limit = this.#isStopping ? START_LIMIT_WHEN_STOPPING : START_LIMIT;
    return parent?.exit !== undefined || elapsed > limit;
  }

  #reportStall(task: Task): void {
    const { stallSeconds } = this.limits;
    const processes = task.shell.descendants().map(({ pid, command }) => `\n  ${pid} ${command}`);
    const waiting = processes.length > 0
      ? `, waiting for:${processes.join("")}`
      : ", in bash itself";
    const time = `${stallSeconds} ${stallSeconds === 1 ? "second" : "seconds"}`;
    notify(`${task.label()} has been running for ${time}${waiting}`);
  }
}
