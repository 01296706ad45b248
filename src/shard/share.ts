// Every shard divides the whole suite by itself, so nothing here may depend on the machine:
// not on the checkout's path, the locale's order of files, or rounding.

import { basename } from "@std/path";
import type { Shard, ShareLabel } from "../report/junit/shard_label.ts";
import { type ShardableTest, weigh } from "./timings.ts";

export type { ShareLabel };

export interface Share<T> {
  readonly tests: T[];
  readonly label: ShareLabel;
}

/** Tests that go to one shard together. */
interface Parcel {
  readonly positions: readonly number[];
  readonly weight: number;
}

export function takeShare<T extends ShardableTest>(
  tests: readonly T[],
  shard: Shard,
  timingsReport?: string,
): Share<T> {
  const weights = weigh(tests, timingsReport);
  const files = [...Map.groupBy(tests.entries(), ([, { file }]) => file)]
    .sort(([a], [b]) => a < b ? -1 : 1)
    .map(([path, entries]) => ({ path, positions: entries.map(([position]) => position) }));
  const parcels = parcelsOf(files.map(({ positions }) => positions), weights, shard.count);
  const owners = deal(parcels, shard.count);
  const outline = files.map(({ path, positions }) =>
    `${basename(path)} ${positions.map((position) => owners[position])}`
  );
  return {
    tests: tests.filter((_, position) => owners[position] === shard.index),
    label: { ...shard, division: fnv1a(outline.join("\n")) },
  };
}

/** Heaviest first: whole files, and the single tests of any file that outweighs a share. */
function parcelsOf(files: number[][], weights: readonly number[], count: number): Parcel[] {
  const parcel = (positions: readonly number[]): Parcel => ({
    positions,
    weight: positions.reduce((sum, position) => sum + (weights[position] ?? 0), 0),
  });
  const total = parcel(files.flat()).weight;
  const fits = ({ weight }: Parcel): boolean => weight * count <= total;
  const whole = files.map(parcel);
  const loose = whole.filter((file) => !fits(file))
    .flatMap(({ positions }) => positions.map((position) => parcel([position])));
  return [...whole.filter(fits), ...loose].sort((a, b) => b.weight - a.weight);
}

/** Gives each parcel to the shard with the least work so far. Returns each test's shard. */
function deal(parcels: readonly Parcel[], count: number): number[] {
  const loads = new Array<number>(Math.min(count, parcels.length)).fill(0);
  const owners: number[] = [];
  for (const { positions, weight } of parcels) {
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
