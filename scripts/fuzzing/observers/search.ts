// Runs observers under both runners, and keeps what they see differently.

import { type Extent, runBatches } from "../batches.ts";
import { Random } from "../random.ts";
import { isDocumented } from "../rows.ts";
import { shrink } from "../shrink.ts";
import { resultsByProbe } from "../suites/results.ts";
import type { Runners } from "../suites/runners.ts";
import { describeDifferences, differencesBetween, observationsOf } from "./observations.ts";
import {
  describeObserver,
  generateObservers,
  type ObserverSuite,
  renderObservers,
  smallerObservers,
} from "./suite.ts";

/** Those that a command under bats' `run` can see, or that it leaves behind. */
const BATS_LOCALS =
  "output_case|origFlags|keep_empty_lines|has_flags|expected_rc|pre_command|line|saved_traps|tmpdir";

interface Known {
  /** Words from its row in docs/compatibility.md. */
  readonly row: string;
  readonly lines: RegExp;
  /** What the test or its hooks must do for the row to apply. */
  readonly after?: RegExp;
  /** Under bats the test did not get to its end, so that nothing else can be compared. */
  readonly isFatal?: boolean;
}

const KNOWN: readonly Known[] = [
  {
    row: "bats' own come and go",
    lines: new RegExp(
      `^-(?:bats_\\w+$|returned RUNNER$|(?:new|lost) (?:\\w+ (?:bats_|BATS_|(?:${BATS_LOCALS})$)|trap \\w+ (?:RUNNER|bats_)))`,
    ),
  },
  {
    row: "finds its locals, and no RETURN trap",
    lines:
      /^-new trap RETURN |^\+new variable BATS_FT_(?:EXPECTED|EXPORTING|HAS_OPTIONS|KEEP_EMPTY|LOADED|RUNNER|STDERR_FILE)$/,
  },
  { row: "it also traps ABRT", lines: /^\+lost trap SIGABRT RUNNER$/ },
  {
    row: "bats sets traps in `run`",
    lines: /^\+(?:lost trap SIGINT RUNNER|new trap \w+ : own)$/,
    after: /(?:\( |\| \{ |under_run).*\brun |\( .*set \+e; false/s,
  },
  {
    row: "removes the DEBUG trap",
    lines: /^-last |^\+last appended$|^\+new trap DEBUG RUNNER; : appended$/,
    after: /append_trap ': appended' DEBUG.*set \+e; false/s,
  },
  { row: "its IFS also splits", lines: /^-last$|^\+last :$/, after: /IFS=:/ },
  {
    row: "breaks `bats_pipe`",
    lines: /^-state 127 127 |^\+state 0 0 /,
    after: /IFS=:.*bats_pipe/s,
  },
  {
    row: "breaks `bats_pipe`",
    lines: /^-.*: :true: command not found$/,
    after: /IFS=:.*bats_pipe/s,
    isFatal: true,
  },
  {
    row: "its own EXIT trap or none",
    lines: /^-no result$/,
    after: /trap - ERR EXIT/,
    isFatal: true,
  },
];

/** Before 1.14, bats overwrites `$_`, and its `run` leaves the DEBUG and ERR traps, and its own for INT. */
const UNLIKE_OLD_BATS = /^.last |^\+lost trap (?:DEBUG|ERR|SIGINT) |^-new trap (?:DEBUG|ERR) /;

export interface Finding {
  readonly suite: ObserverSuite;
  readonly at: number;
  readonly differences: readonly string[];
}

export class ObserverSearch {
  tests = 0;
  /** The row of docs/compatibility.md for each test that differs as it says. */
  readonly explained: string[] = [];
  readonly findings: Finding[] = [];
  readonly #known = KNOWN.filter(({ row }) => isDocumented(row));

  constructor(readonly runners: Runners) {}

  async run(seed: number, extent: Extent): Promise<void> {
    await runBatches(extent, (iteration) => {
      const batch = generateObservers(new Random(seed, iteration), this.runners.bash.version);
      return { batch, size: batch.tests.length };
    }, async (suite) => {
      const { findings, rows } = await this.#compare(suite);
      this.tests += suite.tests.length;
      this.findings.push(...findings);
      this.explained.push(...rows);
    });
  }

  /** Up to `most` findings that begin differently, each as small as it will go. */
  async *shrunk(most: number): AsyncGenerator<Finding> {
    const kinds = Map.groupBy(this.findings, ({ differences }) => differences[0]);
    for (const [first] of [...kinds.values()].slice(0, most)) {
      if (!first) continue;
      let smallest = first;
      await shrink(first.suite, (suite) => smallerObservers(suite, smallest.at), async (suite) => {
        const [same] = (await this.#compare(suite)).findings;
        smallest = same ?? smallest;
        return same !== undefined;
      });
      yield smallest;
    }
  }

  async #compare(suite: ObserverSuite): Promise<{ findings: Finding[]; rows: string[] }> {
    const { bats, freetail } = await this.runners.run({ files: renderObservers(suite) });
    const [theirs, ours] = [resultsByProbe(bats.stdout), resultsByProbe(freetail.stdout)];
    const isOldBats = Number(/ 1\.(\d+)/.exec(this.runners.bats.version)?.[1]) < 14;
    const rows: string[] = [];
    const findings = suite.tests.flatMap((_, at) => {
      const seen = observationsOf(ours.get(at));
      const all = differencesBetween(observationsOf(theirs.get(at)), seen)
        .filter((line) => !(isOldBats && UNLIKE_OLD_BATS.test(line)));
      const description = describeObserver(suite, at);
      const known = this.#known.filter(({ lines, after }) =>
        (after?.test(description) ?? true) && all.some((line) => lines.test(line))
      );
      rows.push(...new Set(known.map(({ row }) => row)));
      const differences = all.filter((line) =>
        !known.some(({ lines, isFatal }) => isFatal || lines.test(line))
      );
      // Two runners that both saw nothing would agree.
      if (!seen.some((line) => line.startsWith("state "))) differences.push("nothing was observed");
      return differences.length > 0 ? [{ suite, at, differences }] : [];
    });
    return { findings, rows };
  }
}

export function describeObservation({ suite, at, differences }: Finding): string {
  return describeDifferences(describeObserver(suite, at), differences);
}
