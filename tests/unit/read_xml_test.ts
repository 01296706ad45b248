import { assertEquals, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { UserError } from "../../src/errors.ts";
import { readReport } from "../../src/shard/read_report.ts";
import { Project } from "../support/run.ts";

const report = (encoding, name = "é€") =>
  (encoding ? `<?xml version="1.0" encoding='${encoding}'?>\r\n` : "") +
  `<testsuite name="s"><testcase name="${name}"/></testsuite>`;
const bytes = (text) => Buffer.from(text, "latin1");
const utf16 = (text) => Buffer.from(text, "utf16le");

function titleIn(content) {
  using project = new Project({ "r.xml": content });
  return readReport(project.path("r.xml")).cases[0].title;
}

const SAVED = {
  "UTF-8 with no declaration": report(),
  "UTF-8 with a mark": `\ufeff${report("UTF-8")}`,
  "UTF-8 that calls itself UTF-16": report("utf-16"),
  "UTF-16LE": utf16(`\ufeff${report("UTF-16")}`),
  "UTF-16BE": utf16(`\ufeff${report("UTF-16")}`).swap16(),
  "UTF-16LE with no mark": utf16(report("UTF-16LE")),
  "UTF-16BE with no mark": utf16(report("UTF-16BE")).swap16(),
  "UTF-16 that calls itself UTF-8": utf16(`\ufeff${report("UTF-8")}`),
  "windows-1252": bytes(report("windows-1252", "\xe9\x80")),
  "ISO-8859-15": bytes(report("ISO-8859-15", "\xe9\xa4")),
  "UTF-8 with a stray byte": bytes(report("UTF-8", "\xe9\xe2\x82\xac")),
};

for (const [name, content] of Object.entries(SAVED)) {
  Deno.test(`a report is read in ${name}`, () => assertEquals(titleIn(content), "é€"));
}

Deno.test("an encoding that cannot be read is named", () => {
  assertThrows(() => titleIn(report("EBCDIC-US")), UserError, "is in EBCDIC-US");
  assertThrows(() => titleIn(bytes("\xff\xfe\0\0<\0\0\0")), UserError, "is in UTF-32");
});

Deno.test("a report may be 100 elements deep, and no deeper", () => {
  const nested = (depth) =>
    "<testsuite>".repeat(depth - 2) + report() + "</testsuite>".repeat(depth - 2);
  assertEquals(titleIn(nested(100)), "é€");
  for (const depth of [101, 100_000]) {
    assertThrows(() => titleIn(nested(depth)), UserError, "more than 100 elements deep");
  }
});

Deno.test("a report over 256 MiB or a million elements is refused", () => {
  assertThrows(
    () => titleIn(`<a>${"<b/>".repeat(1_000_000)}</a>`),
    UserError,
    "a million elements",
  );
  using project = new Project({ "r.xml": "" });
  Deno.truncateSync(project.path("r.xml"), 256 * 2 ** 20 + 1);
  assertThrows(() => readReport(project.path("r.xml")), UserError, "larger than 256 MiB");
});
