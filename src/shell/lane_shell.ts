import type { Launcher } from "../protocol/orders.ts";
import type { EarlyJob, FileJob, TestJob } from "../protocol/variables.ts";
import { FileTail } from "../system/file_tail.ts";
import { LineBuffer } from "../text/line_buffer.ts";
import { relocated } from "../isolation/relocation.ts";
import type { Lanes } from "./lanes.ts";
import type { OrderPipe } from "./order_pipes.ts";
import { Shell } from "./shell.ts";
import type { SuiteShell } from "./suite_shell.ts";

export interface LaneShellSpec {
  readonly launcher: Launcher;
  readonly job: FileJob | TestJob | EarlyJob;
  /** Exported before the shell starts. The first is its folder, and marks its processes. */
  readonly exports: Readonly<Record<string, string>>;
  /** True for a file's shell, which has lanes of its own for its tests. */
  readonly hasLanes: boolean;
}

/** A file or test shell, started in a lane of the shell above it, where it waits for `go`. */
export class LaneShell {
  readonly shell: Shell;
  readonly pipe: OrderPipe;
  /** In a parallel run each shell's descriptor 3 is a file, to report its text in order. */
  readonly #text?: FileTail;
  readonly #lines = new LineBuffer();

  constructor(private readonly suite: SuiteShell, lanes: Lanes, spec: LaneShellSpec) {
    const { launcher, exports, hasLanes } = spec;
    const [folder] = Object.entries(exports);
    const job = relocated(spec.job, suite.spec.project);
    const pipe = this.pipe = lanes.take();
    try {
      this.shell = new Shell(
        suite.workspace,
        { BATS_FT_JOB_LANE: pipe.lane, BASH: suite.spec.bash, ...job },
        { pipe, parent: lanes.parent, marker: folder?.join("="), folder: folder?.[1] },
      );
    } catch (error) {
      lanes.release(pipe);
      throw error;
    }
    const { jobPath } = this.shell;
    const textPath = suite.spec.isParallel ? `${jobPath}.text` : undefined;
    if (textPath) this.#text = new FileTail(textPath);
    pipe.send({ kind: "launch", launcher, jobPath, exports, textPath, hasLanes });
    this.shell.exited.then((exit) => {
      if (exit !== "lost") lanes.release(pipe);
      else lanes.onLost(this.shell.record("started") !== undefined);
    });
  }

  go(): void {
    this.pipe.send({ kind: "go" });
  }

  /** Makes a shell that is waiting for `go` exit. */
  drop(): void {
    if (this.shell.exit === undefined) this.pipe.send({ kind: "drop" });
  }

  /** The whole lines that are new on its own descriptor 3. They are read only when asked for. */
  *readText(): Generator<string> {
    for (const piece of this.#text?.read() ?? []) {
      const text = this.#lines.push(piece.replaceAll("\0", ""));
      if (text) yield text;
    }
  }

  /** As `readText`, with the line that the shell left unfinished. */
  finishText(): Iterable<string> {
    if (this.#text) return this.#readToEnd();
    this.suite.channel.flush();
    return [];
  }

  *#readToEnd(): Generator<string> {
    yield* this.readText();
    const rest = this.#lines.flush();
    if (rest) yield rest;
  }
}
