import type { Reporter, RunEvent } from "../../events.ts";
import type { Sink } from "../../text/sink.ts";
import type { Speller } from "../../text/spelled_path.ts";
import {
  detailsOf,
  hookEntry,
  type ReportEntry,
  testEntry,
  type Verbosity,
} from "../common/entry.ts";
import { frameLines } from "../common/stream.ts";
import { summarize } from "../../verdict/summary.ts";
import { RunTally } from "../../verdict/run_tally.ts";
import { closingNotices, leftOutNotice, notRunNotice } from "../common/summary_text.ts";
import {
  looksLikeTap,
  skipDirective,
  skipRemark,
  testLine,
  TODO,
  withoutStrayBreaks,
} from "./syntax.ts";
import { linesOf, oneLine } from "../common/text.ts";

export interface TapSettings extends Verbosity {
  readonly timing: boolean;
  readonly spell: Speller;
  /**
   * bats has three spellings of TAP. `extended` adds `suite` and `begin` lines for formatters.
   * `spaced`, used whenever there is a report file, has `# in 5 ms` for ` in 5ms`, and the like.
   */
  readonly dialect: "plain" | "extended" | "spaced";
}

export class TapReporter implements Reporter {
  readonly #tally = new RunTally();

  constructor(private readonly sink: Sink, private readonly settings: TapSettings) {}

  report(event: RunEvent): void {
    this.#tally.report(event);
    const extended = this.settings.dialect === "extended";
    switch (event.type) {
      case "plan":
        return this.sink.write(`1..${event.tests.length}\n`);
      case "file":
        if (extended) this.sink.write(`suite ${oneLine(this.settings.spell(event.file))}\n`);
        return;
      case "begin":
        if (extended) this.sink.write(`begin ${event.test.number} ${oneLine(event.test.title)}\n`);
        return;
      case "text":
        return this.#writeText(event.text);
      case "result":
        return this.#writeEntry(testEntry(event.result));
      case "hook-failed":
        return this.#writeEntry(hookEntry(event.failure));
      case "not-run":
        return this.#writeText(notRunNotice(event));
      case "end": {
        const summary = summarize(this.#tally);
        return this.#writeText(closingNotices(summary) + leftOutNotice(summary));
      }
    }
  }

  #writeText(text: string): void {
    const { dialect } = this.settings;
    for (const line of linesOf(text)) {
      const needsEscaping = looksLikeTap(line) ||
        (dialect === "extended" && /^(?:begin|suite) /.test(line));
      if (needsEscaping) this.#writeSafely(`# ${line}\n`);
      else this.#writeSafely(dialect === "spaced" && line === "#" ? "# \n" : `${line}\n`);
    }
  }

  #writeEntry(entry: ReportEntry): void {
    const spaced = this.settings.dialect === "spaced";
    const milliseconds = this.settings.timing ? entry.milliseconds : undefined;
    const ending = (spaced ? spacedEnding : plainEnding)(entry, milliseconds);
    this.sink.write(`${testLine(entry)}${ending}\n`);
    for (const piece of frameLines(detailsOf(entry, this.settings), "# ")) {
      // The details have no blanks at the end of a line, so these are the empty lines.
      this.#writeSafely(spaced ? piece : piece.replaceAll("# \n", "#\n"));
    }
  }

  #writeSafely(text: string): void {
    this.sink.write(this.settings.dialect === "extended" ? text : withoutStrayBreaks(text));
  }
}

/** What follows the name on an entry's line. */
function plainEnding({ verdict }: ReportEntry, milliseconds: number | undefined): string {
  const time = milliseconds === undefined ? "" : ` in ${milliseconds}ms`;
  switch (verdict.outcome) {
    case "passed":
      return time;
    case "skipped":
      return `${time} ${skipDirective(verdict.reason)}`;
    case "failed":
      return time + skipRemark(verdict);
    case "timed-out":
      return time + timeoutDirective(verdict.seconds, "s");
    case "expected-failure":
      return time + TODO;
  }
}

function timeoutDirective(seconds: number | undefined, unit: string): string {
  return seconds === undefined ? " # timeout" : ` # timeout after ${seconds}${unit}`;
}

function spacedEnding(entry: ReportEntry, milliseconds: number | undefined): string {
  const { verdict } = entry;
  const time = milliseconds === undefined ? "" : ` # in ${milliseconds} ms`;
  switch (verdict.outcome) {
    case "passed":
      return time;
    case "skipped":
      return ` # skip ${oneLine(verdict.reason)}`;
    case "failed":
      return verdict.skipReason === undefined ? time : plainEnding(entry, milliseconds);
    case "timed-out":
      return time + timeoutDirective(verdict.seconds, " s");
    case "expected-failure":
      return TODO;
  }
}
