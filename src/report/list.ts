import type { TestCase } from "../events.ts";
import type { Sink } from "../text/sink.ts";
import { describeTest, jsonLine } from "./json/line.ts";
import { oneLine, pathWithin } from "./common/text.ts";

/** A line for each test. Its first field, `file:line`, is an argument that runs that test. */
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

function textLine({ file, line, title, tags }: TestCase, cwd: string): string {
  const fields = [`${pathWithin(cwd, file)}:${line}`, title];
  if (tags.length > 0) fields.push(tags.join(","));
  return `${fields.map((field) => oneLine(field).replaceAll("\t", "\\t")).join("\t")}\n`;
}
