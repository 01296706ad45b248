import type { Subject } from "../verdict/trace/code_map.ts";
import type { Hook, HookFailure, Output, RunEvent } from "../events.ts";
import type { PlannedTest } from "../suite/plan.ts";
import { failureOf, hasPassed } from "./failure.ts";
import { LiveOutput } from "../shell/live_output.ts";
import { NO_OUTPUT, outputIn } from "../shell/output.ts";
import type { Run } from "./run.ts";
import type { Shell } from "../shell/shell.ts";

type ShellHook = Exclude<Hook, "gather">;

/** The setup and teardown hooks of one suite or file shell. */
export class Hooks {
  readonly #live?: LiveOutput;

  constructor(
    private readonly run: Run,
    private readonly shell: Shell,
    private readonly subject: Subject,
    private readonly names: Partial<Record<ShellHook, string>> = {},
  ) {
    const label = run.settings.jobs > 1 ? `[${run.diagnosis.shorten(subject.source.path)}] ` : "";
    if (run.settings.live) this.#live = new LiveOutput(shell.outputPath, () => label);
  }

  get output(): Output {
    const { rewrittenPath, source } = this.subject;
    return outputIn(this.shell.outputPath, { from: rewrittenPath, to: source.path });
  }

  /** Supervises a hook that the shell has been told to run, and says how that went, if there is one. */
  async supervise(
    hook: ShellHook,
    failedNumber: number,
    onTick: () => void = () => {},
  ): Promise<RunEvent | undefined> {
    const { run, shell, subject } = this;
    const file = subject.source.path;
    const isTeardown = hook.startsWith("teardown");
    const milliseconds = await run.supervisor.during({
      shell,
      isTeardown,
      label: () => `${this.names[hook] ?? hook} of ${run.diagnosis.shorten(file)}`,
      limit: () => ({ seconds: run.settings.hookTimeout }),
      onTick: () => {
        onTick();
        this.#live?.show();
      },
    }, isTeardown ? shell.exited : shell.ready);
    this.#live?.finish();
    const isWaiting = shell.exit === undefined;
    if (isWaiting || hasPassed(shell)) {
      const isAbsent = subject.rewrittenPath === "" ||
        shell.progress.notes.some(([kind, name]) => kind === "no-hook" && name === hook);
      return isAbsent ? undefined : { type: "hook-passed", hook, file, milliseconds };
    }
    run.noteFailure();
    return { type: "hook-failed", failure: this.#failure(hook, failedNumber) };
  }

  #failure(hook: ShellHook, number: number): HookFailure {
    const { run, shell, subject } = this;
    const file = subject.source.path;
    let failure = failureOf(run, shell, subject, 1);
    if (shell.progress.notes.some(([kind]) => kind === "no-setup-suite")) {
      failure = { trace: [`${file} does not define \`setup_suite()\``], explanation: [] };
    } else if (hook === "setup_suite" && shell.progress.failure?.entry === "") {
      // bats has no trace for the top-level code of setup_suite.bash.
      failure = { ...failure, trace: [], explanation: failure.trace };
    }
    const timedOutAfterSeconds = shell.timedOutAfter;
    return {
      hook,
      number,
      title: hook.endsWith("_suite") ? hook : `${this.names[hook]} failed`,
      file,
      failure,
      output: this.output,
      timedOutAfterSeconds,
    };
  }
}

/** The events for a test that a setup hook skipped. */
export function skippedByHook(test: PlannedTest, reason: string): RunEvent[] {
  const verdict = { outcome: "skipped", reason } as const;
  const result = { test, verdict, milliseconds: 0, output: NO_OUTPUT, failedAttempts: [] };
  return [{ type: "begin", test }, { type: "result", result }];
}
