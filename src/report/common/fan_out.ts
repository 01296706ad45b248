import type { Activity, Reporter, RunEvent } from "../../events.ts";

/**
 * Passes every event to several reporters. One that throws gets no more events, and the others go
 * on. Only the first error is rethrown, since later ones tend to follow from it.
 */
export class FanOut implements Reporter {
  readonly #working: Set<Reporter>;
  #hasThrown = false;

  constructor(private readonly reporters: readonly Reporter[]) {
    this.#working = new Set(reporters);
  }

  report(event: RunEvent): void {
    this.#toEach((reporter) => reporter.report(event));
  }

  observe(activity: Activity): void {
    this.#toEach((reporter) => reporter.observe?.(activity));
  }

  #toEach(tell: (reporter: Reporter) => void): void {
    const errors: unknown[] = [];
    for (const reporter of this.#working) {
      try {
        tell(reporter);
      } catch (error) {
        this.#working.delete(reporter);
        errors.push(error);
      }
    }
    this.#throwFirst(errors);
  }

  async close(): Promise<void> {
    const closed = await Promise.allSettled(this.reporters.map((reporter) => reporter.close?.()));
    this.#throwFirst(closed.flatMap((each) => each.status === "rejected" ? [each.reason] : []));
  }

  #throwFirst(errors: readonly unknown[]): void {
    if (errors.length === 0 || this.#hasThrown) return;
    this.#hasThrown = true;
    throw errors[0];
  }
}
