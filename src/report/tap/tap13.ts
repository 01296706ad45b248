import type { Reporter, RunEvent, Verdict } from "../../events.ts";
import { toUnicode } from "../../text/codec.ts";
import type { Sink } from "../../text/sink.ts";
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
import { looksLikeTap, skipRemark, testLine, TODO } from "./syntax.ts";
import { commentIn, escapeCharacter, linesOf, oneLine } from "../common/text.ts";

export interface Tap13Settings extends Verbosity {
  readonly timing: boolean;
}

/** What YAML forbids in a document, or takes for the end of a line. */
// deno-lint-ignore no-control-regex
const NOT_YAML = /\r(?!\n)|[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** As in bats, comments on FD 3 join the YAML block of the line above them; other text is dropped. */
export class Tap13Reporter implements Reporter {
  readonly #tally = new RunTally();
  #hasEntry = false;
  #block: "closed" | "fields" | "blank message" | "message" = "closed";

  constructor(private readonly sink: Sink, private readonly settings: Tap13Settings) {}

  report(event: RunEvent): void {
    this.#tally.report(event);
    switch (event.type) {
      case "plan":
        return this.sink.write(`TAP version 13\n1..${event.tests.length}\n`);
      case "text":
        return this.#writeComments(event.text);
      case "result":
        return this.#writeEntry(testEntry(event.result));
      case "hook-failed":
        return this.#writeEntry(hookEntry(event.failure));
      case "not-run":
        return this.#writeNotice(notRunNotice(event));
      case "end": {
        const summary = summarize(this.#tally);
        this.#writeComments(closingNotices(summary));
        this.#closeBlock();
        return this.#writeNotice(leftOutNotice(summary));
      }
    }
  }

  #writeEntry(entry: ReportEntry): void {
    const { verdict, milliseconds } = entry;
    this.#closeBlock();
    this.#hasEntry = true;
    // bats writes a skipped test as `not ok`, which the directive then excuses.
    const not = verdict.outcome === "skipped" ? "not " : "";
    this.sink.write(`${not}${testLine(entry)}${directiveOf(verdict)}\n`);
    if (this.settings.timing && milliseconds !== undefined) {
      this.#writeField(`duration_ms: ${milliseconds}`);
    }
    if (verdict.outcome === "timed-out") {
      this.#writeField(`timeout_sec: ${verdict.seconds ?? "~"}`);
    }
    this.#writeMessage(detailsOf(entry, this.settings));
  }

  /** A comment about the run, which belongs in no test's block. */
  #writeNotice(comment: string): void {
    if (comment === "") return;
    this.#closeBlock();
    this.sink.write(comment);
  }

  #writeComments(text: string): void {
    const comments = linesOf(text).map(commentIn).filter((comment) => comment !== undefined);
    // A block that follows no test line is not YAML to a consumer, who reads its lines as TAP.
    const needsEscaping = (comment: string): boolean =>
      !this.#hasEntry && looksLikeTap(` ${comment}`);
    this.#writeMessage(
      comments.map((comment) => `${needsEscaping(comment) ? "# " : ""}${comment}\n`),
    );
  }

  #writeMessage(pieces: Iterable<string>): void {
    for (const piece of frameLines(this.#asYaml(pieces), "    ")) this.sink.write(piece);
  }

  *#asYaml(pieces: Iterable<string>): Iterable<string> {
    for (const piece of pieces) {
      let text = toUnicode(piece).replace(NOT_YAML, escapeCharacter);
      if (this.#block === "closed" || this.#block === "fields") {
        this.#writeField("message: |");
        this.#block = "blank message";
      }
      if (this.#block === "blank message") {
        // The first line sets the block's indentation, and `prove` cannot be told it with `|2`.
        text = text.replace(/^\s+/, (blank) => blank.replace(/[^\n]/g, ""));
        if (/[^\n]/.test(text)) this.#block = "message";
      }
      yield text;
    }
  }

  #writeField(field: string): void {
    if (this.#block === "closed") this.sink.write("  ---\n");
    this.#block = "fields";
    this.sink.write(`  ${field}\n`);
  }

  #closeBlock(): void {
    if (this.#block !== "closed") this.sink.write("  ...\n");
    this.#block = "closed";
  }
}

function directiveOf(verdict: Verdict): string {
  if (verdict.outcome === "skipped") return ` # SKIP ${oneLine(verdict.reason)}`;
  return verdict.outcome === "expected-failure" ? TODO : skipRemark(verdict);
}
