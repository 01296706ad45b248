import { isFlaky, type Reporter, type RunEvent, type TestCase } from "../../events.ts";
import type { Sink } from "../../text/sink.ts";
import {
  detailsOf,
  hookEntry,
  type ReportEntry,
  testEntry,
  type Verbosity,
} from "../common/entry.ts";
import { type Palette, paletteOf } from "./palette.ts";
import { progressLine } from "./progress_line.ts";
import { RerunList, type RerunSettings } from "./rerun_list.ts";
import type { Terminal } from "./terminal.ts";
import { describeEntry, indented, indentedWithDiffs, timeoutOf } from "./entry_text.ts";
import { summarize } from "../../verdict/summary.ts";
import { RunTally } from "../../verdict/run_tally.ts";
import { closingNotices, notRunNotice, summaryText } from "../common/summary_text.ts";
import { commentIn, linesOf, oneLine } from "../common/text.ts";

export interface PrettySettings extends Verbosity, RerunSettings {
  readonly timing: boolean;
  /** The heading for a file. */
  readonly nameOf: (file: string) => string;
  /** Without a terminal, the output matches bats byte for byte, redundant escape codes included. */
  readonly terminal?: Terminal;
  /** On a terminal, the running test gets a line. Off where `RunningTests` shows them all. */
  readonly showsProgress?: boolean;
  readonly isCalledBats: boolean;
}

export class PrettyReporter implements Reporter {
  readonly #tally = new RunTally();
  readonly #palette: Palette;
  readonly #verbosity: Verbosity;
  readonly #reruns?: RerunList;
  /** Comments take their colour from the verdict above them. */
  #commentColour = "";
  #isBelowFileName = false;
  /** The test in the progress line, which is the line that the cursor is on. */
  #running?: TestCase;

  constructor(private readonly sink: Sink, private readonly settings: PrettySettings) {
    const { terminal, explain, showPassingOutput } = settings;
    this.#palette = paletteOf(terminal?.coloured ?? true);
    this.#verbosity = { explain: explain || terminal !== undefined, showPassingOutput };
    this.#reruns = terminal && new RerunList(settings);
  }

  report(event: RunEvent): void {
    this.#tally.report(event);
    this.#reruns?.add(event);
    switch (event.type) {
      case "file":
        return this.#writeFileName(event.file);
      case "begin":
        return this.#showProgress(event.test);
      case "text": {
        const running = this.#clearProgress();
        this.#writeText(event.text);
        return running && this.#showProgress(running);
      }
      case "result": {
        const { result } = event;
        return this.#writeEntry(
          testEntry(result),
          isFlaky(result) ? result.failedAttempts.length : 0,
        );
      }
      case "hook-failed":
        return this.#writeEntry(hookEntry(event.failure), 0);
      case "not-run":
        return this.#writeText(notRunNotice(event));
      case "end":
        return this.#writeSummary(event.milliseconds);
    }
  }

  #showProgress(test: TestCase): void {
    const { terminal, showsProgress } = this.settings;
    if (terminal === undefined) return;
    this.#commentColour = "";
    if (!showsProgress) return;
    this.#running = test;
    this.sink.write(progressLine(test, this.#tally.planned, terminal.size().columns));
  }

  #clearProgress(): TestCase | undefined {
    const running = this.#running;
    if (running) this.sink.write("\x1b[1G\x1b[K");
    this.#running = undefined;
    return running;
  }

  #writeFileName(file: string): void {
    const { nameOf, terminal } = this.settings;
    this.#clearProgress();
    this.sink.write(`${this.#palette.file}${oneLine(nameOf(file))}\n${this.#palette.reset}`);
    if (terminal) this.#commentColour = "";
    else this.#isBelowFileName = true;
  }

  #writeText(text: string): void {
    for (const line of linesOf(text)) {
      const comment = commentIn(line);
      if (comment !== undefined) this.#writeComments([`${comment}\n`]);
      else this.sink.write(`${this.#isBelowFileName ? "\n" : ""}${line}\n`);
      this.#isBelowFileName = false;
    }
  }

  #writeComments(pieces: Iterable<string>, indent = indented): void {
    for (const piece of indent(pieces, this.#commentColour, this.#palette)) this.sink.write(piece);
  }

  #writeEntry(entry: ReportEntry, flakyFailures: number): void {
    const { terminal, showPassingOutput, isCalledBats } = this.settings;
    const { reset, warningText } = this.#palette;
    const { colour, commentColour, line } = describeEntry(entry, this.#palette);
    const flaky = terminal && flakyFailures > 0
      ? `${warningText} (flaky: passed on try ${flakyFailures + 1})`
      : "";
    // bats erases after the name, which deletes the last letter of one that fills the line.
    const [before, after] = terminal && !isCalledBats ? ["\x1b[K", ""] : ["", "\x1b[K"];
    const start = this.#running ? `\x1b[1G${before}` : "";
    this.sink.write(`${colour}${start} ${line}${this.#timeOf(entry)}${flaky}${after}\n${reset}`);
    this.#running = undefined;
    this.#isBelowFileName = false;
    this.#commentColour = commentColour;
    if (entry.verdict.outcome !== "expected-failure" || showPassingOutput) {
      this.#writeDetails(entry);
    }
  }

  #writeDetails(entry: ReportEntry): void {
    const { terminal, isCalledBats, explain } = this.settings;
    const shown = isCalledBats && !explain ? withValuesOnly(entry) : entry;
    const foldsDiffs = terminal && !isCalledBats && "failure" in entry.verdict;
    this.#writeComments(
      detailsOf(shown, this.#verbosity),
      foldsDiffs ? indentedWithDiffs : indented,
    );
  }

  #timeOf(entry: ReportEntry): string {
    const { milliseconds } = entry;
    const { timing, terminal } = this.settings;
    const timeout = timeoutOf(entry);
    let time = timeout;
    if (timing && milliseconds !== undefined) {
      time = timeout ? `${milliseconds} (${timeout})` : `${milliseconds}`;
    } else if (timing && !terminal) {
      time ??= ""; // bats prints empty brackets for a hook.
    }
    return time === undefined ? "" : `${this.#palette.time} [${time}]`;
  }

  #writeSummary(milliseconds: number): void {
    const { timing, terminal } = this.settings;
    const { failure, success, reset } = this.#palette;
    const summary = summarize(this.#tally, { mayBeEmpty: true });
    const { failed, failedHooks } = summary.counts;
    this.#clearProgress();
    this.#writeText(closingNotices(summary));
    this.sink.write(this.#reruns?.render(this.#palette) ?? "");
    // bats stays green after a timeout or a signal.
    const isRed = terminal ? summary.status !== 0 : failed + failedHooks > 0;
    const words = summaryText(summary, terminal !== undefined);
    const time = timing ? ` in ${Math.floor(milliseconds / 1000)} seconds` : "";
    this.sink.write(`${isRed ? failure : success}\n${words}${time}\n${reset}\n`);
  }
}

function withValuesOnly(entry: ReportEntry): ReportEntry {
  const { verdict } = entry;
  if (!("failure" in verdict)) return entry;
  const failure = { ...verdict.failure, lastOutput: [], hints: [] };
  return { ...entry, verdict: { ...verdict, failure } };
}
