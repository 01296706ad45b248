const POLL_MILLISECONDS = 10;

/** Not setTimeout, whose first call loads node:timers and costs a short run a tenth of its time. */
export function sleep(milliseconds: number): Promise<void> {
  return new Promise((wake) => {
    AbortSignal.timeout(Math.ceil(milliseconds)).addEventListener("abort", () => wake());
  });
}

/** Waits until `condition` holds or the time is up, and tells which. */
export async function within(milliseconds: number, condition: () => boolean): Promise<boolean> {
  const deadline = performance.now() + milliseconds;
  while (!condition()) {
    if (performance.now() >= deadline) return false;
    await sleep(POLL_MILLISECONDS);
  }
  return true;
}
