import type { Subject } from "../verdict/trace/code_map.ts";
import type { Output, TestCase, Verdict } from "../events.ts";
import type { PlannedTest } from "../suite/plan.ts";
import { type Annotations, annotationsOf } from "../suite/tags.ts";
import { ADVICE } from "../warnings/codes.ts";
import { Child } from "./child.ts";
import { doubtsAbout } from "./distrust.ts";
import { failureOf, hasPassed } from "./failure.ts";
import type { Host } from "../shell/lanes.ts";
import { LiveOutput } from "../shell/live_output.ts";
import { takeNotes } from "./notes.ts";
import { notify } from "../system/notify.ts";
import { outputIn } from "../shell/output.ts";
import type { PreparedFile } from "./prepared_file.ts";
import type { Root } from "./root.ts";
import type { Run } from "./run.ts";
import type { Section } from "./sequencer.ts";
import { removeTree } from "../system/files.ts";

/** A file whose setup_file has passed: where its tests are started. */
export interface OpenFile {
  readonly run: Run;
  readonly root: Root;
  readonly host: Host;
  readonly file: PreparedFile;
  /** BATS_TEST_TIMEOUT as the file shell has it, which holds until a test says its own. */
  readonly timeout: string;
}

export interface Outcome {
  readonly test: TestCase;
  readonly verdict: Verdict;
  readonly output: Output;
  readonly milliseconds: number;
  /** How many tries the test may have after its first. */
  readonly retries: number;
}

/** One try of one test. Its shell starts at once, and touches nothing until `perform`. */
export class TestAttempt {
  readonly child: Child;
  readonly #folder: string;
  readonly #subject: Subject;
  readonly #annotations: Annotations;
  #begunAt?: number;

  constructor(
    private readonly open: OpenFile,
    private readonly test: PlannedTest,
    private readonly tryNumber: number,
  ) {
    const { run: { settings, workspace }, file } = open;
    const { declaration } = test;
    this.#annotations = annotationsOf(declaration?.tags ?? test.tags);
    this.#folder = `${workspace.runDir}/test/${test.number}`;
    this.#subject = {
      source: file.source,
      rewrittenPath: file.rendering.pathFor([test]),
      testFunction: { name: declaration?.functionName ?? test.id, node: declaration?.node },
    };
    this.child = new Child(open.run, open.root, open.host, {
      dialect: file.dialect,
      kind: "test",
      exports: { BATS_TEST_TMPDIR: this.#folder },
      variables: {
        ...file.variables,
        BATS_TEST_SOURCE: this.#subject.rewrittenPath,
        BATS_TEST_NAME: test.id,
        BATS_TEST_NUMBER: test.numberInFile,
        BATS_SUITE_TEST_NUMBER: test.number,
        BATS_TEST_TRY_NUMBER: tryNumber,
        BATS_TEST_TAGS: test.tags,
        BATS_TEST_COMMAND: test.command,
        BATS_VERBOSE_RUN: settings.verboseRun ? 1 : "",
        BATS_PRINT_OUTPUT_ON_FAILURE: settings.printOutputOnFailure ? 1 : "",
        BATS_FT_TITLE: test.title,
        BATS_FT_INDEX: declaration?.index ?? "",
        BATS_FT_TURNS_LEFT: test.turn,
        BATS_FT_TIMEOUT: this.#annotations.timeout ?? settings.timeout ?? "",
        BATS_FT_TRACE: settings.trace ? 1 : "",
      },
    });
  }

  async perform(section: Section): Promise<Outcome> {
    const { run, file } = this.open;
    const { shell } = this.child;
    if (this.tryNumber > 1) removeTree(this.#folder);
    run.workspace.createFolder(this.#folder);
    this.child.go();
    const label = (): string =>
      run.settings.jobs > 1 ? `[${this.test.number} ${this.#title()}] ` : "";
    const live = run.settings.live ? new LiveOutput(shell.outputPath, label) : undefined;
    const milliseconds = await run.supervisor.during({
      shell,
      label: () =>
        `test "${this.#title()}" (${run.diagnosis.shorten(this.test.file)}:${this.test.line})`,
      limit: () => ({ seconds: this.#timeout(), from: this.#begunAt }),
      onTick: () => {
        if (shell.progress.begun) this.#begin(section);
        this.child.showText(section);
        live?.show();
      },
    }, shell.exited);
    this.#begin(section);
    this.child.finishText(section);
    live?.finish();
    takeNotes(run, shell.progress, this.#subject, file.directives);
    const retries = this.#annotations.retries ?? (Number(shell.progress.retries) || 0);
    const verdict = this.#expecting(this.#judge());
    return { test: this.#testCase(), verdict, output: this.#output(), milliseconds, retries };
  }

  /** The files that were needed only to run the test. */
  get leftovers(): string[] {
    const { rewrittenPath } = this.#subject;
    const slice = rewrittenPath === this.open.file.rendering.path ? [] : [rewrittenPath];
    return [this.child.shell.journal.path, ...slice];
  }

  #begin(section: Section): void {
    if (this.#begunAt !== undefined) return;
    this.#begunAt = performance.now();
    section.emit({ type: "begin", test: this.#testCase() });
  }

  #title(): string {
    const { begun, namePrefix } = this.child.shell.progress;
    return namePrefix + (begun?.title ?? this.test.title);
  }

  #testCase(): TestCase {
    const { number, file, line, id, tags } = this.test;
    return { number, file, line, id, tags, title: this.#title() };
  }

  #timeout(): number | undefined {
    const { run } = this.open;
    const own = this.child.shell.progress.begun?.timeout ?? this.open.timeout;
    const isValid = /^(?:\d+(?:\.\d+)?)?$/.test(own);
    if (!isValid && !run.noticed.has(own)) {
      run.noticed.add(own);
      notify(`ignoring BATS_TEST_TIMEOUT='${own}', which is not a number of seconds`);
    }
    return this.#annotations.timeout ?? (own && isValid ? Number(own) : run.settings.timeout);
  }

  #judge(): Verdict {
    const { run, file } = this.open;
    const { shell } = this.child;
    const skipReason = shell.progress.finished?.skipReason;
    if (!hasPassed(shell)) {
      const failure = failureOf(run, shell, this.#subject, this.test.line);
      const seconds = shell.timedOutAfter;
      return seconds
        ? { outcome: "timed-out", failure, seconds }
        : { outcome: "failed", failure, skipReason };
    }
    if (skipReason !== undefined) return { outcome: "skipped", reason: skipReason };
    const doubts = doubtsAbout(
      shell.progress,
      file.source,
      this.test.declaration?.node,
      this.test.line,
    );
    for (const { code, line } of doubts) {
      if (file.directives.silences(code, line)) continue;
      if (run.settings.strict) {
        return this.#failedAt(line, `failed under --strict (${code}): ${ADVICE[code].problem}`);
      }
      file.warn(code, line);
    }
    return { outcome: "passed" };
  }

  /** Turns the verdict round for a test tagged `freetail:xfail`. */
  #expecting(verdict: Verdict): Verdict {
    if (!this.#annotations.expectsFailure || this.child.shell.stoppedBy) return verdict;
    if (verdict.outcome === "failed") {
      return { outcome: "expected-failure", failure: verdict.failure };
    }
    if (verdict.outcome !== "passed") return verdict;
    return this.#failedAt(this.test.line, "passed, but is tagged freetail:xfail");
  }

  #failedAt(line: number, message: string): Verdict {
    return {
      outcome: "failed",
      failure: this.open.run.diagnosis.atLine(this.#subject, line, message),
    };
  }

  #output(): Output {
    const { outputPath, progress: { lastOutput } } = this.child.shell;
    const epilogue = (lastOutput?.output ? `Last output:\n${lastOutput.output}\n` : "") +
      (lastOutput?.stderr ? `Last stderr:\n${lastOutput.stderr}\n` : "");
    return outputIn(
      outputPath,
      { from: this.#subject.rewrittenPath, to: this.test.file },
      epilogue,
    );
  }
}
