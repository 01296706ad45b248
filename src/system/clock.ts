const POLL_MILLISECONDS = 10;

/** Avoids setTimeout, whose first call loads node:timers and adds a tenth to a short run. */
export function sleep(milliseconds: number): Promise<void> {
  return new Promise((wake) => {
    AbortSignal.timeout(Math.ceil(milliseconds)).addEventListener("abort", () => wake());
  });
}

/** Waits until `condition` holds or the time is up. Returns whether it held. */
export async function within(milliseconds: number, condition: () => boolean): Promise<boolean> {
  const deadline = performance.now() + milliseconds;
  while (!condition()) {
    if (performance.now() >= deadline) return false;
    await sleep(POLL_MILLISECONDS);
  }
  return true;
}
