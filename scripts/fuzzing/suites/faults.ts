// The constructs that fail, or look as if they might. Every file sets `n=1`, `row=(a)` and a
// read-only `fixed`.

import { type Escape, Mark, type Piece } from "./code.ts";

export interface Fault {
  /** Its lines. `>` starts those that a true trace may name, if that is not all of them. */
  readonly text: string;
  readonly escape: Escape;
  /** The first bash that has it, as 400 for 4.0. */
  readonly since?: number;
}

function escaping(escape: Escape, ...texts: string[]): Fault[] {
  return texts.map((text) => ({ text, escape }));
}

export const FAULTS: readonly Fault[] = [
  ...escaping(
    "status",
    "false",
    '[ "$n" -eq 0 ]',
    'test "$n" = 0',
    "[[ $n == 0 ]]",
    "[[ $n =~ ^(0|none)$ && -n $n ]]",
    "((n == 0))",
    "let 'n - 1'",
    '/bin/sh -c "exit $((n * 3))"',
    "no-such-command",
    "cd /no/such/folder",
    "value=$(exit $n)",
    "value=`exit $n`",
    "(exit $((n * 4)))",
    "true | [ $n = 0 ]",
    "[ $n = 0 ] | true",
    "true && [ $n = 0 ]",
    "false || [ $n = 0 ]",
    "true; [ $n = 0 ]; true",
    "[ $n = 0 ] && true",
    "! [ $n = 1 ]",
    "read -r value </dev/null",
    "echo text >/no/such/file",
    "source /no/such/file",
    "eval '[ $n = 0 ]'",
    "command [ $n = 0 ]",
    "((1 / (1 - n)))",
    "[ $n \\\n  -eq \\\n  0 ]",
    "[[ -n $n &&\n  $n == 0 ]]",
    '[ "first\n\t$n" = "first\n\t0" ]',
    "true &&\n>  [ $n = 0 ]",
    "echo $n |\n  grep -q 0",
    "grep -q 0 <<-END\n\t$n\n\tEND",
    'run test $n = 0\n>[ "$status" -eq 0 ]',
    "run -0 test $n = 0",
    "run ! test $n = 1",
    "run --separate-stderr -0 test $n = 0",
    "bats_pipe test $n = 0 \\| true",
    ">{\n  echo inside\n>} >/no/such/file",
    ">while read -r value; do\n  echo inside\n>done </no/such/file",
    ">if true; then\n  echo inside\n>fi >/no/such/file",
    ">(\n  echo inside\n>) </no/such/file",
    "true",
    "false || true",
    "if false; then false; fi",
    "run false",
    "export value=$(false)",
  ),
  { text: "[ $n = 0 ] |& [ $n = 0 ]", escape: "status", since: 400 },
  ...escaping(
    "return",
    "return 1",
    "[ $n = 0 ] || return 1",
    "[ $n = 0 ] || return",
    "if [ $n = 1 ]; then\n>  return 5\nfi",
    "[ $n = 0 ] || {\n  echo wrong\n>  return 1\n}",
    "return 0",
  ),
  ...escaping(
    "exit",
    "exit 1",
    "exit 0",
    "[ $n = 0 ] || exit 1",
    "[ $n = 0 ] || exit",
    "if [ $n = 1 ]; then\n>  exit 6\nfi",
    'echo "${row[n]:?}"',
    ': "${absent?is needed}"',
    'set -u\n>echo "${row[n]}"',
    "set -u\n>value=$absent",
    "set -u\n>[[ $absent == a ]]",
    "set -u\n>case $absent in\n  *) echo inside ;;\nesac",
    "set -u\n>for value in $absent; do\n  echo inside\ndone",
    'set -u\n>if [ -n "$absent" ]; then\n  echo inside\nfi',
    "skip",
    "skip 'for a reason'",
    "load no-such-helper",
    "exec true",
  ),
  ...escaping(
    "abandon",
    "echo $((1 / (1 - n)))",
    "value=$((1 +))",
    'echo "${row[1 / (1 - n)]}"',
    'echo "${bad substitution}"',
    "fixed=other",
    "shopt -s failglob\n>echo /no/such/*",
  ),
];

export function pieceOf({ text, escape }: Fault): Piece {
  const isPartlyBlamed = /^>/m.test(text);
  const code = text.split("\n")
    .map((line) => isPartlyBlamed && line[0] !== ">" ? line : new Mark(line.replace(/^>/, "")));
  const frame = code.filter((line) => line instanceof Mark);
  return {
    code,
    escape,
    trails: [{ frames: [frame], exact: true }],
    dependsOnN: /(?<!-)\bn\b/.test(text),
  };
}
