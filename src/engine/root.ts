import type { Variables } from "../text/shell_quote.ts";
import { attempt } from "../errors.ts";
import { writeAll } from "../text/sink.ts";
import { Channel } from "../shell/channel.ts";
import { within } from "../system/clock.ts";
import { type Line, Switchboard } from "../shell/lanes.ts";
import type { Run } from "./run.ts";
import { installScript } from "../shell/installation.ts";
import { Shell } from "../shell/shell.ts";

/** How long the pipes are still read after the suite shell's exit, if a leaked process holds them. */
const DRAIN_MILLISECONDS = 50;

/**
 * The suite shell, from which every other descends. Its output is piped through this process, so
 * that nothing a test leaves running can hold the caller's own pipes open.
 */
export class Root {
  readonly switchboard: Switchboard;
  readonly channel: Channel;
  readonly line: Line;
  readonly shell: Shell;
  onText: (lines: string) => void = () => {};
  readonly #readers: ReadableStreamDefaultReader<Uint8Array>[] = [];

  constructor(private readonly run: Run, variables: Variables) {
    const { workspace, settings } = run;
    this.switchboard = new Switchboard(workspace);
    this.channel = new Channel(
      (lines) => this.onText(lines),
      (lane, news) => this.switchboard.deliver(lane, news),
    );
    this.line = this.switchboard.take();
    const folder = `${workspace.runDir}/suite`;
    workspace.createFolder(folder);
    this.shell = new Shell(workspace, {
      BATS_FT_LANE: this.line.id,
      BATS_FT_OPEN_FILES: settings.openFilesLimit ?? "",
      BATS_FT_SCRATCH: workspace.scratch,
      ...variables,
    }, `BATS_SUITE_TMPDIR=${folder}`);
    this.shell.listenOn(this.line);
    const script = installScript(workspace, "runtime/shells/suite.bash", "bats-exec-suite");
    const command = new Deno.Command(settings.shell, {
      args: [script, this.shell.journal.path],
      env: { ...run.environment, BATS_SUITE_TMPDIR: folder },
      // Tests that run side by side cannot share an input; bats gives them none either.
      stdin: settings.jobs > 1 ? "null" : "inherit",
      stdout: "piped",
      stderr: "piped",
    });
    this.#follow(attempt(`run ${settings.shell}`, () => command.spawn()));
  }

  close(): void {
    this.switchboard.close();
    for (const reader of this.#readers) reader.cancel().catch(() => {});
  }

  async #follow(child: Deno.ChildProcess): Promise<void> {
    let isDrained = false;
    const drained = Promise.all([
      this.#pump(child.stderr, passToStderr),
      this.#pump(child.stdout, (bytes) => this.channel.push(bytes)),
    ]).then(() => isDrained = true);
    const { code } = await child.status;
    await Promise.race([drained, within(DRAIN_MILLISECONDS, () => isDrained)]);
    this.run.supervisor.rootHasEnded = true;
    this.shell.end(code);
  }

  async #pump(
    stream: ReadableStream<Uint8Array>,
    take: (bytes: Uint8Array) => void,
  ): Promise<void> {
    const reader = stream.getReader();
    this.#readers.push(reader);
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      try {
        take(read.value);
      } catch (error) {
        this.run.fail(error);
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
