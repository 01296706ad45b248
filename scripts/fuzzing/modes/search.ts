// Runs generated suites plainly, in each mode and under an earlier release, and compares the verdicts.

import {
  describeDifferences,
  differencesBetween,
  observationsOf,
} from "../observers/observations.ts";
import { describeObserver, generateObservers, renderObservers } from "../observers/suite.ts";
import { type Extent, runBatches } from "../batches.ts";
import { Random } from "../random.ts";
import { isDocumented } from "../rows.ts";
import { render } from "../suites/render.ts";
import { type Result, resultsByProbe } from "../suites/results.ts";
import type { Outcome, Runners } from "../suites/runners.ts";
import { generateSuite, traitsOf } from "../suites/suite.ts";
import { type Mode, MODES } from "./modes.ts";

const PROBE_ROW = "find the probe's DEBUG trap and `T` in `$-`";
const SUBSHELL_ROW = "a subshell lists only its own traps after `run`";
const RUN_IN_SUBSHELL = /(?:\( |\| \{ |under_run\(\)).*\brun /;

interface Generated {
  readonly files: Readonly<Record<string, string>>;
  /** What each test does. */
  readonly tests: readonly string[];
  /** Its tests log what they see, and that must be the same too. */
  readonly isObserving: boolean;
}

export interface ModeFinding {
  readonly mode: string;
  readonly test: string;
  readonly differences: readonly string[];
}

export class ModeSearch {
  tests = 0;
  /** Verdicts that the release gave otherwise, where bats does not side with it. */
  corrected = 0;
  readonly findings: ModeFinding[] = [];

  /** `release` runs an earlier build in place of this one. */
  constructor(readonly runners: Runners, readonly release?: Runners) {}

  async run(seed: number, extent: Extent): Promise<void> {
    await runBatches(extent, (iteration) => {
      const batch = this.#generate(new Random(seed, iteration), iteration);
      return { batch, size: batch.tests.length };
    }, async (suite) => {
      const plain = await this.runners.runFreetail(suite.files);
      for (const mode of MODES.filter(({ since = 0 }) => since <= this.runners.bash.version)) {
        this.#compareMode(
          suite,
          plain,
          mode,
          await this.runners.runFreetail(suite.files, mode.flags),
        );
      }
      if (this.release) await this.#compareRelease(suite, plain, this.release);
      this.tests += suite.tests.length;
    });
  }

  /** Every fourth suite is of observers, and the others of faults. */
  #generate(random: Random, iteration: number): Generated {
    const { version } = this.runners.bash;
    if (iteration % 4 === 1) {
      const suite = generateObservers(random, version);
      const tests = suite.tests.map((_, at) => describeObserver(suite, at));
      return { files: renderObservers(suite), tests, isObserving: true };
    }
    const suite = generateSuite(random, iteration, version);
    const tests = suite.probes.map((_, at) => traitsOf({ suite, at }).join(" · "));
    return { files: render(suite).files, tests, isObserving: false };
  }

  #compareMode(
    { tests, isObserving }: Generated,
    plain: Outcome,
    mode: Mode,
    other: Outcome,
  ): void {
    const linesOf = (test: string, results?: readonly Result[]): string[] => {
      if (!isObserving) return verdictsOf(results);
      return mode.hasProbe ? withoutProbe(test, observationsOf(results)) : observationsOf(results);
    };
    const [usual, found] = [resultsByProbe(plain.stdout), resultsByProbe(other.stdout)];
    tests.forEach((test, at) => {
      const differences = differencesBetween(
        linesOf(test, usual.get(at)),
        linesOf(test, found.get(at)),
      );
      if (at === 0 && plain.status !== other.status) differences.push(`+status ${other.status}`);
      if (differences.length > 0) {
        this.findings.push({ mode: mode.flags.join(" "), test, differences });
      }
    });
  }

  /** Correcting a wrong verdict is no break, and bats is the judge of which was wrong. */
  async #compareRelease(
    { files, tests }: Generated,
    plain: Outcome,
    release: Runners,
  ): Promise<void> {
    const verdicts = ({ stdout }: Outcome): string[] => {
      const results = resultsByProbe(stdout);
      return tests.map((_, at) => verdictsOf(results.get(at)).join(", "));
    };
    const [now, before] = [verdicts(plain), verdicts(await release.runFreetail(files))];
    if (now.join("\n") === before.join("\n")) return;
    const reference = verdicts(await this.runners.runBats(files));
    tests.forEach((test, at) => {
      if (now[at] === before[at]) return;
      if (before[at] !== reference[at]) return void this.corrected++;
      this.findings.push({
        mode: "the release",
        test,
        differences: [`-${before[at]}`, `+${now[at]}`],
      });
    });
  }
}

function verdictsOf(results: readonly Result[] = []): string[] {
  return results.map(({ verdict }) => verdict);
}

/** Without what docs/compatibility.md says that a test can see of the probe. */
function withoutProbe(test: string, lines: readonly string[]): string[] {
  if (!isDocumented(PROBE_ROW)) return [...lines];
  const hasLostTraps = isDocumented(SUBSHELL_ROW) && RUN_IN_SUBSHELL.test(test);
  const hidden = hasLostTraps ? /^(?:lost|new) trap / : /^(?:lost|new) trap DEBUG /;
  return lines.filter((line) => !hidden.test(line))
    .map((line) => line.startsWith("state ") ? line.replace(/T(?=\w*$)/, "") : line);
}

export function describeModeFinding({ mode, test, differences }: ModeFinding): string {
  return describeDifferences(`${mode}: ${test}`, differences);
}
