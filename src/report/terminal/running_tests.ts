import { format } from "@std/fmt/duration";
import type { Activity, Reporter, RunEvent, TestCase } from "../../events.ts";
import { sleep } from "../../system/clock.ts";
import type { Sink } from "../../text/sink.ts";
import { pathWithin, plainLine } from "../common/text.ts";
import { paletteOf } from "./palette.ts";
import { spreadLine } from "./progress_line.ts";
import type { Terminal } from "./terminal.ts";

export interface RunningSettings {
  readonly terminal: Terminal;
  readonly cwd: string;
}

const TICK_MILLISECONDS = 250;
/**
 * Erases from column 2, because tmux saves the screen to its history on an erase from the corner.
 */
const ERASE = "\r\x1b[K\x1b[2G\x1b[J\r";

/**
 * Keeps a block with the running tests and their times below another reporter's whole lines.
 * The cursor rests at the block's top, so whoever writes next erases it without knowing its height.
 */
export class RunningTests implements Reporter {
  readonly #reporter: Reporter;
  /** By the test's number, oldest first. */
  readonly #running = new Map<number, { test: TestCase; since: number }>();
  readonly #done = new Set<number>();
  #planned = 0;
  #isActive = false;
  #isShown = false;

  constructor(
    private readonly sink: Sink,
    private readonly settings: RunningSettings,
    create: (sink: Sink) => Reporter,
  ) {
    this.#reporter = create({ write: (text) => sink.write(this.#erasure() + text) });
  }

  report(event: RunEvent): void {
    if (event.type === "end") this.#stop();
    this.#reporter.report(event);
    if (event.type === "plan") this.#start(event.tests.length);
    if (!this.#isShown) this.#draw();
  }

  observe({ type, test }: Activity): void {
    if (type === "test-started") {
      this.#done.delete(test.number);
      this.#running.set(test.number, { test, since: performance.now() });
    } else {
      this.#running.delete(test.number);
      this.#done.add(test.number);
    }
    this.#draw();
  }

  close(): Promise<void> {
    this.#stop();
    return Promise.resolve();
  }

  #start(planned: number): void {
    this.#planned = planned;
    this.#isActive = true;
    // A second Ctrl-C exits at once, with no `end`.
    addEventListener("unload", this.#stop);
    // If the terminal has gone, the next event finds that out too, and stops the run.
    this.#tick().catch(() => {});
  }

  readonly #stop = (): void => {
    this.#isActive = false;
    removeEventListener("unload", this.#stop);
    if (this.#isShown) this.sink.write(this.#erasure());
  };

  async #tick(): Promise<void> {
    while (this.#isActive) {
      await sleep(TICK_MILLISECONDS);
      this.#draw();
    }
  }

  #erasure(): string {
    const erasure = this.#isShown ? ERASE : "";
    this.#isShown = false;
    return erasure;
  }

  #draw(): void {
    if (!this.#isActive) return;
    const lines = this.#lines();
    const up = lines.length > 1 ? `\x1b[${lines.length - 1}A` : "";
    // Writing over the old block, and then erasing what is left of it, does not flicker.
    this.sink.write(`${lines.join("\n")}\x1b[J${up}\r`);
    this.#isShown = true;
  }

  #lines(): string[] {
    const { terminal, cwd } = this.settings;
    const { columns, rows } = terminal.size();
    const { faint, reset } = paletteOf(terminal.coloured);
    const running = [...this.#running.values()];
    // The block must fit the screen, or its top would scroll away. The results keep half of it.
    const room = Math.floor(rows / 2) - 1;
    const shown = running.length > room ? running.slice(0, Math.max(0, room - 1)) : running;
    const note = (text: string, right = ""): string =>
      spreadLine(`${faint}${text}${reset}`, right, columns);
    const lines = shown.map(({ test, since }) => {
      const file = plainLine(pathWithin(cwd, test.file));
      const name = `   ${plainLine(test.title)}  ${faint}${file}${reset}`;
      return spreadLine(name, ` ${elapsed(performance.now() - since)}`, columns);
    });
    if (shown.length < running.length && room > 0) {
      lines.push(note(`   and ${running.length - shown.length} more`));
    }
    return [
      note(`${running.length} running`, ` ${this.#done.size}/${this.#planned} done`),
      ...lines,
    ];
  }
}

function elapsed(milliseconds: number): string {
  return format(Math.floor(milliseconds / 1000) * 1000, { ignoreZero: true }) || "0s";
}
