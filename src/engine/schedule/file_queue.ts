import { Locks, locksOfFile } from "./locks.ts";
import type { FileRun, OpenSuite } from "../run/run_file.ts";
import { staggered } from "./start_order.ts";
import type { StopState } from "../stop/stop_state.ts";

/** Each of `consumers` runs one file at a time from the queue. They may all be the same suite. */
export async function runFiles(
  files: readonly FileRun[],
  consumers: readonly OpenSuite[],
  stop: StopState,
): Promise<void> {
  const waiting = files.map((file, rank) => ({ file, rank, names: locksOfFile(file.plan) }));
  await staggered(consumers, () => files[0]?.isPastSetup ?? true, async (suite, index) => {
    const { lanes, locks } = suite;
    while (!stop.reason && !lanes.areBroken) {
      const free = waiting.findIndex(({ names }) => locks.areFree(names));
      const [next] = waiting.splice(Math.max(0, free), 1);
      if (!next) return;
      const { file, rank, names } = next;
      await locks.acquire(names);
      // A file that holds its tests' locks gives them a private set, to exclude only each other.
      const testLocks = names.length > 0 ? new Locks() : locks;
      await file.perform({ ...suite, locks: testLocks }, { jobSlot: index + 1, rank });
      locks.release(names);
    }
  });
  for (const { file } of waiting) {
    file.markNotRun(stop.cause, stop.reason ?? "the suite's shell was killed");
  }
}
