// The feature that every run has: it stores outcomes and times, and schedules by the earlier ones.

import type { Feature, PlanHints } from "../engine/feature.ts";
import type { FoundTest, PlannedFile } from "../suite/plan.ts";
import { OutcomeCollector } from "./results/outcomes.ts";
import type { ResultLog } from "./results/result_log.ts";

/** `failures-first` is for --watch, and `longest-first` for --jobs. */
export type RunOrder = "failures-first" | "longest-first";

export class RunHistory implements Feature {
  readonly reporter = new OutcomeCollector();
  #plan: readonly PlannedFile[] = [];

  constructor(private readonly results: ResultLog, private readonly runOrder?: RunOrder) {}

  onGatherFailure(file: string): Promise<void> {
    return this.results.addBrokenFile(file);
  }

  /** After the tests that failed come the rest of their files. */
  order(tests: FoundTest[]): FoundTest[] {
    if (this.runOrder !== "failures-first") return tests;
    const failed = new Set(tests.filter((test) => this.results.outcomeOf(test) === "failed"));
    const files = new Set([...failed].map(({ file }) => file));
    const rank = (test: FoundTest): number => failed.has(test) ? 0 : files.has(test.file) ? 1 : 2;
    return tests.toSorted((a, b) => rank(a) - rank(b));
  }

  start(plan: readonly PlannedFile[]): PlanHints {
    this.#plan = plan;
    if (this.runOrder !== "longest-first") return {};
    const testsOf = new Map(plan.map(({ found, tests }) => [found.file.source.path, tests]));
    return { expectedMilliseconds: (file) => this.results.millisecondsOf(testsOf.get(file) ?? []) };
  }

  onError(): Promise<unknown> {
    return this.finish();
  }

  async finish(): Promise<boolean> {
    await this.results.add(this.reporter.all(), this.#plan.map(({ found }) => found));
    return true;
  }
}
