import { notify } from "../../system/notify.ts";
import type { Run } from "../../engine/run.ts";
import { STATUS_AFTER } from "../../engine/signals.ts";
import { stderr } from "../../text/sink.ts";
import type { Arguments } from "../options/parse_args.ts";
import type { Selection } from "./select.ts";
import type { Tally } from "./tally.ts";

export const FOCUS_WARNING = "WARNING: This test run only contains tests tagged `bats:focus`!\n";

/** The exit status of a finished run. Says why, where the report does not show it. */
export function conclude(args: Arguments, run: Run, selection: Selection, tally: Tally): number {
  if (run.signal) return STATUS_AFTER[run.signal];
  if (args.has("repeat")) describeVariation(run, tally);
  const objections = [
    tally.hasFailed,
    selection.isFocused && !tally.hasFailed && objectToFocus(),
    selection.isEmpty && objectToEmptiness(args),
    args.has("fail-on-flaky") && objectTo(tally.flaky, "passed only on a retry (--fail-on-flaky)"),
    args.has("fail-on-skip") && objectTo(tally.skipped, "skipped (--fail-on-skip)"),
  ];
  return objections.includes(true) ? 1 : 0;
}

function objectToFocus(): boolean {
  const isAllowed = Boolean(Deno.env.get("BATS_NO_FAIL_FOCUS_RUN"));
  stderr.write(
    isAllowed
      ? FOCUS_WARNING
      : "Marking test run as failed due to `bats:focus` tag. (Set `BATS_NO_FAIL_FOCUS_RUN=1` to disable.)\n",
  );
  return !isAllowed;
}

function objectToEmptiness(args: Arguments): boolean {
  if (args.has("allow-empty-suite")) return false;
  stderr.write("ERROR: Found no tests. (Try `--allow-empty-suite`?)\n");
  return true;
}

function objectTo(count: number, what: string): boolean {
  if (count > 0) notify(`failing the run: ${count} ${count === 1 ? "test" : "tests"} ${what}`);
  return count > 0;
}

function describeVariation(run: Run, { varied }: Tally): void {
  const lines = varied.map(({ test, passes, failures }) =>
    `\n  ${run.diagnosis.shorten(test.file)}:${test.line} ${test.title}: ` +
    `failed ${failures} of ${passes + failures} times`
  );
  notify(
    lines.length > 0 ? `the verdict varied for:${lines.join("")}` : "no test's verdict varied",
  );
}
