// A file tagged `freetail:sequence`, whose tests each build on the one before.

import type { TestCase } from "../events.ts";
import { annotationsOf } from "./tags.ts";

/** `tests` belong to one file. The tag on any of them applies to all. */
export function isSequence(tests: readonly Pick<TestCase, "tags">[]): boolean {
  return tests.some(({ tags }) => annotationsOf(tags).sequence);
}

/** `chosen`, and the rest of each sequence that it has a part of, in the order of `all`. */
export function withWholeSequences<T extends Pick<TestCase, "file" | "tags">>(
  chosen: readonly T[],
  all: readonly T[],
): T[] {
  const wanted = new Set(chosen);
  for (const ofFile of Map.groupBy(all, ({ file }) => file).values()) {
    if (isSequence(ofFile) && ofFile.some((test) => wanted.has(test))) {
      for (const test of ofFile) wanted.add(test);
    }
  }
  return all.filter((test) => wanted.has(test));
}

/** Puts tests back in their file's order. Those that are repeated make further rounds. */
export function inSequence<T>(tests: readonly T[], declared: readonly T[]): T[] {
  const positions = new Map(declared.map((test, at) => [test, at]));
  const rounds = new Map<T, number>();
  return tests.map((test) => {
    const round = rounds.get(test) ?? 0;
    rounds.set(test, round + 1);
    return { test, rank: round * declared.length + (positions.get(test) ?? 0) };
  }).sort((a, b) => a.rank - b.rank).map(({ test }) => test);
}
