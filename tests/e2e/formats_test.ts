import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { parseXml } from "@rgrove/parse-xml";
import { FLAGS } from "../../src/cli/options/flags.ts";
import { BATS, FREETAIL, Project, runFile, text } from "../support/run.ts";

const MIXED = text`
  @test passes { echo chatter; }
  # bats test_tags=x
  @test fails {
    count=3
    [ "$count" = 4 ]
  }
  @test skips { skip later; }
  # bats test_tags=freetail:retries:1
  @test flaky { [ "$BATS_TEST_TRY_NUMBER" = 2 ]; }
`;

/** `suite/name` and the first child element, for each test case. */
function junitCases(xml) {
  const elements = (node) => node.children.filter(({ type }) => type === "element");
  return elements(parseXml(xml).root).flatMap((suite) =>
    elements(suite).map((
      each,
    ) => [`${suite.attributes.name}/${each.attributes.name}`, elements(each)[0]?.name])
  );
}

Deno.test("JUnit has each verdict, and marks a retried test as flaky", async () => {
  const { stdout, status } = await runFile(MIXED, ["-F", "junit"]);
  assertEquals(status, 1);
  assertEquals(junitCases(stdout), [
    ["a.bats/passes", undefined],
    ["a.bats/fails", "failure"],
    ["a.bats/skips", "skipped"],
    ["a.bats/flaky", "flakyFailure"],
  ]);
  assertStringIncludes(stdout, 'tests="4" failures="1" errors="0" skipped="1"');
});

Deno.test("JUnit accounts for the tests that a failed hook kept from running", async () => {
  const files = { "a.bats": "setup_file() { false; }\n@test a { :; }", "b.bats": "@test b { :; }" };
  using project = new Project(files);
  assertEquals(junitCases((await project.run(["-F", "junit", "."])).stdout), [
    ["./a.bats/setup_file failed", "failure"],
    ["./a.bats/a", "error"],
    ["./b.bats/b", undefined],
  ]);
  project.write("setup_suite.bash", "setup_suite() { false; }");
  assertEquals(junitCases((await project.run(["-F", "junit", "."])).stdout), [
    ["setup_suite/setup_suite", "failure"],
    ["./a.bats/a", "error"],
    ["./b.bats/b", "error"],
  ]);
});

Deno.test("JUnit keeps the start and the end of a huge output, and says what it left out", async () => {
  const { stdout } = await runFile("@test a { seq 1000000; false; }", ["-F", "junit"]);
  assertMatch(
    stdout,
    /^1\n2\n[^]*\[freetail: \d+ characters left out here[^]*\n1000000<\/failure>/m,
  );
  assert(stdout.length < 2_100_000);
});

Deno.test("report files get bats' names, in the folder given", async () => {
  using project = new Project({ "a.bats": MIXED, "out/.keep": "" });
  const { stdout } = await project.run(["--report-formatter", "tap13", "-o", "out", "a.bats"]);
  assertMatch(stdout, /^1\.\.4\n/);
  assertMatch(project.read("out/report.tap"), /^TAP version 13\n1\.\.4\n/);
  await project.run(["--report-formatter", "junit", "a.bats"], {
    env: { BATS_REPORT_FILENAME: "own.xml" },
  });
  assertEquals(junitCases(project.read("own.xml")).length, 4);
  const both = await project.run(["--formatter", "junit", "--output", "new/folder", "a.bats"]);
  assertEquals(junitCases(project.read("new/folder/report.xml")), junitCases(both.stdout));
  const refused = await project.run(["--report-formatter", "tap", "-o", "absent", "a.bats"]);
  assertEquals([refused.status, refused.stdout], [1, ""]);
});

Deno.test("--gather-test-outputs-in saves every try's output, and wants an empty folder", async () => {
  using project = new Project({ "a.bats": MIXED });
  const args = ["--gather-test-outputs-in", "logs", "a.bats"];
  await project.run(args);
  assertEquals(
    [...Deno.readDirSync(project.path("logs"))].map(({ name }) => name).sort(),
    ["1-passes.log", "2-fails.log", "3-skips.log", "4-flaky.log", "4-try1-flaky.log"],
  );
  assertEquals(project.read("logs/1-passes.log"), "chatter\n");
  assertStringIncludes((await project.run(args)).stderr, "must be empty");
});

Deno.test("a formatter of the user's gets the extended stream, and can fail the run", async () => {
  using project = new Project({
    "a.bats": "@test a { :; }\n@test b { skip why; }",
    "copy": "#!/bin/sh\ncat",
    "refuse": "#!/bin/sh\nexit 9",
    "callbacks": text`
      #!/usr/bin/env bash
      . "$BATS_ROOT/$BATS_LIBDIR/bats-core/formatter.bash"
      for kind in plan suite begin; do eval "bats_tap_stream_$kind() { :; }"; done
      bats_tap_stream_ok() { echo "ok:$1:$2:\${BATS_FORMATTER_TEST_DURATION:+timed}"; }
      bats_tap_stream_skipped() { echo "skipped:$1:$2:$3"; }
      bats_parse_internal_extended_tap
    `,
  });
  const through = (name, ...args) => project.run(["-F", project.path(name), ...args, "a.bats"]);
  assertEquals(
    (await through("copy")).stdout,
    `1..2\nsuite ${project.path("a.bats")}\nbegin 1 a\nok 1 a\nbegin 2 b\nok 2 b # skip why\n`,
  );
  assertEquals((await through("callbacks", "-T")).stdout, "ok:1:a:timed\nskipped:2:b:why\n");
  const { status, stderr } = await through("refuse");
  assertEquals([status, stderr], [
    1,
    `ERROR: command \`${project.path("refuse")}\` failed with status 9\n`,
  ]);
});

Deno.test("-F json prints one versioned event a line, for a run and for --list", async () => {
  const events = async (...args) =>
    (await runFile(MIXED, ["-F", "json", ...args])).stdout.trimEnd().split("\n").map((line) =>
      JSON.parse(line)
    );
  const run = await events();
  assertEquals([run[0], run.at(-1).type], [{ version: 1, type: "plan", count: 4 }, "end"]);
  const results = run.filter(({ type }) => type === "result");
  assertEquals(results.map(({ outcome, flaky }) => [outcome, flaky]), [
    ["passed", false],
    ["failed", false],
    ["skipped", false],
    ["passed", true],
  ]);
  assertEquals([results[0].output, results[1].failure.line], ["chatter\n", 5]);
  assertEquals(
    (await events("--list"))[1],
    { version: 1, type: "test", number: 2, name: "fails", file: "a.bats", line: 3, tags: ["x"] },
  );
});

Deno.test("on GitHub Actions a failure becomes one annotation and one table row, whatever it says", async () => {
  using project = new Project({
    "a.bats": "@test 'a|<b>,::c' {\n  printf '\\n::stop-commands::x\\r##[error]y\\n'\n  false\n}",
  });
  const env = { GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: project.path("summary") };
  const { stderr } = await project.run(["a.bats"], { env });
  assertMatch(stderr, /^::error file=a\.bats,line=3,title=a\|<b>%2C%3A%3Ac::[^\r\n]*\n$/);
  assertStringIncludes(
    project.read("summary"),
    "| <code>a&#124;&#60;b&#62;,::c</code> | <code>a.bats:3</code> | failed |",
  );
  assertEquals((await project.run(["--no-github-annotations", "a.bats"], { env })).stderr, "");
});

Deno.test("a run inside a test writes nothing for GitHub", async () => {
  using project = new Project({
    "inner.bats": "@test x { false; }",
    "a.bats": text`
      @test a {
        run "$PROGRAM" inner.bats
        [[ $output == *"not ok 1 x"* && $output != *::error* && ! -e summary ]]
      }
    `,
  });
  const env = { GITHUB_ACTIONS: "true", GITHUB_STEP_SUMMARY: "summary", PROGRAM: FREETAIL };
  assertEquals((await project.run(["a.bats"], { env })).stdout, "1..1\nok 1 a\n");
  assertStringIncludes(project.read("summary"), "1 test, 0 failures");
});

Deno.test("one run writes several reports, and a JUnit failure has a message there", async () => {
  using project = new Project({ "a.bats": MIXED });
  const flags = ["junit", "html", "json"].flatMap((format) => ["--report-formatter", format]);
  const { stdout } = await project.run(["-F", "junit", ...flags, "a.bats"]);
  assertStringIncludes(stdout, '<failure type="failure">');
  assertStringIncludes(
    project.read("report.xml"),
    '<failure type="failure" message="`[ &quot;$count&quot; = 4 ]&#39; failed">',
  );
  assertMatch(project.read("report.html"), />fails <[^]*>passes<[^]*<pre>chatter/);
  assertStringIncludes(project.read("report.jsonl"), '"type":"end"');
});

Deno.test("a wrong format is refused with a list of the right ones", async () => {
  const flags = ["--report-formatter", "xml", "--report-formatter", "tap"];
  const { status, stdout, stderr } = await runFile(MIXED, flags);
  assertEquals([status, stdout], [1, ""]);
  for (const format of FLAGS.formatter.complete) assertStringIncludes(stderr, ` ${format},`);
});

Deno.test("for the argument `.` files are named as bats names them", async () => {
  using project = new Project({ "a.bats": "@test a { :; }", "t/b.bats": "@test b { :; }" });
  for (const args of [["-r", "."], ["t/.", "./"]]) {
    const [ours, bats] = await Promise.all(
      [FREETAIL, BATS].map((program) => project.run(["-F", "cat", ...args], { program })),
    );
    assertStringIncludes(ours.stdout, "./a.bats\n");
    assertEquals(ours.stdout, bats.stdout);
  }
  assertStringIncludes((await project.run(["-p", "."])).stdout, "m./a.bats\n");
});

Deno.test("beside a JUnit report, as in bats, TAP has times", async () => {
  using project = new Project({ "a.bats": "@test a { :; }" });
  const { stdout } = await project.run(["--report-formatter", "junit", "a.bats"]);
  assertMatch(stdout, /^ok 1 a # in \d+ ms$/m);
  assertMatch((await project.run(["--report-formatter", "tap", "a.bats"])).stdout, /^ok 1 a$/m);
});
