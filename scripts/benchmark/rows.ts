import { join } from "@std/path";
import { FREETAIL, ROOT } from "../toolchain/script.ts";
import { changed } from "./changed.ts";
import { isolate } from "./isolate.ts";
import { type Job, peakMemory, race } from "./measure.ts";
import { LOOP, type Workloads } from "./workloads.ts";

export interface Finding {
  readonly workload: string;
  /** The measurements behind the figure. */
  readonly detail: string;
  readonly figure: number;
  readonly unit: "x" | " MB";
  readonly target: { readonly atLeast: number } | { readonly atMost: number };
}

type Row = (workloads: Workloads, runs: number, bats: string) => Promise<Finding[]>;

const NPM_LIBRARIES = { BATS_LIB_PATH: join(ROOT, "node_modules") };

/** Runs that take a fraction of a second are noisy and cheap, so they are repeated more. */
const SHORT_RUN_FACTOR = 5;

function passing(program: string, tests: number, ...args: string[]): Job {
  return { command: [program, ...args], ending: new RegExp(`\\nok ${tests} .*\\n$`) };
}

function seconds(value: number): string {
  return `${value.toPrecision(3)} s`;
}

function speedUp(workload: string, [ours = NaN, theirs = NaN]: number[], atLeast: number): Finding {
  const detail = `${seconds(ours)}, bats ${seconds(theirs)}`;
  return { workload, detail, figure: theirs / ours, unit: "x", target: { atLeast } };
}

export const ROWS: Readonly<Record<string, Row>> = {
  async small(workloads, runs, bats) {
    const file = workloads.smallTests(200);
    const times = await race(runs, passing(FREETAIL, 200, file), passing(bats, 200, file));
    return [speedUp("200 tests of run /bin/echo", times, 4.5)];
  },

  async embedded(workloads, runs, bats) {
    const folder = workloads.libraryFiles(20, 10);
    const ours = { ...passing(FREETAIL, 200, folder), env: { BATS_LIB_PATH: workloads.folder } };
    const times = await race(runs, ours, { ...passing(bats, 200, folder), env: NPM_LIBRARIES });
    return [speedUp("20 files, embedded libraries", times, 12)];
  },

  async vendored(workloads, runs, bats) {
    const folder = workloads.libraryFiles(20, 10);
    const jobs = [FREETAIL, bats]
      .map((program) => ({ ...passing(program, 200, folder), env: NPM_LIBRARIES }));
    return [speedUp("20 files, npm's libraries", await race(runs, ...jobs), 1.6)];
  },

  async jobs(workloads, runs, bats) {
    const file = workloads.smallTests(200);
    const jobs = [FREETAIL, bats].map((program) => passing(program, 200, "-j", "2", file));
    const [ours = NaN, theirs = NaN, serial = NaN] = await race(
      runs,
      ...jobs,
      passing(FREETAIL, 200, file),
    );
    const detail = `${seconds(ours)}, serial ${seconds(serial)}`;
    return [
      speedUp("200 small tests, -j 2", [ours, theirs], 15),
      { ...speedUp("-j 2 against our serial run", [ours, serial], 1), detail },
    ];
  },

  isolate,
  changed,

  async loop(workloads, runs, bats) {
    const file = workloads.oneTest("loop", LOOP);
    const jobs = [FREETAIL, bats].map((program) => passing(program, 1, file));
    return [speedUp("a hot loop", await race(runs, ...jobs), 5)];
  },

  async start(workloads, runs, bats) {
    const file = workloads.oneTest("trivial", "true");
    const jobs = [FREETAIL, bats].map((program) => passing(program, 1, file));
    return [speedUp("one trivial test", await race(runs * SHORT_RUN_FACTOR, ...jobs), 1.8)];
  },

  async count(workloads, runs, bats) {
    const folder = workloads.smallFiles(50, 10);
    const jobs = [FREETAIL, bats]
      .map((program) => ({ command: [program, "--count", folder], ending: /^500\n$/ }));
    return [speedUp("--count over 50 files", await race(runs, ...jobs), 8)];
  },

  async scale(workloads, runs) {
    const job = (size: number): Job => passing(FREETAIL, size, workloads.smallTests(size));
    const [largeRun, smallRun] = await race(runs, job(2000), job(200));
    const [large, small] = [1000 * largeRun / 2000, 1000 * smallRun / 200];
    return [{
      workload: "a test of 2,000 against one of 200",
      detail: `${large.toFixed(1)} ms, ${small.toFixed(1)} ms`,
      figure: large / small,
      unit: "x",
      target: { atMost: 1.3 },
    }];
  },

  async memory(workloads) {
    return [{
      workload: "peak memory at 10,000 tests",
      detail: "100 files, one run",
      figure: await peakMemory(passing(FREETAIL, 10_000, workloads.smallFiles(100, 100))),
      unit: " MB",
      target: { atMost: 150 },
    }];
  },
};
