import { within } from "../system/clock.ts";
import { isAlive, signal } from "../system/processes.ts";
import type { Shell } from "./shell.ts";
import { GRACE, SHELL_ECHO } from "./timing.ts";

/** Sends TERM, and KILL to those that outlast the grace. */
export async function endProcesses(pids: readonly number[]): Promise<void> {
  signal(pids, "SIGTERM");
  if (await within(GRACE, () => !pids.some(isAlive))) return;
  signal(pids.filter(isAlive), "SIGKILL");
  await within(GRACE, () => !pids.some(isAlive));
}

/** Ends a shell and all that it started. Its teardown may take `allowance` milliseconds. */
export async function terminate(shell: Shell, allowance: number): Promise<void> {
  const hasEnded = (): boolean => shell.exit !== undefined;
  const isTearingDown = (): boolean => (shell.poll(), shell.said("tearing-down") !== undefined);
  // A teardown that was running has had its time, and may be ignoring TERM.
  const wasTearingDown = isTearingDown();
  const offspring = signalAll(shell, "SIGTERM");
  // A stopped process takes no signal until it is continued.
  signal([...pidOf(shell), ...offspring], "SIGCONT");
  const isOver = (): boolean => hasEnded() && !offspring.some(isAlive);
  let deadline = performance.now() + allowance;
  await within(GRACE, isOver);
  if (!hasEnded() && !isTearingDown() && !shell.isPaused) {
    // bash runs no trap until its child has ended, and the test may have taken TERM for itself.
    signal(pidOf(shell), "SIGABRT");
    signal(shell.offspring().map(({ pid }) => pid), "SIGKILL");
    await within(GRACE, () => hasEnded() || isTearingDown() || shell.isPaused);
    deadline = performance.now() + allowance;
  }
  signal(offspring.filter(isAlive), "SIGKILL");
  if (shell.isPaused) {
    await within(Infinity, () => !shell.isPaused);
    await within(GRACE, () => hasEnded() || isTearingDown());
    deadline = performance.now() + allowance;
  }
  if (!wasTearingDown && isTearingDown()) await within(deadline - performance.now(), hasEnded);
  // Looking again finds what was started while the first signals were being sent.
  signalAll(shell, "SIGKILL");
}

/** Passes on a SIGINT that only this process may have received. */
export async function interrupt(shell: Shell): Promise<void> {
  if (!await noticesByItself(shell)) signalAll(shell, "SIGINT");
}

/** Likewise for the other signals. A second such signal would kill bash before its teardown. */
export async function cancel(shell: Shell): Promise<void> {
  if (await noticesByItself(shell) && await within(GRACE, () => isSafe(shell))) return;
  await terminate(shell, Infinity);
}

function noticesByItself(shell: Shell): Promise<boolean> {
  return within(SHELL_ECHO, () => isSafe(shell) || shell.said("failed") !== undefined);
}

/** Whether the shell is past the code that a signal should stop: its test, or its setup hook. */
function isSafe(shell: Shell): boolean {
  shell.poll();
  return shell.exit !== undefined || Boolean(shell.said("tearing-down") ?? shell.said("ready"));
}

/** The shell is first, so that its trap is pending when its child dies. Returns the others. */
export function signalAll(shell: Shell, name: Deno.Signal): number[] {
  shell.poll();
  const offspring = shell.offspring().map(({ pid }) => pid);
  signal([...pidOf(shell), ...offspring], name);
  return offspring;
}

function pidOf({ pid }: Shell): number[] {
  return pid === undefined ? [] : [pid];
}
