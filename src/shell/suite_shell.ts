import { attempt } from "../errors.ts";
import type { SuiteJob } from "../protocol/variables.ts";
import { within } from "../system/clock.ts";
import { writeAll } from "../text/sink.ts";
import { Channel } from "./channel.ts";
import { type ProjectView, relocated } from "../isolation/relocation.ts";
import { installScript } from "./installation.ts";
import { type OrderPipe, PipePool } from "./order_pipes.ts";
import { Shell } from "./shell.ts";
import { DRAIN } from "./timing.ts";
import type { Workspace } from "./workspace.ts";

export interface SuiteShellSpec {
  readonly bash: string;
  readonly job: SuiteJob;
  readonly environment: Readonly<Record<string, string>>;
  readonly project: ProjectView;
  /** Tests will run side by side, and so share neither an input nor descriptor 3. */
  readonly isParallel: boolean;
  /** Receives the whole lines that are written to descriptor 3. */
  readonly onText: (lines: string) => void;
  readonly onError: (error: unknown) => void;
}

/**
 * The shell from which every file and test shell descends. Its output is piped through this process,
 * so that nothing a test leaves running can hold the caller's own pipes open.
 */
export class SuiteShell {
  readonly pool: PipePool;
  readonly channel: Channel;
  readonly pipe: OrderPipe;
  readonly shell: Shell;
  readonly #readers: ReadableStreamDefaultReader<Uint8Array>[] = [];

  constructor(readonly workspace: Workspace, readonly spec: SuiteShellSpec) {
    const { bash, job, environment, project } = spec;
    this.pool = new PipePool(workspace);
    this.channel = new Channel(spec.onText, (lane, each) => this.pool.deliver(lane, each));
    const pipe = this.pipe = this.pool.take();
    const folder = `${workspace.runDir}/suite`;
    workspace.createFolder(folder);
    // If freetail is killed, each suite shell removes its folder here, and the last cleans up.
    workspace.createFolder(`${workspace.private}/suites/${pipe.lane}`);
    this.shell = new Shell(workspace, { BATS_FT_JOB_LANE: pipe.lane, ...relocated(job, project) }, {
      pipe,
      marker: `BATS_SUITE_TMPDIR=${folder}`,
    });
    const script = installScript(workspace, "runtime/shells/suite.bash", "bats-exec-suite");
    const command = new Deno.Command(bash, {
      args: [script, this.shell.jobPath],
      cwd: project.cwd,
      env: { ...environment, BATS_SUITE_TMPDIR: folder },
      stdin: spec.isParallel ? "null" : "inherit",
      stdout: "piped",
      stderr: "piped",
    });
    this.#monitor(attempt(`run ${bash}`, () => command.spawn()));
  }

  /** Stops reading the shell's pipes, which a leaked process may still hold open. */
  disconnect(): void {
    for (const reader of this.#readers) reader.cancel().catch(() => {});
  }

  async #monitor(child: Deno.ChildProcess): Promise<void> {
    let isDrained = false;
    const drained = Promise.all([
      this.#pump(child.stderr, passToStderr),
      this.#pump(child.stdout, (bytes) => this.channel.push(bytes)),
    ]).then(() => isDrained = true);
    const { code } = await child.status;
    await Promise.race([drained, within(DRAIN, () => isDrained)]);
    this.shell.end(code);
  }

  async #pump(
    stream: ReadableStream<Uint8Array>,
    onData: (bytes: Uint8Array) => void,
  ): Promise<void> {
    const reader = stream.getReader();
    this.#readers.push(reader);
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      try {
        onData(read.value);
      } catch (error) {
        this.spec.onError(error);
      }
    }
  }
}

function passToStderr(bytes: Uint8Array): void {
  try {
    writeAll(Deno.stderr, bytes);
  } catch {
    // A closed standard error is no reason to stop the tests.
  }
}
