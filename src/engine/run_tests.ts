import { type FailedAttempt, isFailure } from "../events.ts";
import type { PlannedTest } from "../suite/plan.ts";
import { annotationsOf } from "../suite/tags.ts";
import { NO_OUTPUT } from "../shell/output.ts";
import type { Section } from "./sequencer.ts";
import type { Slots } from "./slots.ts";
import { type OpenFile, TestAttempt } from "./test_attempt.ts";
import { removeTree } from "../system/files.ts";

export interface Schedule {
  readonly slots: Slots;
  readonly oneAtATime: boolean;
  /** Whether a test's shell may be started while the test before it runs. */
  readonly startsEarly: boolean;
}

/** Runs a file's tests, each into its section. Those that never start are reported as not run. */
export async function runTests(
  open: OpenFile,
  sections: readonly Section[],
  schedule: Schedule,
): Promise<void> {
  const { run, host, file: { plan } } = open;
  const { slots } = schedule;
  const running = new Set<Promise<void>>();
  const leftovers: string[] = [];
  let started = 0;
  let early: TestAttempt | undefined;
  try {
    for (const test of plan.tests) {
      if (run.stopReason || host.broken) break;
      early = schedule.startsEarly ? new TestAttempt(open, test, 1) : undefined;
      // Tidying up now, while a test runs, costs no time.
      if (!run.settings.keepTempdir) leftovers.splice(0).forEach(removeTree);
      if (schedule.oneAtATime) await Promise.all(running);
      const count = annotationsOf(test.tags).serial ? slots.size : 1;
      await slots.take(plan.number, count);
      if (run.stopReason || host.broken) {
        slots.give(count);
        break;
      }
      const section = sections[started++];
      const done: Promise<void> = runTest(open, test, early, section, leftovers)
        .catch((error) => {
          run.fail(error);
          reportNotRun(open, [test], section);
        })
        .finally(() => {
          section.close();
          running.delete(done);
          slots.give(count);
        });
      running.add(done);
      early = undefined;
    }
  } catch (error) {
    run.fail(error);
  }
  if (early) running.add(sendAway(open, early));
  await Promise.all(running);
  if (started < plan.tests.length) reportNotRun(open, plan.tests.slice(started), sections[started]);
  for (const section of sections.slice(started)) section.close();
}

async function runTest(
  open: OpenFile,
  test: PlannedTest,
  early: TestAttempt | undefined,
  section: Section,
  leftovers: string[],
): Promise<void> {
  const { run, host } = open;
  const failedAttempts: FailedAttempt[] = [];
  // The test before may have killed the waiting shell.
  let attempt = early && early.child.shell.exit === undefined
    ? early
    : new TestAttempt(open, test, 1);
  for (;; attempt = new TestAttempt(open, test, failedAttempts.length + 1)) {
    const { retries, output, ...outcome } = await attempt.perform(section).catch(async (error) => {
      await sendAway(open, attempt);
      throw error;
    });
    const { verdict, milliseconds } = outcome;
    leftovers.push(...attempt.leftovers);
    const mayRetry = failedAttempts.length < retries && !host.broken && !run.signal &&
      run.error === undefined;
    if (isFailure(verdict) && "failure" in verdict && mayRetry) {
      failedAttempts.push({ failure: verdict.failure, output, milliseconds });
      continue;
    }
    if (isFailure(verdict)) run.noteFailure();
    const isWanted = "failure" in verdict || run.settings.keepPassingOutput;
    if (!isWanted) leftovers.push(attempt.child.shell.outputPath);
    const result = { ...outcome, output: isWanted ? output : NO_OUTPUT, failedAttempts };
    return section.emit({ type: "result", result });
  }
}

async function sendAway({ run }: OpenFile, { child }: TestAttempt): Promise<void> {
  child.drop();
  const task = { shell: child.shell, label: () => "an unused shell", limit: () => ({}) };
  await run.supervisor.during(task, child.shell.exited);
}

function reportNotRun({ run }: OpenFile, tests: readonly PlannedTest[], section: Section): void {
  const reason = run.stopReason ?? "the file's shell was killed";
  section.emit({ type: "not-run", tests, cause: "stopped", reason });
}
