import type { Activity, Output, TestCase, Verdict } from "../../events.ts";
import { asSwitch } from "../../protocol/variables.ts";
import { LaneShell } from "../../shell/lane_shell.ts";
import type { Lanes } from "../../shell/lanes.ts";
import { LiveOutput } from "../../shell/live_output.ts";
import { outputIn } from "../../shell/output.ts";
import type { Shell } from "../../shell/shell.ts";
import type { SuiteShell } from "../../shell/suite_shell.ts";
import { describeTerminalWait } from "../../shell/terminal_wait.ts";
import type { PlannedTest } from "../../suite/plan.ts";
import { type Annotations, annotationsOf } from "../../suite/tags.ts";
import { removeTree } from "../../system/files.ts";
import { notify } from "../../system/notify.ts";
import { stderr } from "../../text/sink.ts";
import { type RuntimeWarning, runtimeWarningsOf } from "../../verdict/runtime_warnings.ts";
import { type FailureReason, judge, REPORTED_FAILURE } from "../../verdict/judge.ts";
import { wrongRowOf } from "../../verdict/rows.ts";
import type { Subject } from "../../verdict/trace/code_map.ts";
import { ADVICE } from "../../warnings/codes.ts";
import type { Context } from "../context.ts";
import { testLimit, topLevelLimit } from "../stop/limits.ts";
import type { PreparedFile } from "./prepared_file.ts";
import { raiseWarnings } from "../results/recorded_warnings.ts";
import type { Section } from "../schedule/sequencer.ts";
import { finishText, showText } from "../results/shell_text.ts";
import { verdictOf } from "../results/verdicts.ts";

/** A file whose setup_file has passed: where its tests are started. */
export interface OpenFile {
  readonly context: Context;
  readonly suiteShell: SuiteShell;
  readonly lanes: Lanes;
  readonly file: PreparedFile;
  /** BATS_TEST_TIMEOUT as the file shell has it, which applies until a test reports its own. */
  readonly timeout: string;
  readonly umask?: number;
  readonly observe: (activity: Activity) => void;
}

export interface AttemptResult {
  readonly test: TestCase;
  readonly verdict: Verdict;
  readonly output: Output;
  readonly milliseconds: number;
  /** How many tries the test may have after its first. */
  readonly retries: number;
}

/** One try of one test. Its shell starts at once, and touches nothing until `perform`. */
export class TestAttempt {
  readonly laneShell: LaneShell;
  readonly shell: Shell;
  readonly #folder: string;
  readonly #subject: Subject;
  readonly #annotations: Annotations;
  #begunAt?: number;
  #pausedAt?: number;

  constructor(
    private readonly open: OpenFile,
    private readonly test: PlannedTest,
    private readonly tryNumber: number,
  ) {
    const { context: { settings }, file, suiteShell } = open;
    const { declaration } = test;
    this.#annotations = annotationsOf(declaration?.tags ?? test.tags);
    this.#folder = `${suiteShell.workspace.runDir}/test/${test.number}`;
    this.#subject = {
      source: file.source,
      rewrittenPath: file.pathFor(test),
      testFunction: { name: declaration?.functionName ?? test.id, node: declaration?.node },
    };
    this.laneShell = new LaneShell(suiteShell, open.lanes, {
      launcher: file.dialect.launcherOf("test", suiteShell.workspace),
      hasLanes: false,
      exports: { BATS_TEST_TMPDIR: this.#folder },
      job: {
        ...file.variables,
        BATS_TEST_SOURCE: this.#subject.rewrittenPath,
        BATS_TEST_NAME: test.id,
        BATS_TEST_NUMBER: test.numberInFile,
        BATS_SUITE_TEST_NUMBER: test.number,
        BATS_TEST_TRY_NUMBER: tryNumber,
        BATS_TEST_TAGS: test.tags,
        BATS_TEST_COMMAND: test.command,
        BATS_VERBOSE_RUN: asSwitch(settings.verboseRun),
        BATS_PRINT_OUTPUT_ON_FAILURE: asSwitch(settings.printOutputOnFailure),
        BATS_FT_JOB_TITLE: test.title,
        ...file.declarationVariables(test),
        BATS_FT_JOB_TIMEOUT: this.#annotations.timeout ?? settings.timeout ?? "",
        BATS_FT_JOB_DEBUG_SHELL: asSwitch(
          Boolean(settings.debugShell) && !this.#annotations.expectsFailure,
        ),
        BATS_FT_JOB_TRACE: asSwitch(settings.trace),
      },
    });
    this.shell = this.laneShell.shell;
  }

  async perform(section: Section): Promise<AttemptResult> {
    const { context, file, suiteShell, observe } = this.open;
    const { shell } = this;
    if (this.tryNumber > 1) [this.#folder, shell.objectionsPath].forEach(removeTree);
    suiteShell.workspace.createFolder(this.#folder, this.open.umask);
    const started = this.#testCase();
    // Notify observers before the test can touch a file.
    observe({ type: "test-started", test: started });
    this.laneShell.go();
    const milliseconds = await this.#supervise(section);
    observe({ type: "test-ended", test: started });
    raiseWarnings(context, shell.records, this.#subject, file.directives);
    const objectionText = shell.readObjections();
    const last = shell.record("finished") ?? shell.record("failed") ?? shell.record("begun");
    return {
      test: this.#testCase(),
      verdict: this.#judge(objectionText),
      output: this.#output(objectionText),
      milliseconds,
      retries: this.#annotations.retries ?? (Number(last?.retries) || 0),
    };
  }

  /** The files that were needed only to run the test. */
  get tempFiles(): string[] {
    const { rewrittenPath } = this.#subject;
    const slice = rewrittenPath === this.open.file.rewrittenPath ? [] : [rewrittenPath];
    return [this.shell.jobPath, this.shell.journalPath, ...slice];
  }

  async #supervise(section: Section): Promise<number> {
    const { context, context: { settings, diagnosis } } = this.open;
    const { shell, test } = this;
    const label = (): string => settings.jobs > 1 ? `[${test.number} ${this.#title()}] ` : "";
    const live = settings.live ? new LiveOutput(shell, label) : undefined;
    const milliseconds = await context.supervisor.during({
      shell,
      label: () => `test "${this.#title()}" (${diagnosis.shorten(test.file)}:${test.line})`,
      limit: () => {
        const begun = shell.record("begun");
        const own = testLimit(context, this.#annotations.timeout, (begun ?? this.open).timeout);
        return {
          seconds: begun ? own : topLevelLimit(settings, own),
          from: shell.record("resumed") ? this.#pausedAt : this.#begunAt,
        };
      },
      onTick: () => {
        if (shell.record("begun")) this.#begin(section);
        showText(this.laneShell, section);
        live?.show();
        if (shell.record("paused") && !shell.record("resumed")) this.#handlePause();
      },
    }, shell.exited);
    this.#begin(section);
    finishText(this.laneShell, section);
    live?.finish();
    return milliseconds;
  }

  /** Shows the failure and lets the debug shell open. The teardown's limit counts from its end. */
  #handlePause(): void {
    const isNew = this.#pausedAt === undefined;
    this.#pausedAt = performance.now();
    if (!isNew) return;
    if (this.open.context.stop.isCancelled || this.shell.hasClockEvent("stopped")) {
      return this.laneShell.drop();
    }
    const verdict = this.#judge("");
    const trace = "failure" in verdict ? verdict.failure.trace : [];
    notify([`"${this.#title()}" failed`, ...trace].join("\n"));
    for (const piece of this.#output("").chunks()) stderr.write(piece);
    notify("this shell has its variables, functions and folder; `exit` goes on to the teardown");
    this.laneShell.go();
  }

  #begin(section: Section): void {
    if (this.#begunAt !== undefined) return;
    this.#begunAt = performance.now();
    section.emit({ type: "begin", test: this.#testCase() });
  }

  #title(): string {
    const begun = this.shell.record("begun");
    const prefix = (this.shell.record("finished") ?? begun)?.namePrefix ?? "";
    return prefix + (begun?.title ?? this.test.title);
  }

  #testCase(): TestCase {
    const { number, file, line, row, id, tags } = this.test;
    return { number, file, line, row, id, tags, title: this.#title() };
  }

  #judge(objectionText: string): Verdict {
    const { context, file } = this.open;
    const { shell, shell: { records, outputPath, subshellLogPath }, test: { line } } = this;
    const silentChecks = this.#findSilentChecks();
    const failureReasons: FailureReason[] = [
      ...wrongRowOf(this.test, records),
      ...objectionText ? [REPORTED_FAILURE] : [],
      ...context.settings.strict ? silentChecks.map(failureReasonOf) : [],
    ];
    const { expectsFailure } = this.#annotations;
    const judgement = judge(shell, "test", { expectsFailure, failureReasons });
    if (judgement.outcome === "passed") {
      silentChecks.forEach(({ code, line }) => file.warn(code, line));
    }
    return verdictOf(context, judgement, {
      subject: this.#subject,
      records,
      outputPath,
      subshellLogPath,
      line,
    });
  }

  #findSilentChecks(): RuntimeWarning[] {
    const { context: { diagnosis }, file: { source, directives } } = this.open;
    const fileErrexitOffLine = this.open.lanes.parent.record("errexit-off")?.line;
    const test = {
      source,
      node: this.test.declaration?.node,
      line: this.test.line,
      fileErrexitOffLine,
    };
    return runtimeWarningsOf(test, this.shell.records, (path) => diagnosis.isOurs(path))
      .filter(({ code, silencedAt }) => !silencedAt.some((at) => directives.silences(code, at)));
  }

  #output(objectionText: string): Output {
    const last = this.shell.record("last-output");
    const epilogue = objectionText + describeTerminalWait(this.shell) +
      (last?.output ? `Last output:\n${last.output}\n` : "") +
      (last?.stderr ? `Last stderr:\n${last.stderr}\n` : "");
    const renaming = { from: this.#subject.rewrittenPath, to: this.test.file };
    return outputIn(this.shell.outputPath, renaming, epilogue);
  }
}

function failureReasonOf({ code, line }: RuntimeWarning): FailureReason {
  return { line, message: `failed under --strict (${code}): ${ADVICE[code].problem}` };
}
