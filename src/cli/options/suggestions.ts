// What to tell a user who wrote a flag or a key that we do not have.

import { levenshteinDistance } from "@std/text/levenshtein-distance";
import { FLAG_NAMES, type FlagName, SETTABLE_NAMES } from "./flags.ts";
import { oppositeOf } from "./spellings.ts";

/** Our flags' equivalents in jest, vitest, mocha, pytest, nextest, go test, rspec and shellspec. */
const FOREIGN_FLAGS: Partial<Record<FlagName, readonly string[]>> = {
  "abort": ["--bail", "-b", "--fail-fast", "--failfast", "--exitfirst"],
  "max-fail": ["--maxfail", "--max-failures"],
  "filter": [
    "-k",
    "-g",
    "--grep",
    "--run",
    "--example",
    "--testNamePattern",
    "--test-name-pattern",
  ],
  "negative-filter": ["--grep-invert", "--skip", "--exclude", "--deselect"],
  "filter-tags": ["-m", "--tag", "--tags"],
  "update-goldens": [
    "-u",
    "--update",
    "--updateSnapshot",
    "--update-snapshots",
    "--snapshot-update",
  ],
  "last-failed": ["--lf", "--failed", "--onlyFailures", "--only-failures"],
  "changed": ["--onlyChanged", "--only-changed", "--testmon"],
  "list": ["-l", "--collect-only", "--co", "--listTests", "--dry-run"],
  "jobs": ["-n", "--workers", "--maxWorkers", "--numprocesses", "--test-threads", "--threads"],
  "watch": ["-w", "--watchAll", "--looponfail"],
  "live": ["-s", "--nocapture", "--no-capture", "--capture"],
  "formatter": ["-R", "--reporter", "--format"],
  "report-formatter": ["--junit", "--junitxml", "--junit-xml", "--html"],
  "slowest": ["--durations"],
  "shuffle": ["--random", "--randomize", "--random-order", "--order"],
  "retries": ["--retry", "--reruns"],
  "timeout": ["--testTimeout", "--test-timeout"],
  "debug-shell": ["--pdb", "--debug", "--inspect"],
  "coverage": ["--cov", "--cover", "--kcov"],
  "coverage-min": ["--cov-fail-under", "--fail-under"],
  "shard": ["--partition"],
  "allow-empty-suite": ["--passWithNoTests", "--pass-with-no-tests"],
};

/** Advice for options that have no equivalent flag here. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^--no-colou?rs?$/, "Set NO_COLOR=1 for no colour."],
  [/^--colou?rs?$/, "Use '--pretty' for colour off a terminal, or NO_COLOR=1 for none."],
  [/^(?:-q|--quiet|--silent|--dots?)$/, "Use '-F dots' for short output."],
  [/^--json$/, "Use '-F json'."],
  [/^--(?:runInBand|serial)$/, "Use '--jobs 1'."],
  [/^--config$/, "Settings are read from freetail.toml; '--profile NAME' chooses among them."],
];

/** A sentence about an unknown flag, written with its dashes. */
export function adviceOn(flag: string): string | undefined {
  const word = flag.replace(/^-+/, "");
  // Go's flags have one dash.
  const long = word.length > 1 ? `--${word}` : flag;
  const advice = ADVICE.find(([form]) => form.test(long))?.[1];
  if (advice) return advice;
  const ours = equivalentFlag(long);
  if (ours) return `freetail calls that '--${ours}'.`;
  const opposites = word.startsWith("no-") ? SETTABLE_NAMES.map(oppositeOf) : [];
  const guess = nearest(word, [...FLAG_NAMES, ...opposites]);
  return guess && `Did you mean '--${guess}'?`;
}

/** Our flag for what another runner means by this one. */
export function equivalentFlag(flag: string): FlagName | undefined {
  return FLAG_NAMES.find((name) => FOREIGN_FLAGS[name]?.includes(flag));
}

/** The name that `word` is a misspelling or a prefix of. */
export function nearest(word: string, names: readonly string[]): string | undefined {
  if (word.length < 2) return undefined;
  const plain = word.replace(/(?<=[a-z])(?=[A-Z])|_/g, "-").toLowerCase();
  const distance = (name: string): number =>
    name === plain
      ? 0
      : plain.length > 2 && name.startsWith(plain)
      ? 1
      : levenshteinDistance(name, plain);
  const [best] = names.toSorted((a, b) => distance(a) - distance(b));
  return best && distance(best) <= Math.min(3, Math.ceil(word.length / 3)) ? best : undefined;
}
