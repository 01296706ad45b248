import type { TestCase } from "../events.ts";
import { addressOf } from "../report/common/address.ts";
import { oneLine } from "../report/common/text.ts";
import { describeTest, jsonLine } from "../report/json/line.ts";
import { stdout } from "../text/sink.ts";

/** As --list, with why each test would run: in text, where the tags would be. */
export function listWithReasons(
  tests: readonly TestCase[],
  reasonFor: (test: TestCase) => string,
  { format, cwd }: { readonly format: string; readonly cwd: string },
): void {
  const lines = tests.map((test) => {
    const reason = reasonFor(test);
    if (format === "json") return jsonLine("test", { ...describeTest(test, cwd), reason });
    const fields = [addressOf(test, cwd), test.title, reason];
    return `${fields.map((field) => oneLine(field).replaceAll("\t", "\\t")).join("\t")}\n`;
  });
  stdout.write(lines.join(""));
}
