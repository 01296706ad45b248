import type { StopSignal } from "../events.ts";
import { sleep, within } from "../system/clock.ts";
import { notify } from "../system/notify.ts";
import { isAlive } from "../system/processes.ts";
import type { Shell } from "./shell.ts";
import { cancel, interrupt, signalAll, terminate } from "./terminate.ts";
import type { Workspace } from "./workspace.ts";

const TICK_MILLISECONDS = 40;
/** A lane is checked for life only once its shell has been at work this long. */
const SUSPICION_MILLISECONDS = 500;
const START_LIMIT_MILLISECONDS = 30_000;
/** A signal to our process group may have killed the lane that was to start the shell. */
const START_LIMIT_WHEN_STOPPING_MILLISECONDS = 3000;
const SIGNAL_LAG_MILLISECONDS = 200;
/** After SIGHUP, SIGINT and SIGTERM. */
const SIGNALLED_STATUSES: readonly Shell["exit"][] = [129, 130, 143];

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

interface Watch {
  readonly task: Task;
  readonly since: number;
  stallNoticed: boolean;
}

/** Owns the clock: it follows running shells, and ends those that overstay or are stopped. */
export class Supervisor {
  /** Set when the suite shell has gone, after which no shell is waited for long. */
  rootHasEnded = false;
  readonly #watches = new Set<Watch>();
  #isTicking = false;
  #isStopping = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly stallSeconds: number,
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
    // A signal to our process group can end the shell before we have heard of it ourselves.
    if (SIGNALLED_STATUSES.includes(shell.exit) && shell.timedOutAfter === undefined) {
      await within(SIGNAL_LAG_MILLISECONDS, () => shell.stoppedBy !== undefined);
    }
    this.#watches.delete(watch);
    await shell.aftermath;
    return milliseconds;
  }

  /** Catches up with what the running shells have recorded. */
  refresh(): void {
    for (const { task } of this.#watches) {
      task.shell.poll();
      task.onTick?.();
    }
  }

  stopTasks(cause: StopSignal): void {
    this.#isStopping = true;
    for (const { task: { shell, isTeardown } } of this.#watches) {
      shell.poll();
      shell.stoppedBy ??= cause;
      if (isTeardown || shell.progress.tearingDown || shell.aftermath) continue;
      if (cause === "SIGINT") interrupt(shell).catch(this.onError);
      else shell.aftermath = cancel(shell);
    }
  }

  async #keepTicking(): Promise<void> {
    this.#isTicking = true;
    while (this.#watches.size > 0) {
      await sleep(TICK_MILLISECONDS);
      try {
        this.refresh();
        for (const watch of this.#watches) this.#check(watch, performance.now());
      } catch (error) {
        this.onError(error);
      }
    }
    this.#isTicking = false;
  }

  #check(watch: Watch, now: number): void {
    const { shell } = watch.task;
    if (shell.exit !== undefined) return;
    const { seconds, from = watch.since } = watch.task.limit();
    if (seconds && shell.timedOutAfter === undefined && now - from >= seconds * 1000) {
      shell.timedOutAfter = seconds;
      shell.aftermath = this.#timeOut(shell);
    }
    const elapsed = now - watch.since;
    if (this.stallSeconds > 0 && !watch.stallNoticed && elapsed >= this.stallSeconds * 1000) {
      watch.stallNoticed = true;
      this.#noteStall(watch.task);
    }
    if (elapsed > SUSPICION_MILLISECONDS && this.#isLost(shell, elapsed)) {
      signalAll(shell, "SIGKILL");
      shell.end("lost");
    }
  }

  #timeOut(shell: Shell): Promise<void> {
    try {
      // The shell looks for this to set BATS_TIMED_OUT for its teardown.
      this.workspace.write(`${shell.journal.path}.timeout`, "");
    } catch (error) {
      this.onError(error);
    }
    return terminate(shell, false);
  }

  #isLost({ line, progress }: Shell, elapsed: number): boolean {
    if (line?.lanePid !== undefined) return !isAlive(line.lanePid);
    const neverStarted = line !== undefined && progress.pid === undefined;
    const limit = this.#isStopping
      ? START_LIMIT_WHEN_STOPPING_MILLISECONDS
      : START_LIMIT_MILLISECONDS;
    return neverStarted && (this.rootHasEnded || elapsed > limit);
  }

  #noteStall(task: Task): void {
    const processes = task.shell.offspring().map(({ pid, command }) => `\n  ${pid} ${command}`);
    const waiting = processes.length > 0
      ? `, waiting for:${processes.join("")}`
      : ", in bash itself";
    const time = `${this.stallSeconds} ${this.stallSeconds === 1 ? "second" : "seconds"}`;
    notify(`${task.label()} has been running for ${time}${waiting}`);
  }
}
