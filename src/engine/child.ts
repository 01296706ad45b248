import { assignments, quote, type Variables } from "../text/shell_quote.ts";
import type { RunEvent } from "../events.ts";
import { LineBuffer } from "../text/line_buffer.ts";
import type { Dialect } from "./dialect.ts";
import { FileTail } from "../system/file_tail.ts";
import type { Host, Line } from "../shell/lanes.ts";
import type { Root } from "./root.ts";
import type { Run } from "./run.ts";
import type { Section } from "./sequencer.ts";
import { Shell } from "../shell/shell.ts";

export interface ChildSpec {
  readonly dialect: Dialect;
  readonly kind: "file" | "test";
  readonly variables: Variables;
  /** Exported before the shell starts. The first marks its processes. */
  readonly exports: Readonly<Record<string, string>>;
}

/** A file or test shell, started in a lane of the shell above it, where it waits for `go`. */
export class Child {
  readonly shell: Shell;
  readonly line: Line;
  /** Under --jobs, FD 3 is a file of the shell's own, so that its text can wait for its turn. */
  readonly #text?: FileTail;
  readonly #lines = new LineBuffer();

  constructor(run: Run, private readonly root: Root, host: Host, spec: ChildSpec) {
    const { workspace, settings } = run;
    const marker = Object.entries(spec.exports)[0].join("=");
    this.line = host.takeLane();
    try {
      this.shell = new Shell(
        workspace,
        // Called as plain `bash`, it would take the one on PATH for itself.
        { BATS_FT_LANE: this.line.id, BASH: settings.shell, ...spec.variables },
        marker,
      );
    } catch (error) {
      host.returnLane(this.line);
      throw error;
    }
    this.shell.listenOn(this.line);
    const job = this.shell.journal.path;
    const textPath = settings.jobs > 1 ? `${job}.text` : undefined;
    if (textPath) this.#text = new FileTail(textPath);
    const { command, needsSubshell } = spec.dialect.launch(spec.kind, workspace);
    const start = `${assignments(spec.exports)} ${command} ${quote(job)}`;
    const text = textPath ? `>>${quote(textPath)}` : ">&58";
    const unneeded = spec.kind === "test" ? "56<&- 57>&- 58>&-" : "56<&-";
    this.line.order(
      `launch ${needsSubshell ? `(${start})` : start} <&56 ${text} 2>&57 3>&1 ${unneeded}`,
    );
    this.shell.exited.then((exit) => {
      if (exit !== "lost") host.returnLane(this.line);
      else host.loseLane(this.shell.progress.pid !== undefined);
    });
  }

  go(): void {
    this.line.order("go");
  }

  /** Sends away a shell that has not been told to go. */
  drop(): void {
    if (this.shell.exit === undefined) this.line.order("drop");
  }

  /** Reports the FD 3 text so far, if the section is being shown. */
  showText(section: Section): void {
    if (section.isCurrent) section.emitLazily(this.#readText(false));
  }

  finishText(section: Section): void {
    if (this.#text) section.emitLazily(this.#readText(true));
    else this.root.channel.flush();
  }

  *#readText(isOver: boolean): Generator<RunEvent> {
    for (const piece of this.#text?.read() ?? []) {
      const text = this.#lines.push(piece.replaceAll("\0", ""));
      if (text) yield { type: "text", text };
    }
    const rest = isOver ? this.#lines.flush() : "";
    if (rest) yield { type: "text", text: rest };
  }
}
