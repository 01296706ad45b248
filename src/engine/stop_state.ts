import { OutputClosed } from "../errors.ts";
import type { StopSignal } from "../events.ts";

/** The one place that decides whether a run goes on. */
export class StopState {
  #reason?: string;
  #signal?: StopSignal;
  #error?: unknown;

  constructor(
    private readonly abortsOnFailure: boolean,
    private readonly stopTasks: (signal: StopSignal) => void,
  ) {}

  /** Why no more tests are started. */
  get reason(): string | undefined {
    return this.#reason;
  }

  get signal(): StopSignal | undefined {
    return this.#signal;
  }

  /** What went wrong on our side. It is thrown once the shells have been seen out. */
  get error(): unknown {
    return this.#error;
  }

  /** Whether the run must leave nothing behind, as when CI cancels it. */
  get isCancelled(): boolean {
    return this.#error !== undefined || (this.#signal !== undefined && this.#signal !== "SIGINT");
  }

  /** Lets what is running finish, and starts nothing more. */
  startNoMore(reason: string): void {
    this.#reason ??= reason;
  }

  onFailure(): void {
    if (this.abortsOnFailure) this.startNoMore("--abort stopped the run after a failure");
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
