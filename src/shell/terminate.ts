import { within } from "../system/clock.ts";
import { isAlive, signal } from "../system/processes.ts";
import type { Shell } from "./shell.ts";

/** How long a process has between TERM and KILL. */
export const GRACE_MILLISECONDS = 2000;
/** A signal to our process group has reached the shell too, and it has this long to show that. */
const ECHO_MILLISECONDS = 300;

/** Sends TERM, and KILL to those that outlast the grace. */
export async function endProcesses(pids: readonly number[]): Promise<void> {
  signal(pids, "SIGTERM");
  if (await within(GRACE_MILLISECONDS, () => !pids.some(isAlive))) return;
  signal(pids.filter(isAlive), "SIGKILL");
  await within(GRACE_MILLISECONDS, () => !pids.some(isAlive));
}

/**
 * Ends a shell and all that it started, giving it the chance to run its teardown. A `patient` end
 * lets a teardown take its time; otherwise that is killed after the grace too.
 */
export async function terminate(shell: Shell, patient: boolean): Promise<void> {
  const hasEnded = (): boolean => shell.exit !== undefined;
  const isTearingDown = (): boolean => (shell.poll(), shell.progress.tearingDown);
  const offspring = signalAll(shell, "SIGTERM");
  // A stopped process takes no signal until it is continued.
  signal([...pidOf(shell), ...offspring], "SIGCONT");
  const isOver = (): boolean => hasEnded() && !offspring.some(isAlive);
  if (!await within(GRACE_MILLISECONDS, isOver) && !hasEnded() && !isTearingDown()) {
    // bash runs no trap until its child has ended, and the test may have taken TERM for itself.
    signal(pidOf(shell), "SIGABRT");
    signal(shell.offspring().map(({ pid }) => pid), "SIGKILL");
    await within(GRACE_MILLISECONDS, hasEnded);
  }
  if (patient && isTearingDown()) signal(offspring.filter(isAlive), "SIGKILL");
  // Looking again finds what was started while the first signals were being sent.
  else signal([...signalAll(shell, "SIGKILL"), ...offspring].filter(isAlive), "SIGKILL");
}

/** Passes on a SIGINT that only this process may have received. */
export async function interrupt(shell: Shell): Promise<void> {
  if (!await noticesByItself(shell)) signalAll(shell, "SIGINT");
}

/** Likewise for SIGTERM and SIGHUP. A second such signal would kill bash before its teardown. */
export async function cancel(shell: Shell): Promise<void> {
  if (await noticesByItself(shell) && await within(GRACE_MILLISECONDS, () => isSafe(shell))) return;
  await terminate(shell, true);
}

function noticesByItself(shell: Shell): Promise<boolean> {
  return within(ECHO_MILLISECONDS, () => isSafe(shell) || !!shell.progress.failure);
}

/** Whether the shell is past the code that a signal should stop: its test, or its setup hook. */
function isSafe(shell: Shell): boolean {
  shell.poll();
  return shell.exit !== undefined || shell.progress.tearingDown || !!shell.progress.ready;
}

/** The shell is first, so that its trap is pending when its child dies. Returns the others. */
export function signalAll(shell: Shell, name: Deno.Signal): number[] {
  shell.poll();
  const offspring = shell.offspring().map(({ pid }) => pid);
  signal([...pidOf(shell), ...offspring], name);
  return offspring;
}

function pidOf({ exit, progress }: Shell): number[] {
  return exit === undefined && progress.pid ? [progress.pid] : [];
}
