// A shard's JUnit report names its share in a processing instruction, which no schema forbids.

import type { ShareLabel } from "../../shard/share.ts";

export const INSTRUCTION = "freetail";

export function writeLabel({ index, count, division }: ShareLabel): string {
  return `<?${INSTRUCTION} shard="${index}/${count}" division="${division}"?>\n`;
}

export function readLabel(content: string): ShareLabel | undefined {
  const match = /^shard="(\d{1,6})\/(\d{1,6})" division="(\w+)"/.exec(content);
  return match ? { index: +match[1], count: +match[2], division: match[3] } : undefined;
}
