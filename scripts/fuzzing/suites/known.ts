// The differences from bats that are meant. Each has its row in docs/compatibility.md.

import { join } from "@std/path";
import { ROOT } from "../../toolchain/script.ts";
import type { Difference } from "./judge.ts";
import { hasFailed, type Result } from "./results.ts";

export interface Known {
  /** Words from the row. */
  readonly row: string;
  readonly explains: (difference: Difference) => boolean;
}

const KNOWN: readonly Known[] = [
  {
    row: "Executed N instead of expected M tests",
    explains: ({ kind, bats, freetail, untrapped }) =>
      kind === "verdict" && bats.length === 0 &&
      (untrapped ? verdicts(untrapped) === verdicts(freetail) : freetail.some(hasFailed)),
  },
  {
    row: "an error in an expansion abandons",
    explains: ({ kind, suite, at, freetail }) => {
      const { fault, site = "" } = suite.probes[at] ?? {};
      return kind === "verdict" && fault?.escape === "abandon" && /_(?:file|suite)$/.test(site) &&
        freetail.some(hasFailed);
    },
  },
  {
    row: "own frames are left out",
    explains: ({ kind, bats }) => kind === "message" && /`bats_(?!pipe)/.test(messages(bats)),
  },
  {
    row: "`bats::on_failure` runs only",
    explains: ({ kind, bats, freetail }) => {
      const [theirs = [], ours = []] = [bats, freetail].map((all) => all.flatMap((r) => r.output));
      const others = (lines: string[]): string =>
        lines.filter((line) => line !== "# bats::on_failure").join("\n");
      const isMissing = freetail.some(hasFailed) && !ours.includes("# bats::on_failure");
      return kind === "output" && others(theirs) === others(ours) && theirs.length > ours.length &&
        !isMissing;
    },
  },
  {
    row: 'where bats says "failed with status 0"',
    explains: ({ kind, bats, freetail }) =>
      kind === "message" && messages(bats).replace(" with status 0", "") === messages(freetail),
  },
];

function verdicts(results: readonly Result[]): string {
  return results.map(({ verdict }) => verdict.replace(/ t\d+/, "")).join("\n");
}

function messages(results: readonly Result[]): string {
  return results.map(({ message }) => message).join("\n");
}

/** A difference whose row has gone from the page is no longer known. */
export function documentedDifferences(): Known[] {
  const page = Deno.readTextFileSync(join(ROOT, "docs/compatibility.md")).replace(/\s+/g, " ");
  return KNOWN.filter(({ row }) => page.includes(row));
}
