import {
  type Failure,
  isFlaky,
  type Output,
  type Reporter,
  type RunEvent,
  type TestResult,
} from "../../events.ts";
import type { Sink } from "../../text/sink.ts";
import { Excerpt } from "../common/excerpt.ts";
import { describeTest, jsonLine } from "./line.ts";
import { summarize } from "../../verdict/summary.ts";
import { RunTally } from "../../verdict/run_tally.ts";
import { pathWithin } from "../common/text.ts";

/** Every field is spelled out here, so that a change to the internal events breaks no consumer. */
export class JsonReporter implements Reporter {
  readonly #tally = new RunTally();

  constructor(private readonly sink: Sink, private readonly cwd: string) {}

  report(event: RunEvent): void {
    this.#tally.report(event);
    for (const fields of this.#describe(event)) this.sink.write(jsonLine(event.type, fields));
  }

  #describe(event: RunEvent): object[] {
    switch (event.type) {
      case "plan":
        return [{ count: event.tests.length, leftOut: event.leftOut || undefined }];
      case "file":
      case "file-end":
        return [{ file: this.#path(event.file) }];
      case "begin":
        return [describeTest(event.test, this.cwd)];
      case "text":
        return [{ text: event.text }];
      case "result":
        return [this.#describeResult(event.result)];
      case "hook-passed": {
        const { hook, file, milliseconds } = event;
        return [{ hook, file: this.#path(file), milliseconds: Math.round(milliseconds) }];
      }
      case "hook-failed": {
        const { hook, file, failure, output, timedOutAfterSeconds } = event.failure;
        return [{
          hook,
          file: this.#path(file),
          timeoutSeconds: timedOutAfterSeconds,
          failure: this.#describeFailure(failure),
          output: textOf(output),
        }];
      }
      case "not-run": {
        const { tests, cause, reason } = event;
        return tests.map((test) => ({ ...describeTest(test, this.cwd), cause, reason }));
      }
      case "end": {
        const { milliseconds, signal } = event;
        const { counts, leftOut } = summarize(this.#tally);
        return [{
          milliseconds: Math.round(milliseconds),
          signal,
          counts,
          leftOut: leftOut || undefined,
        }];
      }
    }
  }

  #describeResult(result: TestResult): object {
    const { test, verdict, milliseconds, output, failedAttempts } = result;
    return {
      ...describeTest(test, this.cwd),
      outcome: verdict.outcome,
      flaky: isFlaky(result),
      milliseconds: Math.round(milliseconds),
      reason: "reason" in verdict ? verdict.reason : undefined,
      timeoutSeconds: "seconds" in verdict ? verdict.seconds : undefined,
      failure: "failure" in verdict ? this.#describeFailure(verdict.failure) : undefined,
      output: textOf(output),
      failedAttempts: failedAttempts.map((attempt) => ({
        milliseconds: Math.round(attempt.milliseconds),
        failure: this.#describeFailure(attempt.failure),
        output: textOf(attempt.output),
      })),
    };
  }

  #describeFailure({ place, trace, explanation, lastOutput, hints }: Failure): object {
    const file = place && this.#path(place.file);
    return { file, line: place?.line, trace, explanation, lastOutput, hints };
  }

  #path(file: string): string {
    return pathWithin(this.cwd, file);
  }
}

function textOf(output: Output): string {
  return new Excerpt().add(output.chunks()).toString();
}
