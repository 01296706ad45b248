/** When a search ends: at whichever comes first. */
export interface Extent {
  readonly inputs: number;
  readonly seconds: number;
  readonly jobs: number;
}

/** Makes one batch of inputs after another, and has `jobs` of them tried at a time. */
export async function runBatches<Batch>(
  { inputs, seconds, jobs }: Extent,
  make: (iteration: number) => { batch: Batch; size: number },
  attempt: (batch: Batch) => Promise<void>,
): Promise<void> {
  const deadline = performance.now() + seconds * 1000;
  let iteration = 0;
  let made = 0;
  await Promise.all(Array.from({ length: jobs }, async () => {
    while (made < inputs && performance.now() < deadline) {
      const { batch, size } = make(iteration++);
      made += size;
      await attempt(batch);
    }
  }));
}
