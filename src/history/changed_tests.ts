// --changed: narrows a run to the tests that have no record which still holds, and says why each runs.

import type { Feature, PlanHints } from "../engine/feature.ts";
import type { Gathered } from "../engine/gather.ts";
import { counted, plainLine } from "../report/common/text.ts";
import type { FoundFile, FoundTest, PlannedFile } from "../suite/plan.ts";
import { withWholeSequences } from "../suite/sequences.ts";
import type { TestFile } from "../suite/test_file.ts";
import { notify } from "../system/notify.ts";
import type { Reason } from "./records/comparison.ts";
import type { TestIdentity } from "./store/places.ts";
import type { TestRecords } from "./test_records.ts";

export class ChangedTests implements Feature {
  readonly #reasons = new Map<string, Reason>();
  #leftOut = 0;

  /** In place of the records, there may be why there are none. */
  constructor(private readonly records: TestRecords | string) {}

  skipsFile(file: TestFile): boolean {
    return typeof this.records !== "string" && this.records.isUnaffected(file);
  }

  narrow(tests: FoundTest[], found: readonly FoundFile[]): FoundTest[] {
    const testsOf = new Map(found.map(({ file, tests }) => [file.source.path, tests]));
    const { records } = this;
    const affected = tests.filter((test) => {
      const reason = typeof records === "string"
        ? { text: records, isGeneral: true }
        : records.whyRun(test, testsOf.get(test.file) ?? []);
      if (reason) this.#reasons.set(keyOf(test), reason);
      return reason;
    });
    const chosen = withWholeSequences(affected, tests);
    this.#leftOut = tests.length - chosen.length;
    return chosen;
  }

  reasonFor(test: TestIdentity): string {
    return this.#reasons.get(keyOf(test))?.text ?? "another test of its sequence runs";
  }

  /** Names each cause that is not particular to a test. */
  start(_plan: readonly PlannedFile[], { oldBash }: Gathered): PlanHints {
    const general = [...this.#reasons.values()].filter(({ isGeneral }) => isGeneral);
    if (oldBash) notify("running all tests: only bash 4.1 or newer can record what a test runs");
    for (const [text, { length }] of Map.groupBy(oldBash ? [] : general, ({ text }) => text)) {
      const isAll = this.#leftOut === 0 && length * 2 > this.#reasons.size;
      notify(`running ${isAll ? "all tests" : counted(length, "test")}: ${plainLine(text)}`);
    }
    return { leftOut: this.#leftOut };
  }
}

function keyOf({ file, id }: TestIdentity): string {
  return `${file}\0${id}`;
}
