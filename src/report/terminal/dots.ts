import { isFailure, isFlaky, type Reporter, type RunEvent } from "../../events.ts";
import type { Sink } from "../../text/sink.ts";
import { summarize, type SummaryOutcome } from "../../verdict/summary.ts";
import { RunTally } from "../../verdict/run_tally.ts";
import { detailsOf, hookEntry, type ReportEntry, testEntry } from "../common/entry.ts";
import { Excerpt } from "../common/excerpt.ts";
import { commentIn, linesOf } from "../common/text.ts";
import { summaryText } from "../common/summary_text.ts";
import { describeEntry, indentedWithDiffs, timeoutOf } from "./entry_text.ts";
import { type Palette, paletteOf } from "./palette.ts";
import { RerunList, type RerunSettings } from "./rerun_list.ts";
import type { Terminal } from "./terminal.ts";

export interface DotsSettings extends RerunSettings {
  readonly explain: boolean;
  readonly timing: boolean;
  readonly terminal?: Terminal;
}

const MAX_COLUMNS = 80;

const MARKS: Readonly<Record<SummaryOutcome, readonly [string, keyof Palette]>> = {
  "passed": [".", "time"],
  "flaky": ["r", "warningText"],
  "skipped": ["s", "faint"],
  "expected-failure": ["x", "faint"],
  "not-run": ["-", "warningText"],
  "failed": ["F", "failure"],
  "hook-failed": ["H", "failure"],
  "timed-out": ["T", "warning"],
};

/** A character for each test. Only failures, as they come, and the summary are in words. */
export class DotsReporter implements Reporter {
  readonly #tally = new RunTally();
  readonly #palette: Palette;
  readonly #reruns: RerunList;
  /** The marks on the line that the cursor is on. */
  #marks: string[] = [];
  /** What the present test or hook wrote to FD 3. It is shown only with a failure. */
  #text = new Excerpt();

  constructor(private readonly sink: Sink, private readonly settings: DotsSettings) {
    this.#palette = paletteOf(settings.terminal?.coloured ?? false);
    this.#reruns = new RerunList({
      ...settings,
      sharesFolders: settings.sharesFolders && settings.terminal !== undefined,
    });
  }

  report(event: RunEvent): void {
    this.#tally.report(event);
    this.#reruns.add(event);
    if (event.type === "text") {
      return void this.#text.add(linesOf(event.text).map((line) => `${commentIn(line) ?? line}\n`));
    }
    if (event.type === "result") {
      const { result } = event;
      this.#mark(isFlaky(result) ? "flaky" : result.verdict.outcome);
      if (isFailure(result.verdict)) this.#writeFailure(testEntry(result));
    } else if (event.type === "hook-failed") {
      this.#mark("hook-failed");
      this.#writeFailure(hookEntry(event.failure));
    } else if (event.type === "not-run") {
      event.tests.forEach(() => this.#mark("not-run"));
    } else if (event.type === "end") {
      this.#writeSummary(event.milliseconds);
    }
    this.#text = new Excerpt();
  }

  #mark(outcome: SummaryOutcome): void {
    const { terminal } = this.settings;
    const [character, colour] = MARKS[outcome];
    const mark = this.#palette[colour] + character + this.#palette.reset;
    this.#marks.push(mark);
    // A notice on standard error erases the line that it finds the cursor on.
    this.sink.write(terminal ? `\r${this.#marks.join("")}` : mark);
    const columns = Math.min(MAX_COLUMNS, (terminal?.size().columns ?? Infinity) - 1);
    if (this.#marks.length >= columns) this.#endLine();
  }

  #endLine(): void {
    if (this.#marks.length > 0) this.sink.write("\n");
    this.#marks = [];
  }

  #writeFailure(entry: ReportEntry): void {
    const { explain, terminal } = this.settings;
    const { line, colour, commentColour } = describeEntry(entry, this.#palette);
    const timeout = timeoutOf(entry);
    this.#endLine();
    this.sink.write(`${colour} ${line}${timeout ? ` [${timeout}]` : ""}${this.#palette.reset}\n`);
    const verbosity = { explain: explain || terminal !== undefined, showPassingOutput: false };
    for (const pieces of [detailsOf(entry, verbosity), [this.#text.toString()]]) {
      for (const piece of indentedWithDiffs(pieces, commentColour, this.#palette)) {
        this.sink.write(piece);
      }
    }
  }

  #writeSummary(milliseconds: number): void {
    const { failure, success, reset } = this.#palette;
    const summary = summarize(this.#tally, { mayBeEmpty: true });
    const time = this.settings.timing ? ` in ${Math.floor(milliseconds / 1000)} seconds` : "";
    const stopped = summary.signal ? `, stopped by ${summary.signal}` : "";
    const words = summaryText(summary, true) + stopped + time;
    this.#endLine();
    this.sink.write(this.#reruns.render(this.#palette));
    this.sink.write(`\n${summary.status === 0 ? success : failure}${words}${reset}\n`);
  }
}
