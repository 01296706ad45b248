import { within } from "../../system/clock.ts";

/**
 * GNU parallel starts bats' jobs one by one. Hooks that write to one shared file, as with
 * `git config --global` in setup_file, are likelier to collide when they begin in step.
 */
const HEAD_START_MILLISECONDS = 40;

/**
 * A long file that starts last keeps one core busy while the others idle. A file of unknown length
 * may be long, so those go first, in the order that they have.
 */
export function longestFirst<T>(
  files: readonly T[],
  lengthOf: (file: T) => number | undefined,
): T[] {
  return files.map((file) => ({ file, length: lengthOf(file) ?? Number.MAX_VALUE }))
    .sort((a, b) => b.length - a.length)
    .map(({ file }) => file);
}

/** Runs `work` for all items concurrently. Their starts are spaced out until `firstIsAhead`. */
export function staggered<T, Result>(
  all: readonly T[],
  firstIsAhead: () => boolean,
  work: (one: T, index: number) => Promise<Result>,
): Promise<Result[]> {
  return Promise.all(all.map(async (one, index) => {
    await within(index * HEAD_START_MILLISECONDS, firstIsAhead);
    return work(one, index);
  }));
}
