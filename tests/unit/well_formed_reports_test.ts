// Whatever a test is called and whatever it prints, real consumers read the right verdicts.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { parseXml } from "@rgrove/parse-xml";
import fc from "fast-check";
import { Parser } from "tap-parser";
import { HtmlReporter } from "../../src/report/html/html.ts";
import { JsonReporter } from "../../src/report/json/json.ts";
import { JunitReporter } from "../../src/report/junit/junit.ts";
import { TapReporter } from "../../src/report/tap/tap.ts";
import { Tap13Reporter } from "../../src/report/tap/tap13.ts";
import { decode, encode } from "../../src/text/codec.ts";
import { Project } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const SEED = 42;
const TROUBLE = [
  ..."\n\n\r\t \\#<>&\"':|-\x01\x1b\x85\u2028\ufffe\udce9😀",
  ...[
    "ok 1",
    "not ok",
    "1..3",
    "Bail out!",
    "# SKIP",
    "# TODO",
    "  ---",
    "  ...",
    "]]>",
    "</pre><script>",
    "<!--",
    "\x1b[31m",
    "TAP version 14",
  ],
];
const anyText = fc.oneof(
  fc.string({ unit: fc.constantFrom(...TROUBLE), maxLength: 12 }),
  fc.uint8Array({ min: 1 }).map(decode),
);
const runs = fc.array(
  fc.record({ title: anyText, output: fc.array(anyText), said: anyText, passes: fc.boolean() }),
  { minLength: 1, maxLength: 4 },
);

const SETTINGS = {
  explain: false,
  showPassingOutput: true,
  timing: true,
  nameOf: (file) => file,
  dialect: "plain",
  withMessages: true,
  command: "freetail",
  cwd: "/",
};

function render(Format, tests, settings = SETTINGS) {
  let report = "";
  const reporter = new Format({ write: (text) => report += text }, settings);
  const cases = tests.map(({ title }, at) => ({
    number: at + 1,
    file: "/a",
    line: 1,
    id: "",
    title,
    tags: [],
  }));
  reporter.report({ type: "plan", tests: cases });
  reporter.report({ type: "file", file: "/a" });
  tests.forEach(({ output, said, passes }, at) => {
    const failure = { trace: [said], explanation: [] };
    const verdict = passes ? { outcome: "passed" } : { outcome: "failed", failure };
    const result = {
      test: cases[at],
      verdict,
      milliseconds: 1,
      output: { chunks: () => output },
      failedAttempts: [],
    };
    reporter.report({ type: "begin", test: cases[at] });
    reporter.report({ type: "text", text: `${said}\n# ${said}\n` });
    reporter.report({ type: "result", result });
  });
  reporter.report({ type: "end", milliseconds: 1 });
  return encode(report);
}

const strictly = (bytes) => new TextDecoder("utf-8", { fatal: true }).decode(bytes);
const expected = (tests) => tests.map(({ passes }) => passes);

function holds(check) {
  fc.assert(fc.property(runs, check), { seed: SEED, numRuns: 1000 });
}

for (const Format of [TapReporter, Tap13Reporter]) {
  Deno.test(`tap-parser reads ${Format.name}'s verdicts`, () =>
    holds((tests) => {
      const events = Parser.parse(new TextDecoder().decode(render(Format, tests)));
      const points = events.filter(([kind]) => kind === "assert").map(([, point]) => point);
      assertEquals(
        points.map(({ ok, skip, todo }) => skip || todo ? "directive" : ok),
        expected(tests),
      );
    }));

  testWith(["prove"], `prove reads ${Format.name}'s verdicts`, async () => {
    const tests = fc.sample(runs, { seed: SEED, numRuns: 200 }).flat();
    using project = new Project({ "run.tap": render(Format, tests) });
    const { stdout } = await project.run(["-e", "cat", "run.tap"], { program: "prove" });
    const failed = tests.filter(({ passes }) => !passes).length;
    assertStringIncludes(stdout, `Tests: ${tests.length} Failed: ${failed})`);
    assertEquals(stdout.includes("Parse errors"), false, stdout.slice(-500));
  });
}

Deno.test("JUnit is well-formed XML with the right verdicts", () =>
  holds((tests) => {
    const suite = parseXml(strictly(render(JunitReporter, tests))).root.children.find(({ name }) =>
      name
    );
    const cases = suite.children.filter(({ name }) => name === "testcase");
    assertEquals(
      cases.map(({ children }) => !children.some(({ name }) => name === "failure")),
      expected(tests),
    );
  }));

Deno.test("line breaks in a name reach an XML parser as they were", () => {
  const title = "a\nb\r\nc";
  const xml = strictly(render(JunitReporter, [{ title, output: [], said: "", passes: true }]));
  const first = (node) => node.children.find(({ name }) => name);
  assertEquals(first(first(parseXml(xml).root)).attributes.name, title);
});

Deno.test("a test's words add no tag to the HTML report", () => {
  const ours = /^<\/?(?:details|summary|div|span|pre|h3)(?: class="[a-z -]+")?(?: open)?>$/;
  holds((tests) => {
    const rows = /<main>([^]*)<\/main>/.exec(strictly(render(HtmlReporter, tests)))[1];
    assertEquals(rows.match(/<[^>]*>?/g).filter((tag) => !ours.test(tag)), []);
    const failed = tests.filter(({ passes }) => !passes).map(() => "failed");
    const passed = tests.filter(({ passes }) => passes).map(() => "passed");
    assertEquals(rows.match(/(?<=class="row )\w+/g), [...failed, ...passed]);
  });
});

testWith(["xmllint"], "xmllint accepts the JUnit report", async () => {
  const tests = fc.sample(runs, { seed: SEED, numRuns: 200 }).flat();
  using project = new Project({ "report.xml": render(JunitReporter, tests) });
  const { stdout, stderr } = await project.run(["--xpath", "count(//testcase)", "report.xml"], {
    program: "xmllint",
  });
  assertEquals([stderr, Number(stdout)], ["", tests.length]);
});

Deno.test("each line of JSON is one object", () =>
  holds((tests) => {
    const events = strictly(render(JsonReporter, tests, "/")).trimEnd().split("\n").map((line) =>
      JSON.parse(line)
    );
    const results = events.filter(({ type }) => type === "result");
    assertEquals(results.map(({ outcome }) => outcome === "passed"), expected(tests));
  }));
