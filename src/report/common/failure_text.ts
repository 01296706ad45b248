import type { Failure, Output } from "../../events.ts";
import { tidy } from "./stream.ts";
import { plainLine } from "./text.ts";

const MAX_SEARCHED = 1 << 20;

/** The trace, what explains it, and the output. The last piece ends with a newline. */
export function* failureText(failure: Failure, output: Output, explain: boolean): Iterable<string> {
  const { trace, explanation, lastOutput = [], hints = [] } = failure;
  const lines = explain
    ? [...trace, ...explanation, ...quoted(lastOutput, output), ...hints.map((h) => `hint: ${h}`)]
    : trace;
  yield* tidy(lines.map((line) => `${line}\n`));
  yield* tidy(output.chunks());
}

/** The line of a trace that says what failed, such as "`false' failed". */
export function headlineOf({ trace }: Failure): string {
  // In a merged report, the trace goes on with the test's output.
  const line = trace.find((each) => /(?:^|\W)failed(?:$|[ ,:])/.test(each) && !isFrame(each));
  return (line ?? trace.find((each) => !isFrame(each)) ?? "").trim() || "failed";
}

function isFrame(line: string): boolean {
  return /^[( ](?:in|from) |^tags: /.test(line);
}

function quoted(lastOutput: readonly string[], output: Output): string[] {
  if (lastOutput.every((line) => line.trim() === "") || containsLines(output, lastOutput)) {
    return [];
  }
  const lines = lastOutput.map((line) => `| ${line.split("\t").map(plainLine).join("\t")}`);
  return ["the last run's output ended with:", ...lines];
}

/**
 * Whether the output has these lines already, as `assert_success` prints them: after `output : ` or
 * in an indented block.
 */
function containsLines(output: Output, lines: readonly string[]): boolean {
  let start = "";
  for (const chunk of output.chunks()) {
    start += chunk;
    if (start.length > MAX_SEARCHED) break;
  }
  const bare = (all: readonly string[]): string => `${all.map((l) => l.trim()).join("\n")}\n`;
  const [text, wanted] = [`\n${bare(start.split("\n"))}`, bare(lines)];
  return text.includes(`\n${wanted}`) || text.includes(` : ${wanted}`);
}
