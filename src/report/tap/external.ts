import { attempt, UserError } from "../../errors.ts";
import type { Reporter, RunEvent } from "../../events.ts";
import { StreamDecoder } from "../../text/codec.ts";
import type { Sink } from "../../text/sink.ts";
import { Spool } from "../common/spool.ts";
import { TapReporter, type TapSettings } from "./tap.ts";

export interface ExternalSettings extends Omit<TapSettings, "dialect"> {
  readonly args: readonly string[];
  readonly env: Record<string, string>;
  /** Takes what the formatter prints. Without it, the formatter has our standard output. */
  readonly sink?: Sink;
}

/** The user's own formatter, fed bats' extended stream. A slow one holds up no test. */
export class ExternalReporter implements Reporter {
  readonly #spool = new Spool();
  readonly #stream: Reporter;
  readonly #child: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #copied: Promise<unknown>;
  #fed: Promise<void> = Promise.resolve();

  constructor(private readonly path: string, settings: ExternalSettings) {
    const { args, env, sink } = settings;
    const stdout = sink ? "piped" : "inherit";
    const command = new Deno.Command(path, { args: [...args], env, stdin: "piped", stdout });
    this.#child = attempt(`run ${path}`, () => command.spawn());
    this.#input = this.#child.stdin.getWriter();
    this.#copied = sink
      ? copy(this.#child.stdout, sink).catch((error) => error)
      : Promise.resolve();
    const spooled = { write: (text: string): void => void this.#spool.push(text) };
    this.#stream = new TapReporter(spooled, { ...settings, dialect: "extended" });
  }

  report(event: RunEvent): void {
    this.#stream.report(event);
    this.#fed = this.#fed.then(() => this.#feed());
  }

  async close(): Promise<void> {
    await this.#fed;
    await this.#input.close().catch(ignoreClosedInput);
    this.#spool[Symbol.dispose]();
    const [{ code }, copyError] = await Promise.all([this.#child.status, this.#copied]);
    if (copyError) throw copyError;
    if (code !== 0) {
      throw new UserError(`ERROR: command \`${this.path}\` failed with status ${code}`);
    }
  }

  async #feed(): Promise<void> {
    for (let chunk = this.#spool.shift(); chunk; chunk = this.#spool.shift()) {
      await this.#input.write(chunk).catch(ignoreClosedInput);
    }
  }
}

/** A formatter need not read all its input. Only its exit status counts. */
function ignoreClosedInput(): void {}

async function copy(stream: ReadableStream<Uint8Array>, sink: Sink): Promise<void> {
  const decoder = new StreamDecoder();
  for await (const chunk of stream) sink.write(decoder.push(chunk));
  sink.write(decoder.flush());
}
