import { attempt } from "../errors.ts";
import { type Announcement, encodeOrder, type Order } from "../protocol/orders.ts";
import { makeFifo } from "../system/fifos.ts";
import { encode } from "../text/codec.ts";
import { writeAll } from "../text/sink.ts";
import type { Workspace } from "./workspace.ts";

/** A FIFO on which the engine gives orders to a lane, and to the shell that the lane is running. */
export class OrderPipe {
  /** Receives what the lane or its shell announces on the channel. */
  onAnnouncement: (announcement: Announcement) => void = () => {};
  /** Known once the lane has run a shell. */
  lanePid?: number;
  readonly #fifo: Deno.FsFile;

  constructor(readonly lane: number, path: string) {
    // Open for reading too, so that neither this nor a write waits for the lane.
    this.#fifo = attempt(`open ${path}`, () => Deno.openSync(path, { read: true, write: true }));
  }

  send(order: Order): void {
    writeAll(this.#fifo, encode(encodeOrder(order)));
  }

  close(): void {
    this.#fifo.close();
  }
}

/** Creates order pipes, and reuses each once its lane has exited. */
export class PipePool {
  readonly #pipes = new Map<number, OrderPipe>();
  readonly #free: OrderPipe[] = [];

  constructor(private readonly workspace: Workspace) {}

  take(): OrderPipe {
    return this.#free.shift() ?? this.#makePipe();
  }

  /** Ends the lane. Its pipe is free again once the lane is known to have exited. */
  retire(pipe: OrderPipe): void {
    pipe.onAnnouncement = ({ kind }) => {
      if (kind !== "retired") return;
      pipe.lanePid = undefined;
      this.#free.push(pipe);
    };
    pipe.send({ kind: "retire" });
  }

  deliver(lane: number, announcement: Announcement): void {
    this.#pipes.get(lane)?.onAnnouncement(announcement);
  }

  /** A shell that still waits for an order then reads end-of-file, and exits. */
  close(): void {
    for (const pipe of this.#pipes.values()) pipe.close();
    this.#pipes.clear();
  }

  #makePipe(): OrderPipe {
    const lane = this.workspace.newNumber();
    const path = `${this.workspace.private}/${lane}.orders`;
    makeFifo(path);
    const pipe = new OrderPipe(lane, path);
    this.#pipes.set(lane, pipe);
    return pipe;
  }
}
