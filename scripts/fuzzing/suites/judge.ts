// Compares what the two runners said of a suite, with each other and with what is true of it.

import type { Rendered } from "./render.ts";
import { type Grade, grade, hasFailed, type Result, resultsByProbe } from "./results.ts";
import type { Outcome, Outcomes } from "./runners.ts";
import { type Spot, type Suite, traitsOf } from "./suite.ts";

/** The gravest first. */
export const KINDS = {
  verdict: "verdicts that differ from bats'",
  status: "exit statuses that differ from bats'",
  line: "lines that are right under bats and not here",
  message: "messages that differ from bats' for the same line",
  output: "outputs that differ from bats'",
  guess: "lines that are wrong here, and that bats does not name",
} as const;

export type Kind = keyof typeof KINDS;

export interface Difference extends Spot {
  readonly kind: Kind;
  readonly traits: readonly string[];
  readonly bats: readonly Result[];
  readonly freetail: readonly Result[];
  /** That of freetail's whole run. */
  readonly status: Outcome["status"];
  /** Where bats lost the result: what it says of the same test without its EXIT traps. */
  readonly untrapped?: readonly Result[];
}

export interface Judgement {
  readonly differences: readonly Difference[];
  /** One for each failure that the runner reported. */
  readonly grades: Readonly<Record<keyof Outcomes, readonly Grade[]>>;
}

export function judge(suite: Suite, { traces }: Rendered, outcomes: Outcomes): Judgement {
  const [theirs, ours] = [
    resultsByProbe(outcomes.bats.stdout),
    resultsByProbe(outcomes.freetail.stdout),
  ];
  const { status } = outcomes.freetail;
  const differences: Difference[] = [];
  const grades: Record<keyof Outcomes, Grade[]> = { bats: [], freetail: [] };
  traces.forEach((truths, at) => {
    const traits = traitsOf({ suite, at });
    // What goes through a pipe races with what goes to standard error.
    const settled = (results: Result[] = []): Result[] =>
      traits.includes("start of a pipeline")
        ? results.map((result) => ({ ...result, output: result.output.toSorted() }))
        : results;
    const [bats, freetail] = [settled(theirs.get(at)), settled(ours.get(at))];
    const [there, here] = [bats, freetail].map((results) => {
      const failure = results.find(hasFailed);
      return failure && grade(failure, truths);
    });
    if (there) grades.bats.push(there);
    if (here) grades.freetail.push(here);

    const differ = (part: keyof Result): boolean =>
      JSON.stringify(bats.map((r) => r[part])) !== JSON.stringify(freetail.map((r) => r[part]));
    const kinds: Kind[] = differ("verdict") ? ["verdict"] : [];
    if (!differ("verdict")) {
      if (at === 0 && outcomes.bats.status !== status) kinds.push("status");
      if (there === "right" && here !== "right") kinds.push("line");
      if (there === "right" && !differ("places") && differ("message")) kinds.push("message");
      if (differ("output")) kinds.push("output");
    }
    if (here === "wrong" && there !== "right" && differ("places")) kinds.push("guess");
    differences.push(...kinds.map((kind) => ({ kind, suite, at, traits, bats, freetail, status })));
  });
  return { differences, grades };
}
