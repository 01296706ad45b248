import {
  assert,
  assertEquals,
  assertMatch,
  assertNotEquals,
  assertStringIncludes,
} from "@std/assert";
import { existsSync } from "@std/fs";
import { FLAG_NAMES, FLAGS } from "../../src/cli/options/flags.ts";
import { assertPasses, notes, titles, verdicts } from "../support/expect.ts";
import { FREETAIL, Project, ROOT, runFile, text } from "../support/run.ts";

const PASSING = "@test a { :; }\n";
const FAILING = "@test a {\n  run echo said\n  false\n}\n";

Deno.test("--help lists every flag, in 80 columns", async () => {
  const { stdout, status } = await runFile("", ["-h"]);
  assertEquals(status, 0);
  assertEquals(FLAG_NAMES.filter((name) => !stdout.includes(`--${name}`)), []);
  assertEquals(stdout.split("\n").filter((line) => line.length > 80), []);
});

Deno.test("--version depends on the name that the program is called by", async () => {
  using project = new Project();
  Deno.symlinkSync(FREETAIL, project.path("bats"));
  assertMatch((await project.run(["-v"])).stdout, /^freetail \d+\.\d+\.\d+ \(Bats 1\.14\.0\)\n$/);
  assertEquals(
    (await project.run(["--version"], { program: project.path("bats") })).stdout,
    "Bats 1.14.0\n",
  );
});

Deno.test("bad input gets a short message and status 1", async () => {
  using project = new Project({ "a.bats": PASSING });
  const cases = [
    [["nope.bats"], 'nope.bats" does not exist'],
    [["--recursiv", "."], "Did you mean '--recursive'?"],
    [["-Z", "."], "Bad command line option '-Z'"],
    [["--bail", "."], "freetail calls that '--abort'"],
    [["--no-strict=1", "."], "--no-strict takes no value"],
    [["-Fr", "tap", "."], "-F is not allowed within pack of flags"],
    [[".", "--filter"], "--filter needs a value"],
    [["--abort=yes", "."], "--abort takes no value"],
    [["-f", "(", "."], "'(' is not a valid regular expression"],
    [["-j", "many", "."], "Invalid number of jobs: many"],
    [["--timeout", "soon", "."], "--timeout needs a number of seconds"],
    [["--repeat", "0", "."], "--repeat needs a whole number"],
    [["--no-warn=FW99", "."], "there is no warning FW99"],
    [["--no-parallelize-within-files", "."], "requires at least --jobs 2"],
    [["--code-quote-style", "<", "."], "Unknown BATS_CODE_QUOTE_STYLE: <"],
    [["--line-reference-format", "x", "."], "Invalid BATS_LINE_REFERENCE_FORMAT 'x'"],
    [["--setup-suite-file", "nope", "."], "nope does not exist"],
    [["--tempdir", ".", "."], "already exists"],
    [["a.bats:9"], "there is no test at line 9"],
    [["."], "cannot find bash on PATH", { PATH: "/nowhere", FREETAIL_SHELL: "" }],
    [["."], "(/nowhere) does not exist", { TMPDIR: "/nowhere" }],
  ];
  for (const [args, message, env] of cases) {
    const { status, stderr } = await project.run(args, { env });
    assertStringIncludes(stderr, message);
    assertEquals(status, 1, message);
    assert(stderr.split("\n").length <= 4, stderr);
  }
  assertEquals([...Deno.readDirSync(project.tmp)], []);
});

Deno.test("flags may be packed, attached, written with = or by a guide's name", async () => {
  const source =
    '@test a { echo "# note: \${PARALLEL_JOBSLOT-}$BATS_VERBOSE_RUN" >&3; }\n@test b { false; }';
  for (
    const args of [["-j2", "--verbose"], ["--parallel", "2", "--verbose-run"], [
      "--verbose",
      "-rtj",
      "2",
    ]]
  ) {
    assertEquals(notes((await assertPasses(source, [...args, "--filter=a", "--"])).stdout), ["11"]);
  }
  const env = { BATS_NUMBER_OF_PARALLEL_JOBS: "2", BATS_VERBOSE_RUN: "1" };
  assertEquals(
    notes((await assertPasses(source, ["-fa", "--parallel-binary-name", "x"], { env })).stdout),
    ["11"],
  );
});

Deno.test("--abort starts nothing after a failure, but runs the teardowns", async () => {
  const source = 'teardown_file() { echo "# note: tidy" >&3; }\n@test a { false; }\n@test b { :; }';
  const { stdout, status } = await runFile(source, ["--abort"]);
  assertEquals([status, verdicts(stdout), notes(stdout)], [1, ["not ok"], ["tidy"]]);
});

Deno.test("an empty suite fails unless --allow-empty-suite is given", async () => {
  const [refused, allowed] = [await runFile(""), await runFile("", ["--allow-empty-suite"])];
  assertEquals([refused.status, refused.stdout, allowed.status], [1, "1..0\n", 0]);
});

Deno.test("--code-quote-style and --line-reference-format restyle a trace", async () => {
  const trace = async (args, env, source = FAILING) =>
    (await runFile(source, args, { env })).stdout;
  assertStringIncludes(
    await trace(["--code-quote-style", "«»", "--line-reference-format", "colon"]),
    "a.bats:3)\n#   «false» failed",
  );
  const custom = {
    BATS_CODE_QUOTE_STYLE: "custom",
    BATS_BEGIN_CODE_QUOTE: "<c>",
    BATS_END_CODE_QUOTE: "</c>",
  };
  assertMatch(
    await trace(["--line-reference-format=uri"], custom),
    /file:\/\/\/.*a\.bats:3\)\n# +<c>false<\/c>/,
  );
  const own =
    `${FAILING}bats_format_file_line_reference_custom() { printf -v "$output" '%s@%s' "$2" "$1"; }`;
  assertStringIncludes(
    await trace(["--line-reference-format", "custom"], {}, own),
    "(in test file 3@a.bats)",
  );
});

Deno.test("output is shown for failures, and on request for more", async () => {
  const source = `${FAILING}@test b { echo chatter; }`;
  const tail = async (...args) => (await runFile(source, args)).stdout.split("failed\n")[1];
  assertEquals(await tail(), "ok 2 b\n");
  assertEquals(await tail("--print-output-on-failure"), "# Last output:\n# said\nok 2 b\n");
  assertEquals(await tail("--verbose-run"), "# said\nok 2 b\n");
  assertEquals(await tail("--show-output-of-passing-tests"), "ok 2 b\n# chatter\n");
  assertMatch(await tail("-T"), /^ok 2 b in \d+ms\n$/);
});

Deno.test("--trace adds each command, going into functions but not into run", async () => {
  const { stdout } = await runFile("f() {\n  echo in\n}\n@test a {\n  f\n  run f\n  false\n}", [
    "-x",
  ]);
  assertStringIncludes(
    stdout,
    "# $ [a.bats, line 5]\n# $ f\n# $$ [a.bats, line 2]\n# $$ echo in\n# in\n# $ [a.bats, line 6]\n# $ run f\n# $ false\n",
  );
});

Deno.test("--errexit stops a command under run at its first failure", () =>
  assertPasses('f() { false; echo on; }\n@test a { run f; [ "$status:$output" = 1: ]; }', [
    "--errexit",
  ]));

Deno.test("--tempdir names the run's folder, and --no-tempdir-cleanup keeps it", async () => {
  using project = new Project({ "a.bats": '@test a { touch "$BATS_RUN_TMPDIR/mark"; }' });
  await project.run(["--tempdir", "gone", "a.bats"]);
  const { stderr } = await project.run(["--tempdir", "kept", "--no-tempdir-cleanup", "a.bats"]);
  assertEquals([existsSync(project.path("gone")), existsSync(project.path("kept/mark"))], [
    false,
    true,
  ]);
  assertEquals(stderr, `BATS_RUN_TMPDIR: ${project.path("kept")}\n`);
});

Deno.test("--setup-suite-file wins over setup_suite.bash", async () => {
  using project = new Project({
    "setup_suite.bash": "setup_suite() { false; }",
    "other.bash": "setup_suite() { export from=other; }",
    "a.bats": '@test a { [ "$from" = other ]; }',
  });
  assertEquals(
    (await project.run(["--setup-suite-file", "other.bash", "."])).stdout,
    "1..1\nok 1 a\n",
  );
});

Deno.test("--shuffle prints a seed that repeats its order", async () => {
  const source = Array.from({ length: 12 }, (_, i) => `@test t${i} { :; }\n`).join("");
  const list = (...args) => runFile(source, ["--list", ...args]);
  const [plain, shuffled] = [await list(), await list("--shuffle")];
  assertNotEquals(shuffled.stdout, plain.stdout);
  assertEquals(shuffled.stdout.split("\n").sort(), plain.stdout.split("\n").sort());
  const again = await runFile(source, ["--seed", /--seed (\d+)/.exec(shuffled.stderr)[1]]);
  assertEquals(titles(again.stdout), shuffled.stdout.match(/\bt\d+\b/g));
});

Deno.test("--repeat names the tests whose verdict varied", async () => {
  const source = '@test steady { :; }\n@test moody { mkdir "$BATS_FILE_TMPDIR/once"; }';
  const { stdout, stderr, status } = await runFile(source, ["--repeat", "3"]);
  assertEquals([status, verdicts(stdout).length], [1, 6]);
  assertEquals(
    stderr,
    "freetail: the verdict varied for:\n  a.bats:2 moody: failed 2 of 3 times\n",
  );
});

Deno.test("--retries, --fail-on-flaky and --fail-on-skip decide the status", async () => {
  const flaky = '@test a { [ "$BATS_TEST_TRY_NUMBER" = 2 ]; }';
  const statuses = await Promise.all([
    runFile(flaky),
    runFile(flaky, ["--retries", "1", "--fail-on-skip"]),
    runFile(`# bats test_tags=freetail:retries:1\n${flaky}`),
    runFile(flaky, ["--retries", "1", "--fail-on-flaky"]),
    runFile("@test a { skip; }", ["--fail-on-flaky"]),
    runFile("@test a { skip; }", ["--fail-on-skip"]),
  ]);
  assertEquals(statuses.map(({ status }) => status), [1, 0, 0, 1, 0, 1]);
});

Deno.test("freetail:xfail expects a failure, and fails on a pass", async () => {
  const source = "# bats file_tags=freetail:xfail\n@test a { false; }\n@test b { :; }";
  const expected = await runFile(source, ["-f", "a"]);
  assertEquals(expected.status, 0);
  assertMatch(expected.stdout, /^not ok 1 a # TODO/m);
  const surprise = await runFile(source, ["-f", "b"]);
  assertEquals(surprise.status, 1);
  assertStringIncludes(surprise.stdout, "passed, but is tagged freetail:xfail");
});

Deno.test("--slowest lists hooks too", async () => {
  const { stderr } = await assertPasses(`setup_file() { :; }\n${PASSING}`, ["--slowest", "5"]);
  assertStringIncludes(stderr, "setup_file");
  assertEquals(stderr.includes("teardown_file"), false);
});

Deno.test("--update-goldens rewrites a golden file that differs", async () => {
  using project = new Project({
    "golden": "old",
    "a.bats": text`
      bats_load_library bats-assert
      @test a { assert_equals_golden new golden; }
    `,
  });
  assertEquals((await project.run(["a.bats"])).status, 1);
  await project.run(["--update-goldens", "a.bats"]);
  assertEquals([project.read("golden"), (await project.run(["a.bats"])).status], ["new", 0]);
});

Deno.test("the reference names every flag and its variable", () => {
  const reference = Deno.readTextFileSync(`${ROOT}/docs/cli.md`);
  const words = FLAG_NAMES.flatMap((name) => [`--${name}`, FLAGS[name].env ?? []].flat());
  assertEquals(words.filter((word) => !new RegExp(`\`${word}[\` ]`).test(reference)), []);
});
