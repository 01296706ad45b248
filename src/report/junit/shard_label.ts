// A shard's JUnit report names its share in a processing instruction, which no schema forbids.

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

/** What a shard's report says about itself. */
export interface ShareLabel extends Shard {
  /** Equal among shards that divided the same tests in the same way. */
  readonly division: string;
}

export const INSTRUCTION = "freetail";

export function writeLabel({ index, count, division }: ShareLabel): string {
  return `<?${INSTRUCTION} shard="${index}/${count}" division="${division}"?>\n`;
}

export function readLabel(content: string): ShareLabel | undefined {
  const [, index, count, division] =
    /^shard="(\d{1,6})\/(\d{1,6})" division="(\w+)"/.exec(content) ?? [];
  return division ? { index: Number(index), count: Number(count), division } : undefined;
}
