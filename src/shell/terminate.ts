import { within } from "../system/clock.ts";
import { isAlive, signal } from "../system/processes.ts";
import type { Shell } from "./shell.ts";
import { GRACE, SIGNAL_FORWARD_DELAY } from "./timing.ts";

/** Sends TERM, and KILL to those still alive after the grace period. */
export async function endProcesses(pids: readonly number[]): Promise<void> {
  signal(pids, "SIGTERM");
  if (await within(GRACE, () => !pids.some(isAlive))) return;
  signal(pids.filter(isAlive), "SIGKILL");
  await within(GRACE, () => !pids.some(isAlive));
}

/** Ends a shell and all that it started. Its teardown may take `teardownLimit` milliseconds. */
export async function terminate(shell: Shell, teardownLimit: number): Promise<void> {
  const hasEnded = (): boolean => shell.exit !== undefined;
  const isTearingDown = (): boolean => (shell.poll(), shell.record("tearing-down") !== undefined);
  // A teardown that was running has had its time, and may be ignoring TERM.
  const wasTearingDown = isTearingDown();
  const descendants = signalAll(shell, "SIGTERM");
  // A stopped process takes no signal until it is continued.
  signal([...pidOf(shell), ...descendants], "SIGCONT");
  const isOver = (): boolean => hasEnded() && !descendants.some(isAlive);
  let deadline = performance.now() + teardownLimit;
  await within(GRACE, isOver);
  if (!hasEnded() && !isTearingDown() && !shell.isPaused) {
    // bash runs no trap until its child has ended, and the test may have trapped TERM.
    signal(pidOf(shell), "SIGABRT");
    signal(shell.descendants().map(({ pid }) => pid), "SIGKILL");
    await within(GRACE, () => hasEnded() || isTearingDown() || shell.isPaused);
    deadline = performance.now() + teardownLimit;
  }
  signal(descendants.filter(isAlive), "SIGKILL");
  if (shell.isPaused) {
    await within(Infinity, () => !shell.isPaused);
    await within(GRACE, () => hasEnded() || isTearingDown());
    deadline = performance.now() + teardownLimit;
  }
  if (!wasTearingDown && isTearingDown()) await within(deadline - performance.now(), hasEnded);
  // Looking again finds what was started while the first signals were being sent.
  signalAll(shell, "SIGKILL");
}

/** Forwards a SIGINT that only this process may have received. */
export async function interrupt(shell: Shell): Promise<void> {
  if (!await gotSignalDirectly(shell)) signalAll(shell, "SIGINT");
}

/** Ends a shell after any other signal. Waits first, as a second one would skip the teardown. */
export async function cancel(shell: Shell): Promise<void> {
  if (await gotSignalDirectly(shell) && await within(GRACE, () => isPastInterruptibleCode(shell))) {
    return;
  }
  await terminate(shell, Infinity);
}

function gotSignalDirectly(shell: Shell): Promise<boolean> {
  return within(
    SIGNAL_FORWARD_DELAY,
    () => isPastInterruptibleCode(shell) || shell.record("failed") !== undefined,
  );
}

/** Whether the shell is past the code that a signal should stop: its test, or its setup hook. */
function isPastInterruptibleCode(shell: Shell): boolean {
  shell.poll();
  return shell.exit !== undefined || Boolean(shell.record("tearing-down") ?? shell.record("ready"));
}

/** Signals the shell first, so its trap is pending when a child dies. Returns the descendants. */
export function signalAll(shell: Shell, name: Deno.Signal): number[] {
  shell.poll();
  const descendants = shell.descendants().map(({ pid }) => pid);
  signal([...pidOf(shell), ...descendants], name);
  return descendants;
}

function pidOf({ pid }: Shell): number[] {
  return pid === undefined ? [] : [pid];
}
