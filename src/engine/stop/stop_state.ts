import { OutputClosed } from "../../errors.ts";
import type { NotRunCause, StopSignal } from "../../events.ts";
import type { Settings } from "../settings.ts";

/** The one place that decides whether a run goes on. */
export class StopState {
  #reason?: string;
  #cause: NotRunCause = "stopped";
  #failures = 0;
  #signal?: StopSignal;
  #error?: unknown;

  constructor(
    private readonly settings: Pick<Settings, "abort" | "maxFailures">,
    private readonly stopTasks: (signal: StopSignal) => void,
  ) {}

  /** Why no more tests are started. */
  get reason(): string | undefined {
    return this.#reason;
  }

  get cause(): NotRunCause {
    return this.#cause;
  }

  get signal(): StopSignal | undefined {
    return this.#signal;
  }

  /** An error in freetail itself. It is thrown once the shells have exited. */
  get error(): unknown {
    return this.#error;
  }

  /** Whether the run must leave nothing behind, as when CI cancels it. */
  get isCancelled(): boolean {
    return this.#error !== undefined || (this.#signal !== undefined && this.#signal !== "SIGINT");
  }

  /** Lets what is running finish, and starts nothing more. */
  startNoMore(reason: string, cause: NotRunCause = "stopped"): void {
    if (this.#reason === undefined) [this.#reason, this.#cause] = [reason, cause];
  }

  onFailure(): void {
    const { abort, maxFailures } = this.settings;
    if (abort) this.startNoMore("--abort stopped the run after a failure");
    if (++this.#failures === maxFailures) {
      this.startNoMore(`--max-fail ${maxFailures} stopped the run`, "earlier-failure");
    }
  }

  onSignal(signal: StopSignal): void {
    this.#signal ??= signal;
    this.startNoMore(`the run was stopped by ${signal}`);
    this.stopTasks(signal);
  }

  onError(error: unknown): void {
    if (this.#error !== undefined) return;
    this.#error = error;
    this.startNoMore(
      error instanceof OutputClosed
        ? "standard output was closed"
        : "the run was stopped by an error",
    );
    this.stopTasks("SIGTERM");
  }
}
