// After a deliberate change: deno test -A --no-check tests/unit/reporters_test.ts -- --update

import { assertEquals, assertStringIncludes } from "@std/assert";
import { assertSnapshot } from "@std/testing/snapshot";
import { diffSegmentsOf } from "../../src/report/common/diffs.ts";
import { failureText, headlineOf } from "../../src/report/common/failure_text.ts";
import { GithubReporter } from "../../src/report/github.ts";
import { HtmlReporter } from "../../src/report/html/html.ts";
import { JsonReporter } from "../../src/report/json/json.ts";
import { JunitReporter } from "../../src/report/junit/junit.ts";
import { reportFilesOf } from "../../src/report/report_files.ts";
import { TapReporter } from "../../src/report/tap/tap.ts";
import { Tap13Reporter } from "../../src/report/tap/tap13.ts";
import { DotsReporter } from "../../src/report/terminal/dots.ts";
import { indentedWithDiffs } from "../../src/report/terminal/entry_text.ts";
import { ListingProgress } from "../../src/report/terminal/listing_progress.ts";
import { paletteOf } from "../../src/report/terminal/palette.ts";
import { PrettyReporter } from "../../src/report/terminal/pretty.ts";
import { quoteVisibly } from "../../src/text/shell_quote.ts";
import { failureAt, outputOf, ran, runOf, testCase, written } from "../support/events.ts";
import { text } from "../support/run.ts";

const MESSAGE_WITH_DIFF = text`

  -- output differs --
  expected (3 lines):
    a
    -

  actual (3 lines):
    a
    b

  --

  -- diff --
  --- expected
  +++ actual
  @@ -1,3 +1,3 @@
   a
  --
  +b

  --

`;

const EXPLAINED = failureAt(21, { lastOutput: ["fetching", "no such host"], hints: ["try this"] });
const EVERYTHING = runOf([
  { type: "text", text: "# from setup_file\n" },
  ...ran(testCase(1, "passes"), { outcome: "passed" }, { output: outputOf("chatter\n") }),
  ...ran(testCase(2, "row", { row: 3, tags: ["x"] }), { outcome: "failed", failure: EXPLAINED }, {
    text: "# a note\n",
  }),
  ...ran(testCase(3, "differs"), { outcome: "failed", failure: failureAt(31) }, {
    output: outputOf(MESSAGE_WITH_DIFF),
  }),
  ...ran(testCase(4, "skips"), { outcome: "skipped", reason: "later" }),
  ...ran(testCase(5, "flaky"), { outcome: "passed" }, {
    failedAttempts: [{ failure: failureAt(51), output: outputOf("first try\n"), milliseconds: 3 }],
  }),
  ...ran(testCase(6, "slow"), { outcome: "timed-out", failure: failureAt(61), seconds: 2 }),
  ...ran(testCase(7, "known"), { outcome: "expected-failure", failure: failureAt(71) }),
  {
    type: "not-run",
    tests: [testCase(8, "late")],
    cause: "earlier-failure",
    reason: "slow failed",
  },
  {
    type: "hook-failed",
    failure: {
      hook: "teardown_file",
      number: 9,
      title: "teardown_file failed",
      file: "/p/a.bats",
      failure: failureAt(91),
      output: outputOf(),
    },
  },
], { leftOut: 4 });

const SETTINGS = { cwd: "/p", workspace: "/p", command: "freetail", nameOf: () => "a.bats" };
const terminal = { coloured: true, size: () => ({ columns: 40, rows: 24 }) };

const FORMATS = {
  "pretty in a pipe": [PrettyReporter, {}],
  "pretty on a terminal": [PrettyReporter, { terminal, sharesFolders: true }],
  "dots in a pipe": [DotsReporter, { sharesFolders: true }],
  "tap": [TapReporter, { dialect: "plain" }],
  "tap13, explained": [Tap13Reporter, { explain: true, timing: true }],
  "junit": [JunitReporter, { withMessages: true }],
  "html": [HtmlReporter, {}],
  "github": [GithubReporter, {}],
};

/** Without what changes from run to run, and with the escape character in sight. */
function steady(report) {
  return report.replace(/\d{4}-\d\d-\d\d.\d\d:\d\d:\d\d/g, "DATE")
    .replace(/hostname="[^"]*"/g, 'hostname="HOST"')
    .replace(/<(style|script)>[^]*?<\/\1>/g, "<$1>…</$1>")
    .replaceAll("\x1b", "␛");
}

for (const [name, [Format, settings]] of Object.entries(FORMATS)) {
  Deno.test(name, async (t) => {
    const report = written((sink) => new Format(sink, { ...SETTINGS, ...settings }), EVERYTHING);
    await assertSnapshot(t, steady(report), { serializer: String });
  });
}

Deno.test("json", async (t) => {
  const report = written((sink) => new JsonReporter(sink, "/p"), EVERYTHING);
  await assertSnapshot(t, report, { serializer: String });
});

Deno.test("under the name bats a terminal shows the last output only with --explain", () => {
  const additions = (more) => {
    const settings = { ...SETTINGS, terminal, isCalledBats: true, ...more };
    const report = written((sink) => new PrettyReporter(sink, settings), EVERYTHING);
    return ["$status was 2", "expected (3 lines)", "no such host"].map((s) => report.includes(s));
  };
  assertEquals(additions({}), [true, true, false]);
  assertEquals(additions({ explain: true }), [true, true, true]);
});

Deno.test("under the name bats a result replaces the line of progress with bats' bytes", () => {
  const settings = { ...SETTINGS, terminal, showsProgress: true, isCalledBats: true };
  const report = written((sink) => new PrettyReporter(sink, settings), EVERYTHING);
  assertStringIncludes(report, "\x1b[2G\x1b[1G ✓ passes\x1b[K\n");
});

Deno.test("the last output is quoted as text, unless the test has printed it", () => {
  const shown = (lastOutput, output) =>
    [...failureText({ trace: [], explanation: [], lastOutput }, outputOf(output), true)].join("");
  const heading = "the last run's output ended with:\n";
  assertEquals(shown(["\x1b[31ma\tb\r"], ""), `${heading}| a\tb\\r\n`);
  assertEquals(shown(["host"], "no such host\n"), `${heading}| host\nno such host\n`);
  for (
    const [lastOutput, output] of [[["a", "b"], "output:\n  a\n  b\n"], [["a"], "output : a\n"]]
  ) {
    assertEquals(shown(lastOutput, output), output);
  }
  assertEquals(shown([""], ""), "");
});

Deno.test("a failure's headline is the line that says what failed", () => {
  const trace = [
    "tags: failed",
    "(from function `f' in file failed a, line 1,",
    " in test file a, line 2)",
  ];
  assertEquals(headlineOf({ trace: [...trace, "  `f' failed", "x failed"] }), "`f' failed");
  assertEquals(headlineOf({ trace: [...trace, "something else"] }), "something else");
  assertEquals(headlineOf({ trace }), "failed");
});

const sidesOf = (...pieces) =>
  [...diffSegmentsOf(pieces)].map(({ role, text }) => `${role ?? ""}|${text}`).join("");

Deno.test("a diff replaces the values of a golden file's message, and keeps its other rows", () => {
  const diff = "--- expected\n+++ actual\n@@ -1,1 +1,1 @@\n-a\n+b\n--\n";
  assertEquals(
    sidesOf(
      `\n-- t --\ngolden   : g\nexpected : a\nactual   : b\nhint     : h\n--\n\n-- diff --\n${diff}`,
    ),
    "|\n|-- t --\n|golden   : g\n|hint     : h\n" +
      "removed|--- expected\nadded|+++ actual\nheading|@@ -1,1 +1,1 @@\nremoved|-a\nadded|+b\n|--\n",
  );
});

Deno.test("only a diff has roles, whoever printed it, and values without one stay", () => {
  assertEquals(
    sidesOf("-x\nexpected : a\nactual   : b\n--\n--- o\n+++ n\n@@ -1 +1 @@\n", "-a\n+b\n+y\n"),
    "|-x\n|expected : a\n|actual   : b\n|--\n" +
      "removed|--- o\nadded|+++ n\nheading|@@ -1 +1 @@\nremoved|-a\nadded|+b\n|+y\n",
  );
});

Deno.test("output too long to look for diffs in is still indented whole", () => {
  const long = "x".repeat(700_000);
  const pieces = [long, long, `${long}\na`, "b\n"];
  const shown = [...indentedWithDiffs(pieces, "", paletteOf(false))].join("");
  assertEquals(shown.replaceAll(long, "X"), "   XXX\n   ab\n");
});

Deno.test("GitHub gets ten annotations, which is all that it shows", () => {
  const verdict = { outcome: "failed", failure: failureAt(1) };
  const events = Array.from(
    { length: 12 },
    (_, at) => ran(testCase(at + 1, `t${at + 1}`), verdict),
  );
  const report = written((sink) => new GithubReporter(sink, SETTINGS), runOf(events.flat()));
  assertEquals(report.match(/^::error /gm).length, 10);
  assertStringIncludes(report, "title=t10::");
});

Deno.test("each report file has a name of its own, and the last has the one that bats gives", () => {
  const names = (reportFormats, env = {}) =>
    reportFilesOf({ format: "tap", reportFormats, cwd: "/", env }).map(({ path }) => path);
  assertEquals(names(["junit", "html", "junit"]), ["/report.html", "/report.xml"]);
  assertEquals(names(["tap", "tap13"]), ["/report-1.tap", "/report.tap"]);
  assertEquals(names(["json", "junit"], { BATS_REPORT_FILENAME: "x" }), ["/report.jsonl", "/x"]);
  assertEquals(
    names(["junit", "tap"], { BATS_REPORT_FILENAME: "report.xml" }),
    ["/report-1.xml", "/report.xml"],
  );
});

Deno.test("listing shows its progress only when it takes a while, and erases it", () => {
  const writes = [];
  let now = 0;
  const progress = new ListingProgress({ write: (piece) => writes.push(piece) }, () => now);
  for (const [done, time] of [0, 400, 600, 650, 800].entries()) {
    now = time;
    progress.update(done, 5);
  }
  progress.finish();
  progress.finish();
  assertEquals(writes.map((piece) => /\d\/5 files/.exec(piece)?.[0] ?? piece), [
    "2/5 files",
    "4/5 files",
    "\r\x1b[K",
  ]);
});

Deno.test("a word in a rerun command survives a copy from the screen", () => {
  const words = ["a.bats:3", "it's é", "a\nb'\\", "\udce9\x85"].map(quoteVisibly);
  assertEquals(words, ["a.bats:3", "'it'\\''s é'", "$'a\\x0ab\\'\\\\'", "$'\\xe9\\xc2\\x85'"]);
});
