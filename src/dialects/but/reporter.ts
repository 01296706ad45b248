import { isFailure, type Reporter, type RunEvent, type TestCase } from "../../events.ts";
import { detailsOf, hookEntry, type ReportEntry, testEntry } from "../../report/common/entry.ts";
import { toUnicode } from "../../text/codec.ts";
import { LineBuffer } from "../../text/line_buffer.ts";
import { stderr, stdout } from "../../text/sink.ts";
import { summarize } from "../../verdict/summary.ts";
import { RunTally } from "../../verdict/run_tally.ts";

/** but's output: a line a test on standard output. Why a test failed goes to standard error. */
export class ButReporter implements Reporter {
  readonly #tally = new RunTally();

  constructor(private readonly json: boolean, private readonly verbose: boolean) {}

  report(event: RunEvent): void {
    this.#tally.report(event);
    switch (event.type) {
      case "plan":
        if (!this.json) stdout.write(`TAP version 13\n1..${event.tests.length}\n`);
        return;
      case "text":
        return stderr.write(event.text);
      case "result":
        this.#writeVerdict(event.result.test, !isFailure(event.result.verdict));
        return this.#writeDetails(testEntry(event.result));
      case "hook-failed":
        stderr.write(`# ${event.failure.title} in ${event.failure.file}\n`);
        return this.#writeDetails(hookEntry(event.failure));
      case "not-run":
        for (const test of event.tests) this.#writeVerdict(test, false);
        return stderr.write(`# not run: ${event.reason}\n`);
      case "end":
        if (!this.json) this.#writeSummary();
    }
  }

  #writeSummary(): void {
    const { planned, counts } = summarize(this.#tally);
    const failed = counts.failed + counts.timedOut + counts.notRun;
    const okay = planned === 0 ? 0 : 100 * (1 - failed / planned);
    stdout.write(`Failed ${failed}/${planned} tests, ${okay.toFixed(2)}% okay\n`);
  }

  #writeVerdict({ number, title, id }: TestCase, passed: boolean): void {
    const object = {
      id: number - 1,
      description: toUnicode(title),
      function: toUnicode(id),
      passed,
    };
    const line = `${passed ? "ok" : "not ok"} ${number} ${title.replaceAll("#", "\\#")}`;
    stdout.write(`${this.json ? JSON.stringify(object) : line}\n`);
  }

  #writeDetails(entry: ReportEntry): void {
    const lines = new LineBuffer();
    const comment = (text: string): void => stderr.write(text.replace(/[^\n]*\n/g, "# $&"));
    for (const piece of detailsOf(entry, { explain: false, showPassingOutput: this.verbose })) {
      comment(lines.push(piece));
    }
    comment(lines.flush());
  }
}
