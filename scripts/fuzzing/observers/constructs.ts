// What a generated test does between its looks at its shell. None of these fails.

import type { Code } from "../suites/code.ts";

export interface Construct {
  readonly name: string;
  /** `inner` is further constructs with their observations, for those that hold code. */
  readonly code: (inner: Code) => Code;
  readonly holdsCode: boolean;
  /** How often it is picked, where 1 is usual. */
  readonly weight?: number;
  readonly since?: number;
}

/** What the constructs call, source and run. */
export const FILES: Readonly<Record<string, string>> = {
  "helper.bash": [
    'statuses() { echo "statuses $? ${PIPESTATUS[*]}" >>"$log"; }',
    "configure() { local setting=needle; }",
    'append_trap() { eval "set -- \\"\\$@\\" $(trap -p "$2")"; trap -- "${5:+$5; }$1" "$2"; }',
    'on_return() { echo "returned ${FUNCNAME[1]-}" >>"$log"; }',
    "",
  ].join("\n"),
  "library.sh": "set -o errexit\nlibrary_value=1\n",
  "loaded.bash": "loaded_function() { :; }\nfor word in a b; do :; done\n",
  "script": [
    "#!/usr/bin/env bash",
    '[[ $_ == "$0" ]] && echo "started by name"',
    "task() { local setting=needle; }",
    "task",
    "compgen -A function",
    "declare -p | grep -c 'setting=need[l]e'",
    "trap 'echo bye' EXIT",
    "trap -p",
    "",
  ].join("\n"),
};

function plain(line: string, more: Partial<Construct> = {}): Construct {
  return { name: line, code: () => [line], holdsCode: false, ...more };
}

function around(opening: string, closing: string, more: Partial<Construct> = {}): Construct {
  const name = `${opening} … ${closing}`;
  return { name, code: (inner) => [opening, inner, closing], holdsCode: true, ...more };
}

const COMMANDS = [
  ": some words",
  "false | true",
  "true | false || true",
  "! false",
  "false && true",
  "value=$(echo a; exit 0)",
  "[[ abc =~ (b) ]]",
  "((count = 1 + 1))",
  "read -r value <<<text",
  "sleep 0 & wait $!; : waited",
  "eval ': evaluated'",
  "configure",
  "statuses",
  "false | true; statuses",
  "for word in a; do false | true; done; statuses",
  'source "$here/library.sh"',
  "load loaded",
  "value=$(unset $(compgen -v BATS_ | grep -v TAGS); set -e; echo a)",
  "(set -u; unset $(compgen -v BATS_ | grep -v TAGS); configure)",
  "(exit 3) || true",
  "(true; exit 0)",
  "set +e; false; statuses; set -e",
];

const RUNNER_CALLS = [
  "run false",
  "run -0 echo a",
  "run --separate-stderr --keep-empty-lines echo a",
  "run -127 no-such-command",
  "run bats_pipe echo a \\| cat",
  "bats_pipe true \\| true",
  'run "$here/script"; echo "$output" >>"$log"',
  '"$here/script" >>"$log"',
  'run trap -p USR2; echo "$output" >>"$log"',
  "run echo abc; assert_output --partial b; refute_line c",
  "assert_equal a a; run assert_equal a b",
];

const SHELL_STATE = [
  "set -u",
  "set -o pipefail",
  "set -f",
  "set -a",
  "set +T",
  "set +E",
  "{ set -x; : traced; set +x; } 2>/dev/null",
  "IFS=:",
  "shopt -s extglob nocasematch",
  "trap ': own' EXIT",
  "trap ': own' ERR",
  "trap ': own' USR2",
  "trap ': own' DEBUG",
  "trap - ERR",
  "trap - ERR EXIT",
  "append_trap ': appended' DEBUG",
];

export const CONSTRUCTS: readonly Construct[] = [
  ...[...COMMANDS, ...RUNNER_CALLS, ...SHELL_STATE].map((line) => plain(line)),
  plain("trap on_return RETURN", { weight: 4 }),
  plain("for ((turn = 0; turn < 1000; turn++)); do :; done", { weight: 0.5 }),
  around("for word in a b; do", "done", { weight: 3 }),
  around("while read -r word; do", "done <<<a", { weight: 2 }),
  around("if true; then", "fi"),
  around("case a in a)", ";; esac"),
  around("{", "} 2>/dev/null"),
  around("(", ")", { weight: 2 }),
  around("true | {", "}"),
  around("value=$(", ")"),
  around("inner() {", "}; inner", { weight: 3 }),
  around('under_run() { echo "first $?" >>"$log"', "}; run under_run", { weight: 2 }),
];
