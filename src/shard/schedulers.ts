// What CI systems and schedulers tell each copy of a job about its place.

import { attempt, UserError } from "../errors.ts";
import type { Shard } from "../report/junit/shard_label.ts";

interface Scheduler {
  readonly indexVariable: string;
  readonly countVariable?: string;
  /** The copy's place, from 1, given the value of `indexVariable`. */
  readonly place: (value: number) => number;
}

const fromZero = (value: number): number => value + 1;

/** Those that may run inside another's job come first. */
const SCHEDULERS: readonly Scheduler[] = [
  { indexVariable: "TEST_SHARD_INDEX", countVariable: "TEST_TOTAL_SHARDS", place: placeInBazel },
  {
    indexVariable: "SLURM_ARRAY_TASK_ID",
    countVariable: "SLURM_ARRAY_TASK_COUNT",
    place: placeInSlurmArray,
  },
  { indexVariable: "CI_NODE_INDEX", countVariable: "CI_NODE_TOTAL", place: (value) => value },
  { indexVariable: "CIRCLE_NODE_INDEX", countVariable: "CIRCLE_NODE_TOTAL", place: fromZero },
  {
    indexVariable: "BUILDKITE_PARALLEL_JOB",
    countVariable: "BUILDKITE_PARALLEL_JOB_COUNT",
    place: fromZero,
  },
  { indexVariable: "JOB_COMPLETION_INDEX", place: fromZero },
];

export function askScheduler(givenCount?: number): Shard {
  const scheduler = SCHEDULERS.find(({ indexVariable }) => Deno.env.get(indexVariable));
  if (!scheduler) {
    const names = SCHEDULERS.map(({ indexVariable }) => indexVariable).join(", ");
    throw refusal(`none of these variables is set: ${names}`);
  }
  const { indexVariable, countVariable, place } = scheduler;
  const toldCount = countVariable === undefined ? undefined : numberIn(countVariable);
  const count = givenCount ?? toldCount;
  if (count === undefined) {
    throw refusal(`${indexVariable} is set, but not the number of shards. Use --shard auto/N.`);
  }
  if (toldCount !== undefined && toldCount !== count) {
    throw refusal(`${count} shards were asked for, but ${countVariable} is ${toldCount}`);
  }
  const value = numberIn(indexVariable)!;
  const index = place(value);
  if (!Number.isInteger(index) || index < 1 || index > count) {
    throw refusal(`${indexVariable}=${value} is not the index of one of ${count} shards`);
  }
  return { index, count };
}

/** Bazel wants this file touched, as a sign that the runner knows about shards. */
function placeInBazel(value: number): number {
  const path = Deno.env.get("TEST_SHARD_STATUS_FILE");
  if (path) attempt(`write ${path}`, () => Deno.writeTextFileSync(path, ""));
  return fromZero(value);
}

/** An array may start anywhere and have any step, but a list such as 1,2,7 gives no places. */
function placeInSlurmArray(value: number): number {
  const [first, last, count] = ["MIN", "MAX", "COUNT"]
    .map((name) => numberIn(`SLURM_ARRAY_TASK_${name}`));
  if (first === undefined || last === undefined || count === undefined) {
    throw refusal("Slurm's SLURM_ARRAY_TASK_MIN, _MAX and _COUNT are not all set");
  }
  const step = numberIn("SLURM_ARRAY_TASK_STEP") || 1;
  if (first + step * (count - 1) !== last) {
    throw refusal("the job array must be one range, such as --array=1-8, and not a list");
  }
  return (value - first) / step + 1;
}

function numberIn(variable: string): number | undefined {
  const value = Deno.env.get(variable);
  if (!value) return undefined;
  if (!/^\d{1,9}$/.test(value)) throw refusal(`${variable} is '${value}', not a whole number`);
  return Number(value);
}

function refusal(reason: string): UserError {
  return new UserError(`Error: --shard auto: ${reason}`);
}
