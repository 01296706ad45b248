import type { TestCase } from "../events.ts";
import type { Sink } from "../text/sink.ts";
import { describeTest, jsonLine } from "./json/line.ts";
import { addressOf } from "./common/address.ts";
import { oneLine } from "./common/text.ts";

/** A line for each test. Its first field is an argument that runs that test. */
export function listTests(
  tests: readonly TestCase[],
  format: string,
  cwd: string,
  sink: Sink,
): void {
  const lines = tests.map((test) =>
    format === "json" ? jsonLine("test", describeTest(test, cwd)) : textLine(test, cwd)
  );
  sink.write(lines.join(""));
}

function textLine(test: TestCase, cwd: string): string {
  const { title, tags } = test;
  const fields = [addressOf(test, cwd), title];
  if (tags.length > 0) fields.push(tags.join(","));
  return `${fields.map((field) => oneLine(field).replaceAll("\t", "\\t")).join("\t")}\n`;
}
