/** Choices that follow from a seed and an iteration, so that each can be repeated by itself. */
export class Random {
  #state: number;

  constructor(seed: number, iteration: number) {
    this.#state = Math.imul(seed, 0x85ebca6b) ^ Math.imul(iteration + 1, 0xc2b2ae35);
  }

  /** From 0 up to but not including 1, by SplitMix32. */
  #fraction(): number {
    let mixed = this.#state = (this.#state + 0x9e3779b9) | 0;
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.#fraction() * limit);
  }

  chance(probability: number): boolean {
    return this.#fraction() < probability;
  }

  pick<T>(items: readonly T[], weightOf: (item: T) => number = () => 1): T {
    let left = this.#fraction() * items.reduce((sum, item) => sum + weightOf(item), 0);
    const chosen = items.find((item) => (left -= weightOf(item)) < 0);
    if (chosen === undefined) throw new RangeError("there is nothing to pick from");
    return chosen;
  }

  /** From `least` to `most` things. */
  several<T>(least: number, most: number, make: () => T): T[] {
    return Array.from({ length: least + this.below(most - least + 1) }, make);
  }
}
