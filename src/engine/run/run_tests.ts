import { type FailedAttempt, isFailure, type Verdict } from "../../events.ts";
import type { PlannedTest } from "../../suite/plan.ts";
import { annotationsOf } from "../../suite/tags.ts";
import { NO_OUTPUT } from "../../shell/output.ts";
import type { Locks } from "../schedule/locks.ts";
import type { Section } from "../schedule/sequencer.ts";
import type { Slots } from "../schedule/slots.ts";
import { type OpenFile, TestAttempt } from "./test_attempt.ts";
import { removeTree } from "../../system/files.ts";

export interface Schedule {
  readonly slots: Slots;
  readonly locks: Locks;
  /** The priority of its requests for slots. */
  readonly rank: number;
  readonly oneAtATime: boolean;
  /** Whether a test's shell may be started while the test before it runs. */
  readonly startsEarly: boolean;
}

export interface TestSection {
  readonly test: PlannedTest;
  readonly section: Section;
}

/** Runs a file's tests, each into its section. Those that never start are reported as not run. */
export async function runTests(
  open: OpenFile,
  tests: readonly TestSection[],
  schedule: Schedule,
): Promise<void> {
  const { context: { settings, stop }, lanes, file: { plan } } = open;
  const { slots, locks, rank } = schedule;
  const running = new Set<Promise<void>>();
  const tempFiles: string[] = [];
  let started = 0;
  let early: TestAttempt | undefined;
  let hasSequenceFailed = false;
  try {
    for (const { test, section } of tests) {
      if (stop.reason || lanes.areBroken) break;
      early = schedule.startsEarly ? new TestAttempt(open, test, 1) : undefined;
      // Remove old files while a test runs, so that this delays nothing.
      if (!settings.keepTempdir) tempFiles.splice(0).forEach(removeTree);
      if (schedule.oneAtATime) await Promise.all(running);
      if (hasSequenceFailed) break;
      const { serial, locks: names } = annotationsOf(test.tags);
      const count = serial ? slots.size : 1;
      const release = (): void => {
        slots.release(count);
        locks.release(names);
      };
      await locks.acquire(names);
      await slots.acquire(rank, count);
      if (stop.reason || lanes.areBroken) {
        release();
        break;
      }
      started++;
      const done: Promise<void> = runTest(open, test, early, section, tempFiles)
        .then((verdict) => void (hasSequenceFailed = plan.isSequence && isFailure(verdict)))
        .catch((error) => {
          stop.onError(error);
          reportNotRun(open, [test], section);
        })
        .finally(() => {
          section.close();
          running.delete(done);
          release();
        });
      running.add(done);
      early = undefined;
    }
  } catch (error) {
    stop.onError(error);
  }
  if (early) running.add(dropAttempt(open, early));
  await Promise.all(running);
  const rest = tests.slice(started);
  if (rest[0]) reportNotRun(open, rest.map(({ test }) => test), rest[0].section, hasSequenceFailed);
  for (const { section } of rest) section.close();
}

async function runTest(
  open: OpenFile,
  test: PlannedTest,
  early: TestAttempt | undefined,
  section: Section,
  tempFiles: string[],
): Promise<Verdict> {
  const { context: { settings, stop }, lanes } = open;
  const failedAttempts: FailedAttempt[] = [];
  // The test before may have killed the waiting shell.
  let attempt = early && early.shell.exit === undefined ? early : new TestAttempt(open, test, 1);
  for (;; attempt = new TestAttempt(open, test, failedAttempts.length + 1)) {
    const { retries, output, ...outcome } = await attempt.perform(section).catch(async (error) => {
      await dropAttempt(open, attempt);
      throw error;
    });
    const { verdict, milliseconds } = outcome;
    tempFiles.push(...attempt.tempFiles);
    const mayRetry = failedAttempts.length < retries && !lanes.areBroken && !stop.signal &&
      stop.error === undefined;
    if (isFailure(verdict) && "failure" in verdict && mayRetry) {
      failedAttempts.push({ failure: verdict.failure, output, milliseconds });
      continue;
    }
    if (isFailure(verdict)) stop.onFailure();
    const isWanted = "failure" in verdict || settings.keepPassingOutput;
    if (!isWanted) tempFiles.push(attempt.shell.outputPath);
    const result = { ...outcome, output: isWanted ? output : NO_OUTPUT, failedAttempts };
    section.emit({ type: "result", result });
    return verdict;
  }
}

async function dropAttempt(
  { context }: OpenFile,
  { laneShell, shell }: TestAttempt,
): Promise<void> {
  laneShell.drop();
  const task = { shell, label: () => "an unused shell", limit: () => ({}) };
  await context.supervisor.during(task, shell.exited);
}

function reportNotRun(
  { context: { stop } }: OpenFile,
  tests: readonly PlannedTest[],
  section: Section,
  isRestOfSequence = false,
): void {
  const why = isRestOfSequence && !stop.reason
    ? { cause: "earlier-failure", reason: "an earlier test of the sequence failed" } as const
    : { cause: stop.cause, reason: stop.reason ?? "the file's shell was killed" };
  section.emit({ type: "not-run", tests, ...why });
}
