import type { PlannedFile, PlannedTest } from "../suite/plan.ts";
import { Child } from "./child.ts";
import type { Gathered } from "./gather.ts";
import { Hooks, skippedByHook } from "./hooks.ts";
import { Host } from "../shell/lanes.ts";
import { takeNotes } from "./notes.ts";
import { PreparedFile } from "./prepared_file.ts";
import type { Progress } from "./progress.ts";
import type { Root } from "./root.ts";
import type { Run } from "./run.ts";
import { runTests } from "./run_tests.ts";
import type { Section } from "./sequencer.ts";
import type { Slots } from "./slots.ts";

/** A suite whose setup_suite has passed: where its files are started. */
export interface OpenSuite {
  readonly run: Run;
  readonly root: Root;
  readonly host: Host;
  readonly slots: Slots;
  readonly gathered: Gathered;
}

/** One file's share of the report, and the running of it. */
export class FileRun {
  readonly #opening: Section;
  readonly #tests: Section[];
  readonly closing: Section;
  #testsAreReported = false;

  constructor(readonly plan: PlannedFile, before: Section) {
    let last = this.#opening = before.append();
    this.#tests = plan.tests.map(() => last = last.append());
    this.closing = last.append();
  }

  get isPastSetup(): boolean {
    return this.#testsAreReported;
  }

  get #path(): string {
    return this.plan.found.file.source.path;
  }

  /** `jobSlot` is unique among the files that are open at once. */
  async perform(suite: OpenSuite, jobSlot: number): Promise<void> {
    this.#opening.emit({ type: "file", file: this.#path });
    try {
      if (this.plan.found.syntaxError) this.#reportSyntaxError(suite.run);
      else await this.#runShell(suite, jobSlot);
    } catch (error) {
      suite.run.fail(error);
    }
    this.#reportNotRun("stopped", suite.run.stopReason ?? "the suite's shell was killed");
    this.closing.emit({ type: "file-end", file: this.#path });
    this.#close();
  }

  /** For a file that is never opened. */
  passOver(cause: "hook-failed" | "stopped", reason: string): void {
    this.#reportNotRun(cause, reason);
    this.#close();
  }

  /** For a file of a suite whose setup_suite called `skip`. */
  skip(reason: string): void {
    this.#opening.emit({ type: "file", file: this.#path });
    this.#opening.emitLazily(this.plan.tests.flatMap((test) => skippedByHook(test, reason)));
    this.closing.emit({ type: "file-end", file: this.#path });
    this.#close();
  }

  async #runShell(suite: OpenSuite, jobSlot: number): Promise<void> {
    const { run, root, slots } = suite;
    const { tests, number } = this.plan;
    const file = new PreparedFile(run, this.plan, suite.gathered);
    // Every test is forked from this shell, so the less it holds the better. It expands the titles.
    const rewrittenPath = file.rendering.pathFor(tests.filter((test) => test.declaration?.expands));
    const subject = { source: file.source, rewrittenPath };
    const opened = await withSlot(slots, number, async () => {
      if (run.stopReason) return undefined;
      const child = startShell(suite, file, rewrittenPath, jobSlot);
      const hooks = new Hooks(run, child.shell, subject, file.dialect.hookNames);
      const event = await hooks.supervise(
        "setup_file",
        tests[0].number,
        () => child.showText(this.#opening),
      );
      child.finishText(this.#opening);
      if (event) this.#opening.emit(event);
      return { child, hooks, hasFailed: event?.type === "hook-failed" };
    });
    if (!opened) return;
    const { child, hooks } = opened;
    const { progress } = child.shell;
    if (opened.hasFailed) {
      this.#reportNotRun(
        "hook-failed",
        `${file.dialect.hookNames.setup_file} failed`,
        titled(tests, progress),
      );
    } else if (!progress.ready) {
      const reason = progress.finished?.skipReason ?? "";
      this.#opening.emitLazily(
        titled(tests, progress).flatMap((test) => skippedByHook(test, reason)),
      );
      this.#testsAreReported = true;
    } else {
      takeNotes(run, progress, subject, file.directives);
      this.#opening.close();
      const host = new Host(child.line, root.switchboard, tests.length === 1);
      const { serial, timeout, hasBashEnv } = progress.ready;
      this.#testsAreReported = true;
      await runTests({ run, root, host, file, timeout }, this.#tests, {
        slots,
        oneAtATime: serial || !run.settings.parallelWithinFiles,
        // BASH_ENV is the user's code, and bash runs it as it starts.
        startsEarly: !hasBashEnv,
      });
      await withSlot(slots, number, async () => {
        host.finish();
        const after = tests.at(-1)!.number + 1;
        const event = await hooks.supervise(
          "teardown_file",
          after,
          () => child.showText(this.closing),
        );
        child.finishText(this.closing);
        if (event) this.closing.emit(event);
      });
    }
    takeNotes(run, progress, subject, file.directives);
  }

  #reportSyntaxError(run: Run): void {
    const { failure, output } = this.plan.found.syntaxError!;
    for (const test of this.plan.tests) {
      const verdict = { outcome: "failed", failure } as const;
      const result = { test, verdict, output, milliseconds: 0, failedAttempts: [] };
      this.#opening.emitLazily([{ type: "begin", test }, { type: "result", result }]);
    }
    this.#testsAreReported = true;
    run.noteFailure();
  }

  #reportNotRun(cause: "hook-failed" | "stopped", reason: string, tests = this.plan.tests): void {
    if (!this.#testsAreReported) this.#opening.emit({ type: "not-run", tests, cause, reason });
    this.#testsAreReported = true;
  }

  #close(): void {
    for (const section of [this.#opening, ...this.#tests, this.closing]) section.close();
  }
}

function startShell(
  { run, root, host }: OpenSuite,
  file: PreparedFile,
  sourcePath: string,
  jobSlot: number,
): Child {
  const { workspace, settings } = run;
  const folder = `${workspace.runDir}/file/${file.plan.number}`;
  workspace.createFolder(folder);
  const child = new Child(run, root, host, {
    dialect: file.dialect,
    kind: "file",
    exports: {
      BATS_FILE_TMPDIR: folder,
      ...settings.jobs > 1 ? { PARALLEL_JOBSLOT: String(jobSlot) } : {},
    },
    variables: {
      ...file.variables,
      BATS_TEST_SOURCE: sourcePath,
      BATS_TEST_FILE_NUMBER: file.plan.number,
      BATS_TEST_NAME: "",
      BATS_TEST_NUMBER: -1,
      BATS_TEST_RETRIES: settings.retries,
    },
  });
  child.go();
  return child;
}

async function withSlot<T>(slots: Slots, priority: number, work: () => Promise<T>): Promise<T> {
  await slots.take(priority);
  try {
    return await work();
  } finally {
    slots.give();
  }
}

/** The tests, with their titles as the file shell expanded them. */
function titled(tests: readonly PlannedTest[], { notes, namePrefix }: Progress): PlannedTest[] {
  const titles = Map.groupBy(
    notes.filter(([kind]) => kind === "title"),
    ([, index]) => Number(index),
  );
  return tests.map((test) => {
    const expanded = titles.get(test.declaration?.index ?? -1)?.[test.turn]?.[2];
    return { ...test, title: namePrefix + (expanded ?? test.title) };
  });
}
