/** freetail's numbered warnings: what is wrong, and the fix. bats' own are BW01 to BW03. */
export const ADVICE = {
  FW01: {
    problem: "`! command` cannot fail a test unless it is the last line.",
    fix: "Write `run ! command`, or `! command || false`.",
  },
  FW02: {
    problem: "`check && check` cannot fail a test on its first check unless it is the last line.",
    fix: "Put each check on a line of its own, or use `if` for a condition.",
  },
  FW03: {
    problem: "`run` in a pipeline sets $status and $output in a subshell, where they are lost.",
    fix: 'Write `run bats_pipe a \\| b`, or `run command <<<"$input"`.',
  },
  FW04: {
    problem: "A check in a teardown hook cannot fail unless it is the last line.",
    fix: "Move it to the end, or add `|| return 1`.",
  },
  FW05: {
    problem: "Sourced code switched errexit off and left it off, so false checks pass.",
    fix: "Add `set -e` after the line that sources or calls that code.",
  },
  FW06: {
    problem: "Sourced code replaced `run` with a function that does not call the real one.",
    fix: "Source that code in a subshell, or rename its function.",
  },
  FW07: {
    problem: "An assertion was given arguments that it ignores, or too few.",
    fix: "Put options first, and quote each value as one argument.",
  },
  FW08: {
    problem: "An assertion about a file's content or mode passed because there is no such file.",
    fix: "Check the path, or use assert_not_exists if that is what you mean.",
  },
  FW09: {
    problem: "Before bash 4.1, `[[ ]]` and `(( ))` cannot fail a test except on the last line.",
    fix: "Add `|| false`, or choose a newer bash with --shell.",
  },
  FW10: {
    problem:
      "A test ends with a `run` whose result nothing looks at, so it passes even if that fails.",
    fix: "Check $status or $output after it, or write `run -0 command`.",
  },
  FW11: {
    problem:
      "refute_mock_called passed on a mock that was never on PATH, where the real program would run.",
    fix: "Make the mock with `mock_command NAME`, or put its folder on PATH.",
  },
  FW12: {
    problem: "An empty pattern for --partial or --regexp matches anything.",
    fix: "Check that the variable that holds the pattern is set.",
  },
  FW13: {
    problem:
      "An assertion passed on a line that is not there: --index is past the end of the output.",
    fix: "Check the index, or assert on `${#lines[@]}` if that is what you mean.",
  },
} as const;

export type FreetailCode = keyof typeof ADVICE;

export const FREETAIL_CODES = Object.keys(ADVICE) as FreetailCode[];

export const WARNING_CODES: readonly string[] = ["BW01", "BW02", "BW03", ...FREETAIL_CODES];
