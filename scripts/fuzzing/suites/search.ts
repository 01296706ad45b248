// Runs generated suites under both runners, and keeps the figures and what is not explained.

import { type Extent, runBatches } from "../batches.ts";
import { Random } from "../random.ts";
import { shrink } from "../shrink.ts";
import { type Difference, judge, type Judgement, KINDS } from "./judge.ts";
import { documentedDifferences } from "./known.ts";
import { render } from "./render.ts";
import { type Grade, resultsByProbe } from "./results.ts";
import type { Runners } from "./runners.ts";
import {
  generateSuite,
  smallerSuites,
  type Spot,
  type Suite,
  trapsExitAtTopLevel,
  withoutExitTraps,
} from "./suite.ts";

export class SuiteSearch {
  tests = 0;
  readonly grades: Record<"bats" | "freetail", Grade[]> = { bats: [], freetail: [] };
  /** The row of docs/compatibility.md for each difference that has one. */
  readonly explained: string[] = [];
  readonly findings: Difference[] = [];
  readonly #known = documentedDifferences();

  constructor(readonly runners: Runners) {}

  async run(seed: number, extent: Extent, onProgress: () => void = () => {}): Promise<void> {
    await runBatches(extent, (iteration) => {
      const batch = generateSuite(
        new Random(seed, iteration),
        iteration,
        this.runners.bash.version,
      );
      return { batch, size: batch.probes.length };
    }, async (suite) => {
      const { differences, grades } = await this.#judge(suite);
      this.tests += suite.probes.length;
      this.grades.bats.push(...grades.bats);
      this.grades.freetail.push(...grades.freetail);
      for (const difference of differences) {
        const row = this.#rowFor(difference);
        if (row) this.explained.push(row);
        else this.findings.push(difference);
      }
      onProgress();
    });
  }

  /**
   * Up to `most` findings of each kind, each as small as it will go. One that has all the traits
   * of a finding already shrunk is taken for the same fault, and is only counted.
   */
  async *shrunk(most: number): AsyncGenerator<{ finding: Difference; alike: number }> {
    for (const kind of Object.keys(KINDS)) {
      let left = this.findings.filter((finding) => finding.kind === kind)
        .sort((a, b) => a.traits.length - b.traits.length);
      for (let count = 0; count < most && left[0]; count++) {
        const finding = await this.#shrink(left[0]);
        // Shrinking ends at `false` and in a test unless the fault needs something else.
        const needed = finding.traits.filter((trait) => trait !== "false" && trait !== "in test");
        const rest = left.slice(1).filter(({ traits }) => !needed.every((t) => traits.includes(t)));
        yield { finding, alike: left.length - rest.length };
        left = rest;
      }
    }
  }

  async #shrink(finding: Difference): Promise<Difference> {
    let smallest = finding;
    await shrink<Spot>(finding, smallerSuites, async ({ suite, at }) => {
      const same = (await this.#judge(suite)).differences
        .find((each) => each.kind === finding.kind && each.at === at && !this.#rowFor(each));
      smallest = same ?? smallest;
      return same !== undefined;
    });
    return smallest;
  }

  async #judge(suite: Suite): Promise<Judgement> {
    const rendered = render(suite);
    const { differences, grades } = judge(suite, rendered, await this.runners.run(rendered));
    const lost = differences.filter((each) =>
      each.kind === "verdict" && (each.bats.length === 0 || trapsExitAtTopLevel(each))
    );
    if (lost.length === 0) return { differences, grades };
    const again = withoutExitTraps(suite, lost.flatMap(({ at }) => suite.probes[at] ?? []));
    const results = resultsByProbe((await this.runners.runBats(render(again).files)).stdout);
    return {
      differences: differences.map((each) => ({
        ...each,
        untrapped: results.get(lost.indexOf(each)),
      })),
      grades,
    };
  }

  #rowFor(difference: Difference): string | undefined {
    return this.#known.find(({ explains }) => explains(difference, this.runners.bash.version))?.row;
  }
}
