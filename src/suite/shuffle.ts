/** Shuffles the files, and each file's tests. The same seed always gives the same order. */
export function shuffle<T extends { readonly file: string }>(
  tests: readonly T[],
  seed: number,
): T[] {
  const random = mulberry32(seed);
  const files = [...Map.groupBy(tests, ({ file }) => file).values()];
  return shuffled(files, random).flatMap((ofFile) => shuffled(ofFile, random));
}

function shuffled<T>(items: readonly T[], random: () => number): T[] {
  const result = [...items];
  for (let i = result.length - 1; i > 0; i--) {
    const other = Math.floor(random() * (i + 1));
    [result[i], result[other]] = [result[other] as T, result[i] as T];
  }
  return result;
}

/** Tommy Ettinger's public-domain generator. Changing it would change what every seed means. */
function mulberry32(seed: number): () => number {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}
