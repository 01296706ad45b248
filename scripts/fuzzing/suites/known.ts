// The differences from bats that are meant. Each has its row in docs/compatibility.md.

import { isDocumented } from "../rows.ts";
import type { Difference } from "./judge.ts";
import { hasFailed, type Result } from "./results.ts";
import { trapsExitAtTopLevel } from "./suite.ts";

export interface Known {
  /** Words from the row. */
  readonly row: string;
  readonly explains: (difference: Difference, bashVersion: number) => boolean;
}

const HOOK_CALL = "# bats::on_failure";

const KNOWN: readonly Known[] = [
  {
    row: "top-level code sets an EXIT trap",
    explains: (difference) =>
      trapsExitAtTopLevel(difference) && difference.untrapped !== undefined &&
      verdicts(difference.untrapped) === verdicts(difference.freetail),
  },
  {
    row: "sets an EXIT trap, and fails",
    explains: (difference) =>
      isVerdictOf(difference, /./, /^teardown_/) && !difference.bats.some(hasFailed) &&
      difference.freetail.some(hasFailed) && difference.traits.some((trait) =>
        /\bEXIT\b/.test(trait)
      ),
  },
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
    explains: ({ kind, bats, freetail }) =>
      kind === "output" && differsInHookCalls(output(bats), freetail),
  },
  {
    row: "a test changes IFS",
    explains: ({ kind, traits, bats, freetail }) => {
      const trimmed = output(bats).map((line) => line.trimEnd());
      return kind === "output" && traits.includes("IFS=:") &&
        (trimmed.join("\n") === output(freetail).join("\n") ||
          differsInHookCalls(trimmed, freetail));
    },
  },
  {
    row: 'where bats says "failed with status 0"',
    explains: ({ kind, bats, freetail }) =>
      kind === "message" &&
      messages(bats).replace(" with status 0", "") ===
        messages(freetail).replace(/ with status \d+/, ""),
  },
  {
    row: "cuts its own report short",
    explains: ({ kind, traits, bats }) =>
      kind !== "verdict" && kind !== "guess" && traits.some((trait) =>
        /^in \w+_suite$/.test(trait)
      ) &&
      bats.some(hasFailed) && !messages(bats).includes("failed"),
  },
  {
    row: "`skip` in `setup_suite` or `teardown_suite`",
    explains: (difference) =>
      isVerdictOf(difference, /^skip/, /_suite$/) && !difference.freetail.some(hasFailed),
  },
  {
    row: "`skip` at a file's top level",
    explains: (difference) =>
      isVerdictOf(difference, /^skip/, /^top level$/) && difference.bats.length === 0,
  },
  {
    row: "a hook runs `exec`",
    explains: (difference) =>
      isVerdictOf(difference, /^exec/, /_(?:file|suite)$/) && difference.freetail.some(hasFailed),
  },
  {
    row: "`bats_pipe` on bash 3.2",
    explains: (difference, bashVersion) =>
      bashVersion < 400 && isVerdictOf(difference, /^bats_pipe/, /./) &&
      difference.freetail.some(hasFailed),
  },
  {
    row: "an unset variable at a file's top level",
    explains: (difference, bashVersion) =>
      bashVersion < 400 && isVerdictOf(difference, /absent|row/, /^top level$/) &&
      difference.bats.some(hasFailed) && difference.status === 1,
  },
];

function isVerdictOf({ kind, suite, at }: Difference, fault: RegExp, site: RegExp): boolean {
  const probe = suite.probes[at];
  return kind === "verdict" && probe !== undefined && fault.test(probe.fault.text) &&
    site.test(probe.site);
}

/** bats also calls the hook in subshells, and for failures that end nothing. */
function differsInHookCalls(theirs: readonly string[], freetail: readonly Result[]): boolean {
  const ours = output(freetail);
  const others = (lines: readonly string[]): string =>
    lines.filter((line) => line !== HOOK_CALL).join("\n");
  // Neither runner calls it when an expansion ends the shell.
  const isFatal = / line \d+: .*(?:unbound variable|error token)/.test(ours.join("\n"));
  const isMissing = freetail.some(hasFailed) && !ours.includes(HOOK_CALL) && !isFatal;
  return others(theirs) === others(ours) && theirs.length > ours.length && !isMissing;
}

function output(results: readonly Result[]): string[] {
  return results.flatMap(({ output }) => output);
}

function verdicts(results: readonly Result[]): string {
  return results.map(({ verdict }) => verdict.replace(/ t\d+/, "")).join("\n");
}

function messages(results: readonly Result[]): string {
  return results.map(({ message }) => message).join("\n");
}

/** A difference whose row has gone from the page is no longer known. */
export function documentedDifferences(): Known[] {
  return KNOWN.filter(({ row }) => isDocumented(row));
}
