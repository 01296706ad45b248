import {
  type HookFailure,
  isFlaky,
  type Reporter,
  type RunEvent,
  type TestResult,
} from "../../events.ts";
import { type ShareLabel, writeLabel } from "./shard_label.ts";
import { StreamDecoder } from "../../text/codec.ts";
import type { Sink } from "../../text/sink.ts";
import { hookEntry, testEntry } from "../common/entry.ts";
import { asSeconds, type CaseSettings, JunitCase } from "./test_case.ts";
import { Spool } from "../common/spool.ts";
import { startTag } from "./xml.ts";

export interface JunitSettings extends CaseSettings {
  /** The name of a file's suite. */
  readonly nameOf: (file: string) => string;
  readonly share?: ShareLabel;
}

interface JunitSuite {
  readonly name: string;
  readonly timestamp: string;
  readonly counts: Record<"tests" | "failure" | "error" | "skipped", number>;
  milliseconds: number;
  /** The length of its test cases in the spool. */
  bytes: number;
}

/** The totals come before the test cases, so those wait in a spool until the run ends. */
export class JunitReporter implements Reporter {
  readonly #spool = new Spool();
  readonly #suites: JunitSuite[] = [];
  /** The last case with a verdict. It still collects the text of later teardown hooks. */
  #previousCase?: JunitCase;
  /** Collects the text that comes before the next verdict. */
  #nextCase = new JunitCase();
  #runningTest?: number;

  constructor(private readonly sink: Sink, private readonly settings: JunitSettings) {}

  report(event: RunEvent): void {
    switch (event.type) {
      case "file":
        this.#nextCase = new JunitCase();
        return this.#enterFile(event.file);
      case "begin":
        return this.#begin(event.test.number);
      case "text":
        return (this.#previousCase ?? this.#nextCase).addText(event.text);
      case "result":
        return this.#addResult(event.result);
      case "hook-failed":
        return this.#addHookFailure(event.failure);
      case "not-run":
        for (const { file, title } of event.tests) {
          this.#enterFile(file);
          const element = event.cause === "hook-failed" ? "error" : "skipped";
          this.#takeCase().markNotRun(title, element, event.reason);
        }
        return;
      case "end":
        this.#finishCase();
        return this.#writeReport();
    }
  }

  #begin(test: number): void {
    this.#finishCase();
    if (test === this.#runningTest) this.#nextCase.retry();
    else this.#nextCase = new JunitCase();
    this.#runningTest = test;
  }

  #addResult(result: TestResult): void {
    this.#enterFile(result.test.file);
    const testCase = this.#takeCase();
    testCase.setResult(testEntry(result), this.settings);
    if (isFlaky(result)) testCase.markFlaky(result.failedAttempts, this.settings.explain);
  }

  #addHookFailure(failure: HookFailure): void {
    const { hook, file } = failure;
    if (hook === "setup_suite" || hook === "teardown_suite") this.#enterSuite(hook);
    else this.#enterFile(file);
    this.#takeCase().setResult(hookEntry(failure), this.settings);
  }

  #enterFile(file: string): void {
    this.#enterSuite(this.settings.nameOf(file));
  }

  #enterSuite(name: string): void {
    this.#finishCase();
    if (this.#suites.at(-1)?.name === name) return;
    const timestamp = new Date().toISOString().slice(0, 19);
    const counts = { tests: 0, failure: 0, error: 0, skipped: 0 };
    this.#suites.push({ name, timestamp, counts, milliseconds: 0, bytes: 0 });
  }

  #takeCase(): JunitCase {
    this.#previousCase = this.#nextCase;
    this.#nextCase = new JunitCase();
    this.#runningTest = undefined;
    return this.#previousCase;
  }

  #finishCase(): void {
    const testCase = this.#previousCase;
    const suite = this.#suites.at(-1);
    if (testCase === undefined || suite === undefined) return;
    this.#previousCase = undefined;
    suite.counts.tests++;
    if (testCase.status) suite.counts[testCase.status.element]++;
    suite.milliseconds += testCase.milliseconds;
    suite.bytes += this.#spool.push(testCase.toXml(suite.name));
  }

  #writeReport(): void {
    const total = this.#suites.reduce((sum, suite) => sum + suite.milliseconds, 0);
    const hostname = Deno.hostname();
    try {
      this.sink.write('<?xml version="1.0" encoding="UTF-8"?>\n');
      if (this.settings.share) this.sink.write(writeLabel(this.settings.share));
      this.sink.write(`${startTag("testsuites", { time: asSeconds(total) })}\n`);
      for (const suite of this.#suites) this.#writeSuite(suite, hostname);
      this.sink.write("</testsuites>\n");
    } finally {
      this.#spool[Symbol.dispose]();
    }
  }

  #writeSuite(
    { name, counts, milliseconds, timestamp, bytes }: JunitSuite,
    hostname: string,
  ): void {
    const { tests, failure: failures, error: errors, skipped } = counts;
    const time = asSeconds(milliseconds);
    const attributes = { name, tests, failures, errors, skipped, time, timestamp, hostname };
    this.sink.write(`${startTag("testsuite", attributes)}\n`);
    const decoder = new StreamDecoder();
    for (let left = bytes, chunk; left > 0 && (chunk = this.#spool.shift(left));) {
      this.sink.write(decoder.push(chunk));
      left -= chunk.length;
    }
    this.sink.write("</testsuite>\n");
  }
}
