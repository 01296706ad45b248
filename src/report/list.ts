import type { TestCase } from "../events.ts";
import type { Sink } from "../text/sink.ts";
import { describeTest, jsonLine } from "./json/line.ts";
import { addressOf } from "./common/address.ts";
import { oneLine } from "./common/text.ts";

/** A line for each test. Its first field is an argument that runs that test. A reason replaces the tags. */
export function listTests(
  tests: readonly TestCase[],
  format: string,
  cwd: string,
  sink: Sink,
  reasonFor?: (test: TestCase) => string,
): void {
  const lines = tests.map((test) => {
    const reason = reasonFor?.(test);
    return format === "json"
      ? jsonLine("test", { ...describeTest(test, cwd), reason })
      : textLine(test, cwd, reason ?? test.tags.join(","));
  });
  sink.write(lines.join(""));
}

function textLine(test: TestCase, cwd: string, remark: string): string {
  const fields = [addressOf(test, cwd), test.title, ...remark ? [remark] : []];
  return `${fields.map((field) => oneLine(field).replaceAll("\t", "\\t")).join("\t")}\n`;
}
