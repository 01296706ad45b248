import type { Bash } from "../../shell/ask_bash.ts";
import { notify } from "../../system/notify.ts";
import { UserError } from "../../errors.ts";
import { resolveShard } from "../../shard/shard.ts";
import { type Share, type ShareLabel, takeShare } from "../../shard/share.ts";
import type { Target } from "../../suite/discover.ts";
import type { FoundFile, FoundTest } from "../../suite/plan.ts";
import { type RunLog, type Status, STATUSES } from "../../suite/run_log.ts";
import { withWholeSequences } from "../../suite/sequences.ts";
import { shuffle } from "../../suite/shuffle.ts";
import { matchesTags } from "../../suite/tags.ts";
import { stderr } from "../../text/sink.ts";
import type { Arguments } from "../options/parse_args.ts";
import { wholeNumber } from "../options/values.ts";

export interface Selection {
  readonly tests: readonly FoundTest[];
  /** A `bats:focus` tag narrowed the run. */
  readonly isFocused: boolean;
  /** No test was chosen, for this shard or any other. */
  readonly isEmpty: boolean;
  readonly share?: ShareLabel;
}

/** Applies the flags that choose and order tests. A file that cannot be parsed is always chosen. */
export function select(
  args: Arguments,
  targets: readonly Target[],
  files: readonly FoundFile[],
  bash: Bash,
  runLog: RunLog,
  narrow: (tests: FoundTest[]) => FoundTest[],
): Selection {
  const byPath = new Map(files.map((found) => [found.file.source.path, found]));
  const all = targets.flatMap((target) => testsOf(target, byPath.get(target.path)!));
  const isFocused = all.some(hasFocus);
  const [wanted, unwanted] = (["filter", "negative-filter"] as const).map((flag) => {
    const regex = args.get(flag);
    return regex ? bash.matching(regex, all.map(({ name }) => name)) : undefined;
  });
  const queries = args.all("filter-tags");
  let tests = all.filter((test, at) =>
    byPath.get(test.file)!.syntaxError ||
    ((!isFocused || hasFocus(test)) && matchesTags(test.tags, queries) && wanted?.[at] !== false &&
      !unwanted?.[at])
  );
  const status = args.get("filter-status");
  if (status !== undefined) tests = withWholeSequences(withStatus(tests, status, runLog), tests);
  const share = shareOf(args, tests);
  const isEmpty = tests.length === 0;
  // Shards have histories of their own, and yet must agree on how the tests are divided.
  return {
    tests: arrange(args, narrow(share?.tests ?? tests)),
    isFocused,
    isEmpty,
    share: share?.label,
  };
}

function shareOf(args: Arguments, tests: FoundTest[]): Share<FoundTest> | undefined {
  const [spec, timings] = [args.get("shard"), args.get("shard-timings")];
  if (spec !== undefined) return takeShare(tests, resolveShard(spec), timings);
  if (timings !== undefined) throw new UserError("Error: --shard-timings needs --shard");
}

function hasFocus({ tags }: FoundTest): boolean {
  return tags.includes("bats:focus");
}

function testsOf(
  { path, line, row }: Target,
  { tests, syntaxError }: FoundFile,
): readonly FoundTest[] {
  if (line === undefined || syntaxError) return tests;
  const atLine = tests.filter((test) => test.line <= line && line <= test.lastLine);
  if (atLine.length === 0) {
    throw new UserError(`Error: there is no test at line ${line} of ${path}`);
  }
  if (row === undefined) return atLine;
  const chosen = atLine.filter((test) => (test.row ?? 1) === row);
  if (chosen.length > 0) return chosen;
  throw new UserError(`Error: line ${line} of ${path} declares no test in row ${row}`);
}

function withStatus(tests: FoundTest[], status: string, runLog: RunLog): FoundTest[] {
  if (!runLog.isKept) {
    throw new UserError(
      `Error: --filter-status needs '${runLog.folder}/' to save failed tests. ` +
        "Please create this folder, add it to .gitignore and try again.",
    );
  }
  if (!STATUSES.includes(status as Status)) {
    throw new UserError(
      `Error: Unknown value '${status}' for --filter-status. Valid values are 'failed', 'passed' and 'missed'.`,
    );
  }
  const selected = runLog.select(tests, status as Status);
  if (!selected) stderr.write("No recording of previous runs found. Running all tests!\n");
  else if (selected.length === 0) {
    stderr.write(`There were no tests of status '${status}' in the last recorded run.\n`);
  }
  return selected ?? tests;
}

function arrange(args: Arguments, tests: FoundTest[]): FoundTest[] {
  const times = wholeNumber(args, "repeat", 1) ?? 1;
  const repeated = Array.from({ length: times }, () => tests).flat();
  if (!args.has("shuffle") && !args.has("seed")) return repeated;
  const seed = wholeNumber(args, "seed", 0) ?? Math.floor(Math.random() * 1_000_000);
  notify(`shuffled with --seed ${seed}`);
  return shuffle(repeated, seed);
}
