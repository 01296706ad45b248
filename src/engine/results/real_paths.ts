// Makes output name the real project in place of a copy, unless that would hide a difference.
// Traces always name the real project: see Shell.poll.

import type { Failure, Output, RunEvent, TestResult } from "../../events.ts";
import type { Renaming } from "../../isolation/relocation.ts";
import { linesWithRealPaths, renamedText, safeRenamings } from "../../isolation/safe_renaming.ts";
import { renamed } from "../../shell/output.ts";
import { LineBuffer } from "../../text/line_buffer.ts";

/** What a report shows together for one attempt at a test, or for one hook. */
interface ReportedOutput {
  readonly output: Output;
  readonly failure?: Failure;
}

export function withRealPaths(event: RunEvent, copies: readonly Renaming[]): RunEvent {
  if (copies.length === 0) return event;
  switch (event.type) {
    case "text":
      return { ...event, text: linesWithRealPaths(event.text, copies) };
    case "hook-failed":
      return { ...event, failure: withRealOutput(event.failure, copies) };
    case "result":
      return { ...event, result: resultWithRealPaths(event.result, copies) };
    default:
      return event;
  }
}

export function withRealOutput<T extends ReportedOutput>(shown: T, copies: readonly Renaming[]): T {
  const { output, failure } = shown;
  const renamings = safeRenamings(textsOf(shown), copies);
  const rename = (text: string): string => renamedText(text, renamings);
  return {
    ...shown,
    output: renamed(output, renamings),
    ...failure && {
      failure: {
        ...failure,
        explanation: failure.explanation.map(rename),
        ...failure.lastOutput && { lastOutput: failure.lastOutput.map(rename) },
      },
    },
  };
}

function resultWithRealPaths(result: TestResult, copies: readonly Renaming[]): TestResult {
  const { verdict } = result;
  const failedAttempts = result.failedAttempts.map((each) => withRealOutput(each, copies));
  if (!("failure" in verdict)) return { ...withRealOutput(result, copies), failedAttempts };
  const { output, failure } = withRealOutput({ ...verdict, output: result.output }, copies);
  return { ...result, verdict: { ...verdict, failure }, output, failedAttempts };
}

/** Whole lines, so that no path is cut in two. */
function* textsOf({ output, failure }: ReportedOutput): Generator<string> {
  // The last line of a trace is the failed command, which may hold one side of a comparison.
  if (failure) yield* [...failure.trace.slice(-1), ...failure.explanation];
  yield* failure?.lastOutput ?? [];
  const lines = new LineBuffer();
  for (const chunk of output.chunks()) yield lines.push(chunk);
  yield lines.flush();
}
