import { counted } from "../../report/common/text.ts";
import { notify } from "../../system/notify.ts";
import { stderr } from "../../text/sink.ts";
import {
  type RunFacts,
  type RunFailureReason,
  summarize,
  type Summary,
} from "../../verdict/summary.ts";
import type { Arguments } from "../options/parse_args.ts";

export const FOCUS_WARNING = "WARNING: This test run only contains tests tagged `bats:focus`!\n";

/** How the tests of a run were chosen. */
export interface TestSelection {
  /** A `bats:focus` tag narrowed the run. */
  readonly isFocused: boolean;
  /** No test was chosen, for this shard or any other. */
  readonly isEmpty: boolean;
}

/** The exit status of a finished run or merge. Prints the reasons that the report does not show. */
export function exitStatusOf(args: Arguments, facts: RunFacts, selection: TestSelection): number {
  const allowsFocus = Boolean(Deno.env.get("BATS_NO_FAIL_FOCUS_RUN"));
  const summary = summarize(facts, {
    failOnFlaky: args.has("fail-on-flaky"),
    failOnSkip: args.has("fail-on-skip"),
    failOnFocus: selection.isFocused && !allowsFocus,
    mayBeEmpty: !selection.isEmpty || args.has("allow-empty-suite"),
  });
  if (summary.signal) return summary.status;
  if (selection.isFocused && allowsFocus && !summary.failureReasons.includes("failures")) {
    stderr.write(FOCUS_WARNING);
  }
  for (const reason of summary.failureReasons) printReason(reason, summary);
  return summary.status;
}

function printReason(reason: RunFailureReason, { counts, planned }: Summary): void {
  const failing = (count: number, why: string): void =>
    notify(`failing the run: ${counted(count, "test")} ${why}`);
  switch (reason) {
    case "failures":
      return;
    case "unaccounted":
      return failing(planned, "planned, but not one result for each. This is a bug in freetail.");
    case "focus":
      return stderr.write(
        "Marking test run as failed due to `bats:focus` tag. (Set `BATS_NO_FAIL_FOCUS_RUN=1` to disable.)\n",
      );
    case "empty":
      return stderr.write("ERROR: Found no tests. (Try `--allow-empty-suite`?)\n");
    case "flaky":
      return failing(counts.flaky, "passed only on a retry (--fail-on-flaky)");
    case "skipped":
      return failing(counts.skipped, "skipped (--fail-on-skip)");
  }
}
