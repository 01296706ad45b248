import { UserError } from "../errors.ts";
import type { Shard } from "../report/junit/shard_label.ts";
import { shardFromScheduler } from "./schedulers.ts";

/** Reads the value of --shard: `I/N`, `auto` or `auto/N`. */
export function resolveShard(spec: string): Shard {
  const match = /^(?:auto(?:\/(\d{1,6}))?|(\d{1,6})\/(\d{1,6}))$/.exec(spec);
  if (!match) throw new UserError(`Error: --shard takes I/N, auto or auto/N, not '${spec}'`);
  const [, autoCount, index, count] = match;
  if (index === undefined) {
    return shardFromScheduler(autoCount === undefined ? undefined : +autoCount);
  }
  if (Number(index) < 1 || Number(index) > Number(count)) {
    throw new UserError(`Error: --shard ${spec}: I must be between 1 and N`);
  }
  return { index: Number(index), count: Number(count) };
}
