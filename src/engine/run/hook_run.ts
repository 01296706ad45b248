import type { Hook, HookFailure, Output, RunEvent } from "../../events.ts";
import { allOf } from "../../protocol/records.ts";
import { LiveOutput } from "../../shell/live_output.ts";
import { NO_OUTPUT, outputIn } from "../../shell/output.ts";
import type { Shell } from "../../shell/shell.ts";
import type { Directives } from "../../suite/directives.ts";
import type { PlannedTest } from "../../suite/plan.ts";
import type { Blame } from "../../verdict/blame.ts";
import { judge, type Judgement, REPORTED_FAILURE } from "../../verdict/judge.ts";
import type { Subject } from "../../verdict/trace/code_map.ts";
import type { Context } from "../context.ts";
import { raiseWarnings } from "../results/recorded_warnings.ts";
import { failureOf } from "../results/verdicts.ts";

type ShellHook = Exclude<Hook, "gather">;

export interface HookOutcome {
  readonly judgement: Judgement;
  /** Absent for a hook that the user did not define, and that passed. */
  readonly event?: RunEvent;
}

/** The setup and teardown hooks of one suite or file shell. */
export class HookRun {
  readonly #live?: LiveOutput;
  #nextWarningRecord = 0;
  #failureReasons = "";

  constructor(
    private readonly context: Context,
    private readonly shell: Shell,
    private readonly subject: Subject,
    private readonly directives: Directives,
    private readonly names: Partial<Record<ShellHook, string>> = {},
  ) {
    const { settings, diagnosis } = context;
    const label = settings.jobs > 1 ? `[${diagnosis.shorten(subject.source.path)}] ` : "";
    if (settings.live) this.#live = new LiveOutput(shell, () => label);
  }

  get output(): Output {
    const { rewrittenPath, source } = this.subject;
    return outputIn(
      this.shell.outputPath,
      { from: rewrittenPath, to: source.path },
      this.#failureReasons,
    );
  }

  /** Supervises a hook that the shell has been told to run. A failure gets `failedNumber`. */
  async supervise(
    hook: ShellHook,
    failedNumber: number,
    onTick: () => void = () => {},
  ): Promise<HookOutcome> {
    const { context, shell, subject } = this;
    const file = subject.source.path;
    const stage = hook.startsWith("teardown") ? "teardown" : "setup";
    const task = {
      shell,
      isTeardown: stage === "teardown",
      label: () => `${this.names[hook] ?? hook} of ${context.diagnosis.shorten(file)}`,
      limit: () => ({ seconds: context.settings.hookTimeout }),
      onTick: () => {
        onTick();
        this.#live?.show();
      },
    };
    const done = stage === "teardown" ? shell.exited : shell.ready;
    const milliseconds = await context.supervisor.during(task, done);
    this.#failureReasons = shell.readObjections();
    const judgement = judge(shell, stage, {
      failureReasons: this.#failureReasons ? [REPORTED_FAILURE] : [],
    });
    if ("blame" in judgement && shell.exit === undefined) {
      // The hook failed but returned, so the shell is waiting for orders.
      shell.placement.pipe?.send({ kind: "finish" });
      if (hook === "setup_suite") shell.placement.pipe?.send({ kind: "leave" });
      await context.supervisor.during(task, shell.exited);
    }
    this.#live?.finish();
    raiseWarnings(context, shell.records, subject, this.directives, this.#nextWarningRecord);
    this.#nextWarningRecord = shell.records.length;
    if ("blame" in judgement) {
      context.stop.onFailure();
      const timedOutAfterSeconds = "seconds" in judgement ? judgement.seconds : undefined;
      const failure = {
        ...this.#failure(hook, failedNumber, judgement.blame),
        timedOutAfterSeconds,
      };
      return { judgement, event: { type: "hook-failed", failure } };
    }
    const isAbsent = subject.rewrittenPath === "" ||
      allOf(shell.records, "no-hook").some((record) => record.stage === stage);
    return {
      judgement,
      event: isAbsent ? undefined : { type: "hook-passed", hook, file, milliseconds },
    };
  }

  #failure(hook: ShellHook, number: number, blame: Blame): HookFailure {
    const { shell, subject } = this;
    const { records, outputPath, subshellLogPath } = shell;
    const file = subject.source.path;
    let failure = failureOf(this.context, blame, {
      subject,
      records,
      outputPath,
      subshellLogPath,
      line: 1,
    });
    if (shell.record("no-setup-suite")) {
      failure = { trace: [`${file} does not define \`setup_suite()\``], explanation: [] };
    } else if (hook === "setup_suite" && shell.record("failed")?.entry === "") {
      // bats has no trace for the top-level code of setup_suite.bash.
      failure = { ...failure, trace: [], explanation: failure.trace };
    }
    const title = hook.endsWith("_suite") ? hook : `${this.names[hook]} failed`;
    return { hook, number, title, file, failure, output: this.output };
  }
}

/** The umask that a shell's hooks left, which applies to its child shells' temporary folders. */
export function umaskOf(shell: Shell): number | undefined {
  const mask = parseInt(shell.record("umask")?.mask ?? "", 8);
  return Number.isNaN(mask) ? undefined : mask;
}

/** The events for a test that a setup hook skipped. */
export function skippedByHook(test: PlannedTest, reason: string): RunEvent[] {
  const verdict = { outcome: "skipped", reason } as const;
  const result = { test, verdict, milliseconds: 0, output: NO_OUTPUT, failedAttempts: [] };
  return [{ type: "begin", test }, { type: "result", result }];
}
