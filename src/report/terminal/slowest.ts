import type { Reporter, RunEvent } from "../../events.ts";
import type { Sink } from "../../text/sink.ts";
import { pathWithin, plainLine } from "../common/text.ts";

interface Timed {
  readonly milliseconds: number;
  readonly place: string;
  readonly name: string;
}

export class SlowestReporter implements Reporter {
  readonly #timed: Timed[] = [];

  constructor(
    private readonly sink: Sink,
    private readonly count: number,
    private readonly cwd: string,
  ) {}

  report(event: RunEvent): void {
    if (event.type === "result") {
      const { test, milliseconds, failedAttempts } = event.result;
      const total = failedAttempts.reduce((sum, each) => sum + each.milliseconds, milliseconds);
      const tries = failedAttempts.length > 0 ? ` (${failedAttempts.length + 1} tries)` : "";
      this.#timed.push({
        milliseconds: total,
        place: `${pathWithin(this.cwd, test.file)}:${test.line}`,
        name: test.title + tries,
      });
    } else if (event.type === "hook-passed") {
      const { milliseconds, file, hook } = event;
      this.#timed.push({ milliseconds, place: pathWithin(this.cwd, file), name: hook });
    } else if (event.type === "end") {
      this.#writeList();
    }
  }

  #writeList(): void {
    const slowest = this.#timed.sort((a, b) => b.milliseconds - a.milliseconds).slice(
      0,
      this.count,
    );
    const width = slowest[0]?.milliseconds.toFixed(0).length;
    if (width === undefined) return;
    const lines = slowest.map(({ milliseconds, place, name }) =>
      `  ${milliseconds.toFixed(0).padStart(width)} ms  ${plainLine(`${place}  ${name}`)}\n`
    );
    this.sink.write(`Slowest tests and hooks:\n${lines.join("")}`);
  }
}
