// Every shard divides the whole suite by itself, so nothing here may depend on the machine:
// not on the checkout's path, the locale's order of files, or rounding.

import { basename } from "@std/path";
import type { Shard, ShareLabel } from "../report/junit/shard_label.ts";
import { isSequence } from "../suite/sequences.ts";
import { expectedTimes, type ShardableTest } from "./timings.ts";

export type { ShareLabel };

export interface Share<T> {
  readonly tests: T[];
  readonly label: ShareLabel;
}

interface FileShare {
  readonly positions: readonly number[];
  readonly staysWhole: boolean;
}

/** Tests that go to one shard together. */
interface TestGroup {
  readonly positions: readonly number[];
  readonly weight: number;
}

export function takeShare<T extends ShardableTest>(
  tests: readonly T[],
  shard: Shard,
  timingsReport?: string,
): Share<T> {
  const weights = expectedTimes(tests, timingsReport);
  const files = [...Map.groupBy(tests.entries(), ([, { file }]) => file)]
    .sort(([a], [b]) => a < b ? -1 : 1)
    .map(([path, entries]) => ({
      path,
      positions: entries.map(([position]) => position),
      staysWhole: isSequence(entries.map(([, test]) => test)),
    }));
  const groups = groupsOf(files, weights, shard.count);
  const owners = assignToShards(groups, shard.count);
  const outline = files.map(({ path, positions }) =>
    `${basename(path)} ${positions.map((position) => owners[position])}`
  );
  return {
    tests: tests.filter((_, position) => owners[position] === shard.index),
    label: { ...shard, division: fnv1a(outline.join("\n")) },
  };
}

/** Groups, heaviest first. A file is one group, unless it outweighs a share and may be split. */
function groupsOf(
  files: readonly FileShare[],
  weights: readonly number[],
  count: number,
): TestGroup[] {
  const groupOf = (positions: readonly number[]): TestGroup => ({
    positions,
    weight: positions.reduce((sum, position) => sum + (weights[position] ?? 0), 0),
  });
  const total = groupOf(files.flatMap(({ positions }) => positions)).weight;
  const fits = ({ positions, staysWhole }: FileShare): boolean =>
    staysWhole || groupOf(positions).weight * count <= total;
  const whole = files.filter(fits).map(({ positions }) => groupOf(positions));
  const loose = files.filter((file) => !fits(file))
    .flatMap(({ positions }) => positions.map((position) => groupOf([position])));
  return [...whole, ...loose].sort((a, b) => b.weight - a.weight);
}

/** Gives each group to the shard with the least work so far. Returns each test's shard. */
function assignToShards(groups: readonly TestGroup[], count: number): number[] {
  const loads = new Array<number>(Math.min(count, groups.length)).fill(0);
  const owners: number[] = [];
  for (const { positions, weight } of groups) {
    const least = Math.min(...loads);
    const lightest = loads.indexOf(least);
    loads[lightest] = least + weight;
    for (const position of positions) owners[position] = lightest + 1;
  }
  return owners;
}

function fnv1a(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}
