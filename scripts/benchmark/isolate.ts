// What --isolate gains, beside what the machine allows: two cores are seldom twice one.

import { join } from "@std/path";
import { FREETAIL } from "../toolchain/script.ts";
import { type Job, race } from "./measure.ts";
import type { Finding } from "./rows.ts";
import type { Workloads } from "./workloads.ts";

const FILES = 20;
const TESTS_A_FILE = 10;
const TESTS = FILES * TESTS_A_FILE;

/** Like a version manager, it spends its time in starting small programs. */
const TOOL = `mkdir "$1/versions"
for version in 1 2 3 4 5; do
  mkdir "$1/versions/$version"
  basename "$(dirname "$1/versions/$version/bin")" >>"$1/known"
done
sort -r "$1/known" | head -n 1
`;

/** Two of these at once, in one BATS_TMPDIR, would fail. */
const BODY = `mkdir "$BATS_TMPDIR/name"
[ "$(bash "$TOOL" "$BATS_TMPDIR/name")" = 5 ]
rm -r "$BATS_TMPDIR/name"`;

/** Runs the code in $3, $2 times in each of $1 loops at once. */
const BARE_LOOPS = `for ((loop = 0; loop < $1; loop++)); do
  for ((i = 0; i < $2; i++)); do BATS_TMPDIR=$TMPDIR/$loop bash -ec "$3" || exit; done &
  loops+=($!)
done
for loop in "\${loops[@]}"; do wait "$loop" || exit; done`;

export async function isolate(workloads: Workloads, runs: number): Promise<Finding[]> {
  const tests = Array.from({ length: TESTS_A_FILE }, (_, at) => `@test t${at} {\n${BODY}\n}\n`);
  for (let at = 0; at < FILES; at++) workloads.file(`isolate/test/${at}.bats`, tests.join(""));
  for (const loop of [0, 1]) workloads.file(`isolate/tmp/${loop}/keep`, "");
  const folder = join(workloads.folder, "isolate");
  const env = { TOOL: workloads.file("isolate/tool", TOOL), TMPDIR: join(folder, "tmp") };
  const ours = (...flags: string[]): Job => ({
    command: [FREETAIL, ...flags, join(folder, "test")],
    env,
    ending: new RegExp(`\\nok ${TESTS} .*\\n$`),
  });
  const bare = (loops: number): Job => ({
    command: ["bash", "-c", BARE_LOOPS, "bash", `${loops}`, `${TESTS / loops}`, BODY],
    env,
    ending: /^$/,
  });
  const [serial = NaN, isolated = NaN, one = NaN, two = NaN] = await race(
    runs,
    ours(),
    ours("--isolate", "-j", "2"),
    bare(1),
    bare(2),
  );
  const [gain, bareGain] = [serial / isolated, one / two];
  return [{
    workload: "--isolate -j 2 against bare loops",
    detail: `gains ${gain.toFixed(2)}x, loops ${bareGain.toFixed(2)}x`,
    figure: gain / bareGain,
    unit: "x",
    target: { atLeast: 0.9 },
  }];
}
