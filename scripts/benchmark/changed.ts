// --changed after the median one-line edit, against a full run of bats. The project is a program
// with a dispatcher, a library and a script for each subcommand, and a test file for each of those.

import { join } from "@std/path";
import { FREETAIL } from "../toolchain/script.ts";
import { race } from "./measure.ts";
import type { Finding } from "./rows.ts";
import type { Workloads } from "./workloads.ts";

const [COMMANDS, ACTIONS, TESTS_AN_ACTION] = [15, 4, 3];
const EDITS_A_RUN = 5;

const DISPATCHER = `#!/usr/bin/env bash
set -eu
export TOOL_ROOT=\${0%/*}
command=$1
shift
exec "$TOOL_ROOT/commands/$command" "$@"
`;

const LIBRARY = `say() {
  local text=$1
  printf '%s\\n' "$text"
}
`;

function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, at) => at + 1);
}

const COMMAND = `#!/usr/bin/env bash
set -eu
source "$TOOL_ROOT/library.bash"
${
  upTo(ACTIONS).map((action) =>
    `action_${action}() {
  local name result
  name=$(basename "$1")
  result="${action} $name"
  say "$result"
}
`
  ).join("")
}"action_$1" "$2"
`;

function testsOf(command: number): string {
  return upTo(ACTIONS).flatMap((action) =>
    upTo(TESTS_AN_ACTION).map((test) =>
      `@test "action ${action}, case ${test}" {
  run "$BATS_TEST_DIRNAME/../tool" ${command} ${action} /some/file${test}
  [ "$output" = "${action} file${test}" ]
}
`
    )
  ).join("");
}

export async function changed(
  workloads: Workloads,
  runs: number,
  bats: string,
): Promise<Finding[]> {
  const scripts = new Map([
    ["tool", DISPATCHER],
    ["library.bash", LIBRARY],
    ...upTo(COMMANDS).map((command): [string, string] => [`commands/${command}`, COMMAND]),
  ]);
  const write = (name: string, text: string): string => workloads.file(`changed/${name}`, text);
  for (const [name, text] of scripts) Deno.chmodSync(write(name, text), 0o755);
  for (const command of upTo(COMMANDS)) write(`test/${command}.bats`, testsOf(command));
  const folder = join(workloads.folder, "changed/test");
  const all = new RegExp(`\\nok ${COMMANDS * ACTIONS * TESTS_AN_ACTION} .*\\n$`);
  const state = join(workloads.folder, "changed-state");
  const command = [FREETAIL, "--changed", "--state-dir", state, folder] as const;
  const [full = NaN] = await race(runs, { command: [bats, folder], ending: all });
  await race(1, { command, ending: all });

  // Lines at even steps through all the code. Each edit adds a command, and stays for the next.
  const places = [...scripts].flatMap(([name, text]) =>
    text.split("\n").flatMap((line, at) => /^(?:#|$)|[{}]$/.test(line) ? [] : [{ name, at }])
  );
  const times: number[] = [];
  for (const edit of upTo(runs * EDITS_A_RUN)) {
    const step = Math.floor((edit - 0.5) * places.length / (runs * EDITS_A_RUN));
    const { name = "", at = 0 } = places[step] ?? {};
    const text = (scripts.get(name) ?? "").split("\n")
      .map((line, index) => index === at ? `: ${edit}; ${line}` : line).join("\n");
    scripts.set(name, text);
    write(name, text);
    times.push(...await race(1, { command, ending: /^ok 1 /m }));
  }
  const median = times.toSorted((a, b) => a - b)[times.length >> 1] ?? NaN;
  return [{
    workload: "--changed after the median edit",
    detail: `${median.toPrecision(3)} s, bats ${full.toPrecision(3)} s`,
    figure: full / median,
    unit: "x",
    target: { atLeast: 10 },
  }];
}
