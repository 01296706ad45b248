import { isFlaky, type Reporter, type RunEvent, type TestCase } from "../../events.ts";
import type { Sink } from "../../text/sink.ts";
import { detailsOf, type Entry, hookEntry, testEntry, type Verbosity } from "../common/entry.ts";
import { type Palette, paletteOf } from "./palette.ts";
import { progressLine } from "./progress_line.ts";
import { RerunList } from "./rerun_list.ts";
import { frameLines } from "../common/stream.ts";
import { summarize } from "../../verdict/summary.ts";
import { Ledger } from "../../verdict/summary_ledger.ts";
import { closingRemarks, inWords, notRunRemark } from "../common/wording.ts";
import { skipDirective } from "../tap/syntax.ts";
import { commentIn, linesOf, oneLine } from "../common/text.ts";

export interface Terminal {
  readonly coloured: boolean;
  columns(): number;
  /** For the commands that rerun a failure. */
  readonly command: string;
  readonly cwd: string;
}

export interface PrettySettings extends Verbosity {
  readonly timing: boolean;
  /** The heading for a file. */
  readonly nameOf: (file: string) => string;
  /** Without one, the bytes are bats' own, redundant escape codes and all. */
  readonly terminal?: Terminal;
}

export class PrettyReporter implements Reporter {
  readonly #ledger = new Ledger();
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
    this.#reruns = terminal && new RerunList(terminal.command, terminal.cwd);
  }

  report(event: RunEvent): void {
    this.#ledger.report(event);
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
        return this.#writeText(notRunRemark(event));
      case "end":
        return this.#writeSummary(event.milliseconds);
    }
  }

  #showProgress(test: TestCase): void {
    const { terminal } = this.settings;
    if (terminal === undefined) return;
    this.#running = test;
    this.#commentColour = "";
    this.sink.write(progressLine(test, this.#ledger.planned, terminal.columns()));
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

  #writeComments(pieces: Iterable<string>): void {
    for (const piece of frameLines(pieces, `${this.#commentColour}   `, this.#palette.reset)) {
      this.sink.write(piece);
    }
  }

  #writeEntry(entry: Entry, flakyFailures: number): void {
    const { terminal, showPassingOutput } = this.settings;
    const { reset, warningText } = this.#palette;
    const { colour, commentColour, line } = this.#describe(entry);
    const flaky = terminal && flakyFailures > 0
      ? `${warningText} (flaky: passed on try ${flakyFailures + 1})`
      : "";
    const start = this.#running ? "\x1b[1G" : "";
    this.sink.write(`${colour}${start} ${line}${this.#timeOf(entry)}${flaky}\x1b[K\n${reset}`);
    this.#running = undefined;
    this.#isBelowFileName = false;
    this.#commentColour = commentColour;
    if (entry.verdict.outcome !== "expected-failure" || showPassingOutput) {
      this.#writeComments(detailsOf(entry, this.#verbosity));
    }
  }

  #describe({ title, verdict }: Entry): { colour: string; commentColour: string; line: string } {
    const { reset, failure, failureText, warning, warningText } = this.#palette;
    const name = oneLine(title);
    switch (verdict.outcome) {
      case "passed":
        return { colour: "", commentColour: reset, line: `✓ ${name}` };
      case "skipped": {
        const reason = verdict.reason === "" ? "" : `: ${oneLine(verdict.reason)}`;
        return { colour: "", commentColour: "", line: `- ${name} (skipped${reason})` };
      }
      case "expected-failure":
        return { colour: "", commentColour: "", line: `- ${name} (expected failure)` };
      case "failed": {
        const skip = verdict.skipReason === undefined
          ? ""
          : ` ${skipDirective(verdict.skipReason)}`;
        return { colour: failure, commentColour: failureText, line: `✗ ${name}${skip}` };
      }
      case "timed-out":
        return { colour: warning, commentColour: warningText, line: `✗ ${name}` };
    }
  }

  #timeOf({ verdict, milliseconds }: Entry): string {
    const { timing, terminal } = this.settings;
    const timeout = verdict.outcome === "timed-out" ? `timeout: ${verdict.seconds}s` : undefined;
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
    const summary = summarize(this.#ledger);
    const { failed, failedHooks, timedOut } = summary.counts;
    this.#clearProgress();
    this.#writeText(closingRemarks(summary));
    this.sink.write(this.#reruns?.render(this.#palette) ?? "");
    // bats stays green after a timeout or a signal.
    const isRed = failed + failedHooks > 0 || (terminal && (timedOut > 0 || summary.signal));
    const words = inWords(summary, terminal !== undefined);
    const time = timing ? ` in ${Math.floor(milliseconds / 1000)} seconds` : "";
    this.sink.write(`${isRed ? failure : success}\n${words}${time}\n${reset}\n`);
  }
}
