// The variables in which CI systems and schedulers tell a job which shard it is.

import { attempt, UserError } from "../errors.ts";
import type { Shard } from "../report/junit/shard_label.ts";

interface Scheduler {
  readonly indexVariable: string;
  readonly countVariable?: string;
  /** The shard's index, from 1, given the value of `indexVariable`. */
  readonly toIndex: (value: number) => number;
}

const fromZero = (value: number): number => value + 1;

/** Those that may run inside another's job come first. */
const SCHEDULERS: readonly Scheduler[] = [
  { indexVariable: "TEST_SHARD_INDEX", countVariable: "TEST_TOTAL_SHARDS", toIndex: bazelIndex },
  {
    indexVariable: "SLURM_ARRAY_TASK_ID",
    countVariable: "SLURM_ARRAY_TASK_COUNT",
    toIndex: slurmIndex,
  },
  { indexVariable: "CI_NODE_INDEX", countVariable: "CI_NODE_TOTAL", toIndex: (value) => value },
  { indexVariable: "CIRCLE_NODE_INDEX", countVariable: "CIRCLE_NODE_TOTAL", toIndex: fromZero },
  {
    indexVariable: "BUILDKITE_PARALLEL_JOB",
    countVariable: "BUILDKITE_PARALLEL_JOB_COUNT",
    toIndex: fromZero,
  },
  { indexVariable: "JOB_COMPLETION_INDEX", toIndex: fromZero },
];

export function shardFromScheduler(givenCount?: number): Shard {
  const scheduler = SCHEDULERS.find(({ indexVariable }) => Deno.env.get(indexVariable));
  if (!scheduler) {
    const names = SCHEDULERS.map(({ indexVariable }) => indexVariable).join(", ");
    throw autoShardError(`none of these variables is set: ${names}`);
  }
  const { indexVariable, countVariable, toIndex } = scheduler;
  const schedulerCount = countVariable === undefined ? undefined : numberIn(countVariable);
  const count = givenCount ?? schedulerCount;
  if (count === undefined) {
    throw autoShardError(
      `${indexVariable} is set, but not the number of shards. Use --shard auto/N.`,
    );
  }
  if (schedulerCount !== undefined && schedulerCount !== count) {
    throw autoShardError(
      `${count} shards were asked for, but ${countVariable} is ${schedulerCount}`,
    );
  }
  const value = numberIn(indexVariable)!;
  const index = toIndex(value);
  if (!Number.isInteger(index) || index < 1 || index > count) {
    throw autoShardError(`${indexVariable}=${value} is not the index of one of ${count} shards`);
  }
  return { index, count };
}

/** Bazel wants this file touched, as a sign that the runner knows about shards. */
function bazelIndex(value: number): number {
  const path = Deno.env.get("TEST_SHARD_STATUS_FILE");
  if (path) attempt(`write ${path}`, () => Deno.writeTextFileSync(path, ""));
  return fromZero(value);
}

/** An array may have any start and step, but a list such as 1,2,7 cannot be mapped to indexes. */
function slurmIndex(value: number): number {
  const [first, last, count] = ["MIN", "MAX", "COUNT"]
    .map((name) => numberIn(`SLURM_ARRAY_TASK_${name}`));
  if (first === undefined || last === undefined || count === undefined) {
    throw autoShardError("Slurm's SLURM_ARRAY_TASK_MIN, _MAX and _COUNT are not all set");
  }
  const step = numberIn("SLURM_ARRAY_TASK_STEP") || 1;
  if (first + step * (count - 1) !== last) {
    throw autoShardError("the job array must be one range, such as --array=1-8, and not a list");
  }
  return (value - first) / step + 1;
}

function numberIn(variable: string): number | undefined {
  const value = Deno.env.get(variable);
  if (!value) return undefined;
  if (!/^\d{1,9}$/.test(value)) {
    throw autoShardError(`${variable} is '${value}', not a whole number`);
  }
  return Number(value);
}

function autoShardError(reason: string): UserError {
  return new UserError(`Error: --shard auto: ${reason}`);
}
