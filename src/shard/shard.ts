import { UserError } from "../errors.ts";
import { askScheduler } from "./schedulers.ts";

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** Reads the value of --shard: `I/N`, `auto` or `auto/N`. */
export function resolveShard(spec: string): Shard {
  const match = /^(?:auto(?:\/(\d{1,6}))?|(\d{1,6})\/(\d{1,6}))$/.exec(spec);
  if (!match) throw new UserError(`Error: --shard takes I/N, auto or auto/N, not '${spec}'`);
  const [, autoCount, index, count] = match;
  if (index === undefined) return askScheduler(autoCount === undefined ? undefined : +autoCount);
  if (+index < 1 || +index > +count) {
    throw new UserError(`Error: --shard ${spec}: I must be between 1 and N`);
  }
  return { index: +index, count: +count };
}
