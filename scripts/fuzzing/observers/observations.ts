// Reads an observer's log. Each runner has traps, functions and variables of its own, so those
// count by how they have changed since the test's first look.

import type { Result } from "../suites/results.ts";

const LOOK = /^@state (.*)\n([^]*?)^@functions\n([^]*?)^@variables\n([^]*?)^@end$/gm;
const TRAP = /^trap -- '([^]*?)' (\w+)$/gm;
/** The runners' functions, and the libraries'. */
const RETURN_FROM_RUNNER =
  /^returned (?:__ft_\w+|bats\S*|_\w+|run|load|assert_\w+|refute_\w+|get_mills_since_epoch|)$/gm;
/** A script that lists its functions passes these on to `$_`. `set -a` exports the second. */
const EXPORTED_BY_BATS = /bats_(?:readlinkf|run_print_output)\\n/g;

/** A line for each thing that the test saw, after one for its verdict. */
export function observationsOf(results: readonly Result[] = []): string[] {
  if (results.length === 0) return ["no result"];
  const log = results.flatMap(({ output }) => output).map((line) => line.replace(/^# ?/, ""));
  let first: readonly (readonly string[])[] | undefined;
  let runners: [text: string, signal: string][] | undefined;
  const text = log.join("\n").replace(LOOK, (_, state, traps: string, ...lists: string[]) => {
    const pairs = [...traps.matchAll(TRAP)]
      .map(([, text = "", signal = ""]): [string, string] => [text, signal]);
    const own = runners ??= pairs;
    const now = [
      pairs.map(([text, signal]) => {
        const runner = own.find(([, each]) => each === signal)?.[0] ?? "\0";
        return `trap ${signal} ${text.replace(runner, "RUNNER")}`;
      }),
      // bash makes BASH_REMATCH on its first use, which under bats comes before the test.
      ...["function", "variable"].map((kind, at) =>
        (lists[at] ?? "").split("\n").filter((name) => name && name !== "BASH_REMATCH").map((
          name,
        ) => `${kind} ${name}`)
      ),
    ];
    const [before, after] = [new Set((first ??= now).flat()), new Set(now.flat())];
    return [
      `state ${state}`,
      ...[...before.difference(after)].map((each) => `lost ${each}`),
      ...[...after.difference(before)].map((each) => `new ${each}`),
    ].join("\n");
  });
  const lines = text.replace(RETURN_FROM_RUNNER, "returned RUNNER").replace(EXPORTED_BY_BATS, "")
    .split("\n");
  return [
    ...results.map(({ verdict }) => verdict),
    // One call of a runner's function is any number of calls inside it.
    ...lines.filter((line, at) => line !== "returned RUNNER" || lines[at - 1] !== line),
  ];
}

/** The lines that only one side has, look by look. Each starts with `-` for `theirs` or `+` for `ours`. */
export function differencesBetween(theirs: readonly string[], ours: readonly string[]): string[] {
  const byLook = (lines: readonly string[]): string[][] =>
    lines.join("\n").split(/^(?=state )/m).map((look) => look.trimEnd().split("\n"));
  const [left, right] = [byLook(theirs), byLook(ours)];
  const without = (lines: readonly string[] = [], others: readonly string[] = []): string[] =>
    others.reduce<string[]>(
      (rest, line) => rest.includes(line) ? rest.toSpliced(rest.indexOf(line), 1) : rest,
      [...lines],
    );
  return Array.from({ length: Math.max(left.length, right.length) }, (_, at) => [
    ...without(left[at], right[at]).map((line) => `-${line}`),
    ...without(right[at], left[at]).map((line) => `+${line}`),
  ]).flat();
}

/** A heading, and under it the first few of its differences. */
export function describeDifferences(heading: string, differences: readonly string[]): string {
  return [heading, ...[...new Set(differences)].slice(0, 8)].join("\n    ");
}
