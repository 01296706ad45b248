import { type Sink, stderr } from "../../text/sink.ts";

/** Most suites are listed sooner, and show nothing. */
const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;

/** Shows how many files have been listed, on a line that is gone before the report starts. */
export class ListingProgress implements Disposable {
  #nextDrawAt: number;
  #isShown = false;

  /** Without a sink it shows nothing. */
  constructor(private readonly sink?: Sink, private readonly now = () => performance.now()) {
    this.#nextDrawAt = now() + QUIET_MILLISECONDS;
  }

  /** On standard error, where a person is watching that. */
  static onTerminal(): ListingProgress {
    const isInteractive = !Deno.env.get("CI") && Deno.stderr.isTerminal();
    return new ListingProgress(isInteractive ? stderr : undefined);
  }

  update(done: number, total: number, doing = "Listing tests"): void {
    if (this.sink === undefined || this.now() < this.#nextDrawAt) return;
    this.#nextDrawAt = this.now() + REDRAW_MILLISECONDS;
    this.#isShown = true;
    this.sink.write(`\r\x1b[?7l${doing}: ${done}/${total} files\x1b[K\x1b[?7h\r`);
  }

  /** Erases the line. */
  finish(): void {
    if (this.#isShown) this.sink?.write("\r\x1b[K");
    this.#isShown = false;
  }

  [Symbol.dispose](): void {
    this.finish();
  }
}
