// The engine's side of lib/runtime/core/lanes.bash.

import type { OrderPipe, PipePool } from "./order_pipes.ts";
import type { Shell } from "./shell.ts";

/** The lanes of a suite or file shell that is past its setup, in which it starts shells for us. */
export class Lanes {
  /** A shell could not be started here, so the one that keeps the lanes must have been killed. */
  areBroken = false;
  readonly #idle: OrderPipe[] = [];

  /** A keeper that `needsOneLane` at a time is that lane itself, which saves two forks. */
  constructor(
    readonly keeper: Shell,
    private readonly pool: PipePool,
    private readonly needsOneLane: boolean,
  ) {}

  take(): OrderPipe {
    const idle = this.#idle.shift();
    if (idle) return idle;
    const pipe = this.pool.take();
    this.keeper.placement.pipe?.send({
      kind: this.needsOneLane ? "become" : "grow",
      lane: pipe.lane,
    });
    return pipe;
  }

  giveBack(pipe: OrderPipe): void {
    this.#idle.push(pipe);
  }

  lose(hadStartedShell: boolean): void {
    if (this.needsOneLane || !hadStartedShell) this.areBroken = true;
  }

  /** Lets the keeper go on to its teardown. Every lane must have been given back, or be dead. */
  finish(): void {
    for (const pipe of this.#idle.splice(0)) this.pool.retire(pipe);
    this.keeper.placement.pipe?.send({ kind: "finish" });
  }
}
