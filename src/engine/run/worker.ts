import { dirname } from "@std/path";
import { type Source, sourceOf } from "../../bash/source.ts";
import type { Output } from "../../events.ts";
import { EarlyShell } from "../../shell/early_shell.ts";
import { readablePath } from "../../shell/installation.ts";
import { Lanes } from "../../shell/lanes.ts";
import { SuiteShell } from "../../shell/suite_shell.ts";
import { Directives } from "../../suite/directives.ts";
import type { Context } from "../context.ts";
import type { Dialect } from "../dialect.ts";
import { callerJobOf } from "../environment.ts";
import { type HookOutcome, HookRun } from "./hook_run.ts";
import { fileShellStart } from "./run_file.ts";

/** A suite shell, which starts with this object, and its hooks. Only --isolate has several. */
export class Worker {
  readonly suiteShell: SuiteShell;
  /** The lanes for file shells. Set once setup_suite has passed. */
  lanes?: Lanes;
  earlyShell?: EarlyShell;
  readonly #hooks: HookRun;
  #hasBegunSetup = false;

  constructor(
    readonly context: Context,
    hooks: Source | undefined,
    onText: (text: string) => void,
  ) {
    const { settings, workspace, project, environment, supervisor, stop } = context;
    const source = hooks ?? sourceOf(`${settings.cwd}/setup_suite.bash`, "");
    const rewrittenPath = hooks ? readablePath(workspace, hooks) : "";
    this.suiteShell = new SuiteShell(workspace, {
      bash: settings.shell,
      environment,
      project,
      isParallel: settings.jobs > 1,
      job: {
        ...callerJobOf(settings),
        BATS_FT_JOB_SCRATCH: workspace.scratch,
        BATS_TEST_SOURCE: rewrittenPath,
        BATS_TEST_FILENAME: source.path,
        BATS_TEST_DIRNAME: dirname(source.path),
        BATS_TEST_NUMBER: -1,
        BATS_TEST_NAMES: [],
      },
      onText: (text) => {
        // A test's `begin` comes before its text.
        supervisor.refresh();
        onText(text);
      },
      onError: (error) => stop.onError(error),
    });
    const subject = { source, rewrittenPath };
    this.#hooks = new HookRun(context, this.suiteShell.shell, subject, new Directives(source));
  }

  /** What its hooks have printed. */
  get output(): Output {
    return this.#hooks.output;
  }

  /** For a suite that has no hooks, and runs one file at a time. */
  startFirstFile(dialect: Dialect): void {
    this.suiteShell.pipe.send({ kind: "go" });
    this.earlyShell = new EarlyShell(this.suiteShell, fileShellStart(this.context, dialect, 1, 1));
  }

  async setUp(runsOneFileAtATime: boolean): Promise<HookOutcome> {
    const { shell, pipe, pool, channel } = this.suiteShell;
    this.#hasBegunSetup = true;
    if (!this.earlyShell) pipe.send({ kind: "go" });
    const outcome = await this.#hooks.supervise("setup_suite", 1);
    channel.flush();
    if (outcome.judgement.outcome === "passed") {
      this.lanes = this.earlyShell?.lanes ?? new Lanes(shell, pool, runsOneFileAtATime);
    }
    return outcome;
  }

  async tearDown(failedNumber: number): Promise<HookOutcome> {
    const { pipe, channel } = this.suiteShell;
    await this.earlyShell?.dismiss();
    this.lanes?.finish();
    pipe.send({ kind: "leave" });
    const outcome = await this.#hooks.supervise("teardown_suite", failedNumber);
    channel.flush();
    return outcome;
  }

  /** Ends the suite shell if it was never used, and closes its pipes. */
  async close(): Promise<void> {
    const { pipe, shell, pool } = this.suiteShell;
    if (!this.#hasBegunSetup) {
      await this.earlyShell?.dismiss();
      this.earlyShell?.lanes.finish();
      pipe.send({ kind: this.earlyShell ? "leave" : "drop" });
      await shell.exited;
    }
    pool.close();
  }
}
