import type { Activity, NotRunCause } from "../../events.ts";
import { allOf } from "../../protocol/records.ts";
import type { EarlyShell } from "../../shell/early_shell.ts";
import { LaneShell, type LaneShellSpec } from "../../shell/lane_shell.ts";
import { Lanes } from "../../shell/lanes.ts";
import type { Shell } from "../../shell/shell.ts";
import type { SuiteShell } from "../../shell/suite_shell.ts";
import type { FoundFile, PlannedFile, PlannedTest } from "../../suite/plan.ts";
import type { Context } from "../context.ts";
import type { Dialect } from "../dialect.ts";
import type { Gathered } from "../gather.ts";
import { type HookOutcome, HookRun, skippedByHook, umaskOf } from "./hook_run.ts";
import type { Locks } from "../schedule/locks.ts";
import { PreparedFile } from "./prepared_file.ts";
import { runTests, type TestSection } from "./run_tests.ts";
import type { Section } from "../schedule/sequencer.ts";
import { finishText, showText } from "../results/shell_text.ts";
import type { Slots } from "../schedule/slots.ts";

/** A suite whose setup_suite has passed: where its files are started. */
export interface OpenSuite {
  readonly context: Context;
  readonly suiteShell: SuiteShell;
  readonly lanes: Lanes;
  readonly earlyShell?: EarlyShell;
  readonly slots: Slots;
  readonly locks: Locks;
  readonly gathered: Gathered;
  readonly umask?: number;
  readonly observe: (activity: Activity) => void;
}

interface QueuePosition {
  /** Unique among the files that are open at once. */
  readonly jobSlot: number;
  /** The file's index in the queue. */
  readonly rank: number;
}

/** Runs one file, and owns its sections of the report. */
export class FileRun {
  readonly #opening: Section;
  readonly #tests: TestSection[];
  readonly closing: Section;
  #testsAreReported = false;

  constructor(readonly plan: PlannedFile, before: Section) {
    let last = this.#opening = before.append();
    this.#tests = plan.tests.map((test) => ({ test, section: last = last.append() }));
    this.closing = last.append();
  }

  get isPastSetup(): boolean {
    return this.#testsAreReported;
  }

  get path(): string {
    return this.plan.found.file.source.path;
  }

  async perform(suite: OpenSuite, position: QueuePosition): Promise<void> {
    const { stop } = suite.context;
    const { syntaxError } = this.plan.found;
    this.#opening.emit({ type: "file", file: this.path });
    try {
      if (syntaxError) {
        this.#reportSyntaxError(syntaxError);
        stop.onFailure();
      } else await this.#runShell(suite, position);
    } catch (error) {
      stop.onError(error);
    }
    this.#reportNotRun(stop.cause, stop.reason ?? "the suite's shell was killed");
    this.closing.emit({ type: "file-end", file: this.path });
    this.#close();
  }

  /** For a file that is never opened. */
  markNotRun(cause: NotRunCause, reason: string): void {
    this.#reportNotRun(cause, reason);
    this.#close();
  }

  /** For a file of a suite whose setup_suite called `skip`. */
  skip(reason: string): void {
    this.#opening.emit({ type: "file", file: this.path });
    this.#reportSkipped(this.plan.tests, reason);
    this.closing.emit({ type: "file-end", file: this.path });
    this.#close();
  }

  async #runShell(suite: OpenSuite, { jobSlot, rank }: QueuePosition): Promise<void> {
    const { context, suiteShell, slots, locks, observe } = suite;
    const { tests, isSequence } = this.plan;
    const file = new PreparedFile(context, this.plan, suite.gathered);
    const firstNumber = tests[0]?.number ?? 1;
    const opened = await slots.withSlot(rank, async () => {
      if (context.stop.reason) return undefined;
      const fileShell = new FileShell(context, file, await startShell(suite, file, jobSlot));
      fileShell.laneShell.go();
      const { judgement } = await fileShell.supervise("setup_file", firstNumber, this.#opening);
      return { fileShell, judgement };
    });
    if (!opened) return;
    const { fileShell, fileShell: { laneShell: { shell } }, judgement } = opened;
    const ready = shell.record("ready");
    if (judgement.outcome === "skipped") {
      return this.#reportSkipped(withExpandedTitles(tests, shell), judgement.reason);
    }
    if (judgement.outcome !== "passed" || !ready) {
      const reason = `${file.dialect.hookNames.setup_file} failed`;
      return this.#reportNotRun("hook-failed", reason, withExpandedTitles(tests, shell));
    }
    this.#opening.close();
    this.#testsAreReported = true;
    const lanes = new Lanes(shell, suiteShell.pool, tests.length === 1);
    const { timeout } = ready;
    const open = { context, suiteShell, lanes, file, timeout, umask: umaskOf(shell), observe };
    await runTests(open, this.#tests, {
      slots,
      locks,
      rank,
      oneAtATime: isSequence || ready.isSerial || !context.settings.parallelWithinFiles,
      // BASH_ENV is the user's code, and bash runs it as it starts.
      startsEarly: !ready.hasBashEnv,
    });
    await slots.withSlot(rank, () => {
      lanes.finish();
      return fileShell.supervise("teardown_file", firstNumber + tests.length, this.closing);
    });
  }

  #reportSyntaxError({ failure, output }: NonNullable<FoundFile["syntaxError"]>): void {
    for (const test of this.plan.tests) {
      const verdict = { outcome: "failed", failure } as const;
      const result = { test, verdict, output, milliseconds: 0, failedAttempts: [] };
      this.#opening.emitLazily([{ type: "begin", test }, { type: "result", result }]);
    }
    this.#testsAreReported = true;
  }

  #reportSkipped(tests: readonly PlannedTest[], reason: string): void {
    this.#opening.emitLazily(tests.flatMap((test) => skippedByHook(test, reason)));
    this.#testsAreReported = true;
  }

  #reportNotRun(cause: NotRunCause, reason: string, tests = this.plan.tests): void {
    if (!this.#testsAreReported) this.#opening.emit({ type: "not-run", tests, cause, reason });
    this.#testsAreReported = true;
  }

  #close(): void {
    this.#opening.close();
    for (const { section } of this.#tests) section.close();
    this.closing.close();
  }
}

/** How to start the shell of the plan's file with this number. */
export function fileShellStart(
  { workspace, settings }: Context,
  dialect: Dialect,
  fileNumber: number,
  jobSlot: number,
): Omit<LaneShellSpec, "job"> {
  return {
    launcher: dialect.launcherOf("file", workspace),
    hasLanes: true,
    exports: {
      BATS_FILE_TMPDIR: `${workspace.runDir}/file/${fileNumber}`,
      ...settings.jobs > 1 ? { PARALLEL_JOBSLOT: String(jobSlot) } : {},
    },
  };
}

async function startShell(
  suite: OpenSuite,
  file: PreparedFile,
  jobSlot: number,
): Promise<LaneShell> {
  const { context, suiteShell, lanes, earlyShell } = suite;
  const { number } = file.plan;
  const start = fileShellStart(context, file.dialect, number, jobSlot);
  context.workspace.createFolder(`${context.workspace.runDir}/file/${number}`, suite.umask);
  const job = {
    ...file.variables,
    BATS_TEST_SOURCE: file.rewrittenPath,
    BATS_TEST_FILE_NUMBER: number,
    BATS_TEST_NAME: "",
    BATS_TEST_NUMBER: -1,
    BATS_TEST_RETRIES: context.settings.retries,
  } as const;
  return await earlyShell?.take(start, job) ?? new LaneShell(suiteShell, lanes, { ...start, job });
}

/** The shell that runs a file's hooks. */
class FileShell {
  readonly #hooks: HookRun;

  constructor(context: Context, file: PreparedFile, readonly laneShell: LaneShell) {
    const { dialect, source, rewrittenPath, directives } = file;
    const subject = { source, rewrittenPath };
    this.#hooks = new HookRun(context, laneShell.shell, subject, directives, dialect.hookNames);
  }

  async supervise(
    hook: "setup_file" | "teardown_file",
    failedNumber: number,
    section: Section,
  ): Promise<HookOutcome> {
    const { laneShell } = this;
    const outcome = await this.#hooks.supervise(
      hook,
      failedNumber,
      () => showText(laneShell, section),
    );
    finishText(laneShell, section);
    if (outcome.event) section.emit(outcome.event);
    return outcome;
  }
}

/** The tests, with their titles as the file shell expanded them. */
function withExpandedTitles(tests: readonly PlannedTest[], shell: Shell): PlannedTest[] {
  const titles = Map.groupBy(allOf(shell.records, "declared"), ({ index }) => index);
  const prefix = shell.record("finished")?.namePrefix ?? "";
  return tests.map((test) => {
    const expanded = titles.get(test.declaration?.index ?? -1)?.[test.iteration]?.title;
    return { ...test, title: prefix + (expanded ?? test.title) };
  });
}
