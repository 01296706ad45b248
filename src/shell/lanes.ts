// The engine's side of lib/runtime/core/lanes.bash.

import type { OrderPipe, PipePool } from "./order_pipes.ts";
import type { Shell } from "./shell.ts";

/** The lanes in which a suite or file shell, once past its setup, starts child shells. */
export class Lanes {
  /** A shell could not be started in a lane, so the parent shell must have been killed. */
  areBroken = false;
  readonly #idle: OrderPipe[] = [];

  /** With `needsOneLane` the parent acts as the lane itself, which saves two forks. */
  constructor(
    readonly parent: Shell,
    private readonly pool: PipePool,
    private readonly needsOneLane: boolean,
  ) {}

  take(): OrderPipe {
    const idle = this.#idle.shift();
    if (idle) return idle;
    const pipe = this.pool.take();
    this.parent.placement.pipe?.send({
      kind: this.needsOneLane ? "become" : "grow",
      lane: pipe.lane,
    });
    return pipe;
  }

  release(pipe: OrderPipe): void {
    this.#idle.push(pipe);
  }

  onLost(hadStartedShell: boolean): void {
    if (this.needsOneLane || !hadStartedShell) this.areBroken = true;
  }

  /** Lets the parent go on to its teardown. Every lane must have been released, or be dead. */
  finish(): void {
    for (const pipe of this.#idle.splice(0)) this.pool.retire(pipe);
    this.parent.placement.pipe?.send({ kind: "finish" });
  }
}
