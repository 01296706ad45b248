import type { TestCase } from "../../events.ts";
import { toUnicode } from "../../text/codec.ts";
import { escapeCharacter, pathWithin } from "../common/text.ts";

/** Increase this only when a field is removed or changes meaning: see docs/reports.md. */
const VERSION = 1;

export function jsonLine(type: string, fields: object): string {
  const json = JSON.stringify(
    { version: VERSION, type, ...fields },
    (_, value: unknown) => typeof value === "string" ? toUnicode(value) : value,
  );
  // JSON allows these unescaped, but some readers end a line at them.
  return `${json.replace(/[\u0085\u2028\u2029]/g, escapeCharacter)}\n`;
}

export function describeTest(test: TestCase, cwd: string): object {
  const { number, title, file, line, row, tags } = test;
  return { number, name: title, file: pathWithin(cwd, file), line, row, tags };
}
