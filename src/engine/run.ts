import { Sources } from "../verdict/trace/code_map.ts";
import { Diagnosis } from "../verdict/trace/diagnose.ts";
import { OutputClosed } from "../errors.ts";
import type { StopSignal } from "../events.ts";
import type { Warnings } from "../warnings/warnings.ts";
import { Bash } from "../shell/ask_bash.ts";
import type { Dialect } from "./dialect.ts";
import { runEnvironment } from "../shell/installation.ts";
import type { Settings } from "./settings.ts";
import { Supervisor } from "../shell/supervisor.ts";
import { Workspace } from "../shell/workspace.ts";

/** What all parts of one run share, and the one place that decides whether it goes on. */
export class Run {
  readonly startedAt: number = performance.now();
  readonly workspace: Workspace;
  readonly environment: Record<string, string>;
  readonly bash: Bash;
  readonly supervisor: Supervisor;
  readonly diagnosis: Diagnosis;
  /** Notices that have been given, and are not given twice. */
  readonly noticed = new Set<string>();
  readonly cleanUps: (() => void)[] = [];
  /** Why no more tests are started. */
  stopReason?: string;
  signal?: StopSignal;
  /** What went wrong on our side; it is thrown once the shells have been seen out. */
  error?: unknown;

  constructor(
    readonly settings: Settings,
    readonly warnings: Warnings,
    readonly dialectOf: (path: string) => Dialect,
  ) {
    this.workspace = new Workspace(settings);
    this.environment = runEnvironment(this.workspace, settings);
    this.bash = new Bash(settings.shell, this.workspace);
    this.supervisor = new Supervisor(this.workspace, settings.stallNotice, (e) => this.fail(e));
    const { exports } = settings;
    this.diagnosis = new Diagnosis(
      new Sources(settings.cwd, this.workspace.root),
      {
        format: exports.BATS_LINE_REFERENCE_FORMAT,
        open: exports.BATS_BEGIN_CODE_QUOTE,
        close: exports.BATS_END_CODE_QUOTE,
      },
      (definition, places) => this.bash.formatPlaces(definition, places),
    );
  }

  /** Clears up. It is also the last thing done when the run is ended at once. */
  close(): void {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
    this.workspace.close();
  }

  /** Something has failed, which under --abort lets only what is running finish. */
  noteFailure(): void {
    if (this.settings.abort) this.stopReason ??= "--abort stopped the run after a failure";
  }

  stop(signal: StopSignal): void {
    this.signal ??= signal;
    this.stopReason ??= `the run was stopped by ${signal}`;
    this.supervisor.stopTasks(signal);
  }

  fail(error: unknown): void {
    if (this.error !== undefined) return;
    this.error = error;
    this.stopReason ??= error instanceof OutputClosed
      ? "standard output was closed"
      : "the run was stopped by an error";
    this.supervisor.stopTasks("SIGTERM");
  }

  /** Whether the run must leave nothing behind, as when CI cancels it. */
  get isCancelled(): boolean {
    return this.error !== undefined || this.signal === "SIGTERM" || this.signal === "SIGHUP";
  }
}
