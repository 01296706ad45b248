// The engine's side of lib/runtime/core/lanes.bash.

import { quote } from "../text/shell_quote.ts";
import { attempt } from "../errors.ts";
import { encode } from "../text/codec.ts";
import { writeAll } from "../text/sink.ts";
import { makeFifos } from "../system/fifos.ts";
import type { Workspace } from "./workspace.ts";

/** How a lane starts a script, past any function named `bash`: see __ft_serve. */
export function bashCommand(script: string): string {
  return `\${BATS_FT_MOCKED:+"builtin"} \${BATS_FT_MOCKED:+"command"} bash ${quote(script)}`;
}

/** A FIFO on which the engine gives orders to a lane, and to the shell that the lane is running. */
export class Line {
  /** Takes what the lane or its shell says on the channel. */
  onNews: (news: string) => void = () => {};
  /** Known once the lane has run a shell. */
  lanePid?: number;
  readonly #fifo: Deno.FsFile;

  constructor(readonly id: number, path: string) {
    // Open for reading too, so that neither this nor a write waits for the lane.
    this.#fifo = attempt(`open ${path}`, () => Deno.openSync(path, { read: true, write: true }));
  }

  order(order: string): void {
    writeAll(this.#fifo, encode(`${order}\n`));
  }

  close(): void {
    this.#fifo.close();
  }
}

const LINES_A_BATCH = 6;

/** Lines are made in batches and used again, because making a FIFO takes a process. */
export class Switchboard {
  readonly #lines: Line[] = [];
  readonly #free: Line[] = [];

  constructor(private readonly workspace: Workspace) {}

  take(): Line {
    if (this.#free.length === 0) this.#makeLines();
    return this.#free.shift()!;
  }

  /** Ends the lane. Its line is free again once the lane is known to have gone. */
  retire(line: Line): void {
    line.onNews = (news) => {
      if (news !== "retired") return;
      line.lanePid = undefined;
      this.#free.push(line);
    };
    line.order("retire");
  }

  deliver(id: number, news: string): void {
    this.#lines[id]?.onNews(news);
  }

  /** Whoever still waits for an order sees the end of its input, and leaves. */
  close(): void {
    for (const line of this.#lines.splice(0)) line.close();
  }

  #makeLines(): void {
    const first = this.#lines.length;
    const count = Math.max(LINES_A_BATCH, first);
    const paths = Array.from(
      { length: count },
      (_, i) => `${this.workspace.private}/${first + i}.orders`,
    );
    makeFifos(paths);
    const lines = paths.map((path, i) => new Line(first + i, path));
    this.#lines.push(...lines);
    this.#free.push(...lines);
  }
}

/** A suite or file shell that has finished its setup, and starts shells for the engine. */
export class Host {
  /** A shell could not be started here, so the host must have been killed. */
  broken = false;
  readonly #idle: Line[] = [];

  /** A host that `needsOneLane` at a time is that lane itself, which saves two forks. */
  constructor(
    private readonly line: Line,
    private readonly switchboard: Switchboard,
    private readonly needsOneLane: boolean,
  ) {}

  takeLane(): Line {
    const idle = this.#idle.shift();
    if (idle) return idle;
    const line = this.switchboard.take();
    this.line.order(`${this.needsOneLane ? "become" : "grow"} ${line.id}`);
    return line;
  }

  returnLane(line: Line): void {
    this.#idle.push(line);
  }

  loseLane(hadStartedShell: boolean): void {
    if (this.needsOneLane || !hadStartedShell) this.broken = true;
  }

  /** Lets the host go on to its teardown. Every lane must have been returned, or be dead. */
  finish(): void {
    for (const line of this.#idle.splice(0)) this.switchboard.retire(line);
    this.line.order("finish");
  }
}
