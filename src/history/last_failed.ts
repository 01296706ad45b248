// --last-failed: narrows a run to the tests that have failed, and have not been seen to pass since.

import type { Feature } from "../engine/feature.ts";
import { counted } from "../report/common/text.ts";
import type { FoundFile, FoundTest } from "../suite/plan.ts";
import { withWholeSequences } from "../suite/sequences.ts";
import { statOf } from "../system/files.ts";
import { notify } from "../system/notify.ts";
import type { OutcomeKind } from "./results/outcomes.ts";
import type { ResultLog } from "./results/result_log.ts";
import { storedIdOf } from "./store/places.ts";

export class LastFailed implements Feature {
  /** `failing` are the outcomes that fail a run, which flags such as --fail-on-skip add to. */
  constructor(
    private readonly results: ResultLog,
    private readonly failing: readonly OutcomeKind[],
  ) {}

  narrow(tests: FoundTest[], found: readonly FoundFile[]): FoundTest[] {
    const { results } = this;
    if (tests.length === 0) return tests;
    if (tests.every((test) => results.outcomeOf(test) === undefined)) {
      notify("running all tests: no earlier run of them is remembered");
      return tests;
    }
    const { hasLostOne, elsewhere } = this.#failuresOutside(found);
    // A failed test that is gone may be any test without a result, under a new title or file name.
    const mayBeRenamed = (test: FoundTest): boolean => hasLostOne && !results.outcomeOf(test);
    // A file that has just become unreadable has one test, with no command, that says so.
    const isPending = (test: FoundTest): boolean =>
      this.failing.some((kind) => kind === results.outcomeOf(test)) || test.command.length === 0 ||
      mayBeRenamed(test);
    const pending = tests.filter(isPending);
    const renamed = tests.filter(mayBeRenamed).length;
    if (renamed > 0) {
      notify(`running ${counted(renamed, "new test")}: one that failed may have been renamed`);
    } else if (pending.length === 0) {
      const others = elsewhere + found.flatMap((file) => file.tests).filter(isPending).length;
      notify(
        others === 0
          ? "no test failed last time"
          : `none of these tests failed last time, but ${counted(others, "other")} did`,
      );
    }
    return withWholeSequences(pending, tests);
  }

  /** Of the stored failures: whether one's test is gone, and how many are in files not given. */
  #failuresOutside(found: readonly FoundFile[]): { hasLostOne: boolean; elsewhere: number } {
    const idsIn = new Map(
      found.map((
        { file, tests },
      ) => [file.source.path, new Set(tests.map(({ id }) => storedIdOf(id)))]),
    );
    const failures = this.results.failures();
    return {
      hasLostOne: failures.some(({ file, id, isWholeFile }) =>
        idsIn.has(file) ? !isWholeFile && !idsIn.get(file)?.has(id) : !statOf(file)
      ),
      // The entry for a broken file outlasts its mending, and so cannot be counted from here.
      elsewhere:
        failures.filter(({ file, isWholeFile }) => !isWholeFile && !idsIn.has(file) && statOf(file))
          .length,
    };
  }
}
