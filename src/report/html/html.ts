import {
  type HookFailure,
  isFlaky,
  type Reporter,
  type RunEvent,
  type TestCase,
  type TestResult,
  type Verdict,
} from "../../events.ts";
import { StreamDecoder } from "../../text/codec.ts";
import { quoteVisibly } from "../../text/shell_quote.ts";
import type { Sink } from "../../text/sink.ts";
import { summarize } from "../../verdict/summary.ts";
import { RunTally } from "../../verdict/run_tally.ts";
import { addressOf } from "../common/address.ts";
import { hookEntry } from "../common/entry.ts";
import { Excerpt } from "../common/excerpt.ts";
import { failureText } from "../common/failure_text.ts";
import { Spool } from "../common/spool.ts";
import { tidy } from "../common/stream.ts";
import { commentIn, linesOf, pathWithin } from "../common/text.ts";
import { timeoutText } from "../common/summary_text.ts";
import { pageEnd, pageStart } from "./page.ts";
import { type HtmlRow, type HtmlSection, isFailed, type Kind, rowHtml } from "./row.ts";

export interface HtmlSettings {
  /** Explanations hold the values of variables, and a report may be public. */
  readonly explain: boolean;
  readonly command: string;
  readonly cwd: string;
}

/** In characters, for each text. A browser has to hold the whole page. */
const FAILURE_LIMIT = 200_000;
const OTHER_LIMIT = 20_000;

/** One page. The summary and the failures come first, so the rows wait in spools until the end. */
export class HtmlReporter implements Reporter {
  readonly #tally = new RunTally();
  readonly #spools = { failures: new Spool(), warnings: new Spool(), rest: new Spool() };
  readonly #rows = new Map<Kind, number>();
  /** What was written to FD 3 since the last row. */
  #text = new Excerpt(OTHER_LIMIT);
  #file = "";
  #runningTest?: number;

  constructor(private readonly sink: Sink, private readonly settings: HtmlSettings) {}

  report(event: RunEvent): void {
    this.#tally.report(event);
    switch (event.type) {
      case "file":
      case "file-end":
        this.#addHookText();
        this.#file = event.type === "file" ? event.file : "";
        return;
      case "begin":
        if (event.test.number !== this.#runningTest) this.#addHookText();
        this.#runningTest = event.test.number;
        return;
      case "text":
        return void this.#text.add(linesOf(event.text).map((l) => `${commentIn(l) ?? l}\n`));
      case "result":
        return this.#add(this.#testRow(event.result));
      case "hook-failed":
        return this.#add(this.#hookRow(event.failure));
      case "not-run":
        for (const test of event.tests) {
          const place = this.#placeOf(test);
          this.#add({ kind: "not-run", name: test.title, remarks: [event.reason], place });
        }
        return;
      case "end":
        this.#addHookText();
        return this.#writePage(event.milliseconds);
    }
  }

  #testRow(result: TestResult): HtmlRow {
    const { test, verdict, output, milliseconds, failedAttempts } = result;
    const { explain, command, cwd } = this.settings;
    const kind = isFlaky(result) ? "flaky" : verdict.outcome;
    const tries = failedAttempts.map(({ failure, output }, index) => ({
      heading: `Try ${index + 1} failed`,
      text: excerptOf(failureText(failure, output, explain), OTHER_LIMIT),
    }));
    const text = "failure" in verdict
      ? excerptOf(failureText(verdict.failure, output, explain), FAILURE_LIMIT)
      : excerptOf(tidy(output.chunks()), OTHER_LIMIT);
    // A merged report knows neither lines nor whole paths.
    const rerun = isFailed(kind) && test.line > 0 ? [command, addressOf(test, cwd)] : [];
    return {
      kind,
      name: test.title,
      remarks: [remarkOn(verdict), ...test.tags.map((tag) => `#${tag}`)],
      place: this.#placeOf(test),
      milliseconds,
      sections: [
        { text },
        this.#takeText(),
        ...tries,
        { heading: "Run it again", text: rerun.map(quoteVisibly).join(" ") },
      ],
    };
  }

  #hookRow(hook: HookFailure): HtmlRow {
    const { verdict } = hookEntry(hook);
    const details = failureText(hook.failure, hook.output, this.settings.explain);
    return {
      kind: verdict.outcome,
      name: hook.title,
      remarks: [remarkOn(verdict)],
      place: pathWithin(this.settings.cwd, hook.file),
      sections: [{ text: excerptOf(details, FAILURE_LIMIT) }, this.#takeText()],
    };
  }

  #addHookText(): void {
    const { text } = this.#takeText();
    if (text.trim() === "") return;
    const place = pathWithin(this.settings.cwd, this.#file);
    this.#add({ kind: "note", name: "written to descriptor 3", place, sections: [{ text }] });
  }

  #takeText(): HtmlSection {
    const text = this.#text.toString();
    this.#text = new Excerpt(OTHER_LIMIT);
    return { heading: "Descriptor 3", text };
  }

  #placeOf({ file, line }: TestCase): string {
    return pathWithin(this.settings.cwd, file) + (line > 0 ? `:${line}` : "");
  }

  #add(row: HtmlRow): void {
    const { kind } = row;
    const { failures, warnings, rest } = this.#spools;
    const spool = isFailed(kind)
      ? failures
      : kind === "flaky" || kind === "not-run"
      ? warnings
      : rest;
    spool.push(rowHtml(row));
    this.#rows.set(kind, (this.#rows.get(kind) ?? 0) + 1);
  }

  #writePage(milliseconds: number): void {
    const summary = summarize(this.#tally, { mayBeEmpty: true });
    this.sink.write(pageStart({ summary, milliseconds, endedAt: new Date(), rows: this.#rows }));
    for (using spool of Object.values(this.#spools)) {
      const decoder = new StreamDecoder();
      for (let chunk; (chunk = spool.shift());) this.sink.write(decoder.push(chunk));
    }
    this.sink.write(pageEnd());
  }
}

function excerptOf(pieces: Iterable<string>, limit: number): string {
  return new Excerpt(limit).add(pieces).toString();
}

function remarkOn(verdict: Verdict): string {
  if (verdict.outcome === "timed-out") return timeoutText(verdict.seconds);
  return verdict.outcome === "skipped" ? verdict.reason : "";
}
