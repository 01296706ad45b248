import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { copySync, existsSync } from "@std/fs";
import { titles, verdicts } from "../support/expect.ts";
import { FREETAIL, Project, ROOT, text, until } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const CONFIG = {
  name: "demo",
  root: "suites",
  env: { COLOUR: "it's $red" },
  tmp: { SCRATCH: "scratch" },
};

function butProject(suite, files = {}) {
  const project = new Project({
    ".butrc": JSON.stringify(CONFIG),
    "suites/a.but": suite,
    ...files,
  });
  Deno.symlinkSync(FREETAIL, project.path("but"));
  project.but = (args = [], options = {}) =>
    project.run(args, { program: project.path("but"), ...options });
  return project;
}

const MIXED = text`
  test_z_passes() { false; true; }
  test_fails() { echo reason; return 2; }
  ntest_passes() { exit 1; }
  ntest_fails() { true; }
  helper_test_x() { false; }
`;

Deno.test("test_ and ntest_ functions are judged by their status, in order of name", async () => {
  using project = butProject(MIXED);
  const { stdout, status } = await project.run(["suites/a.but"]);
  assertEquals(titles(stdout), ["Fails", "Passes", "Fails", "Z passes"]);
  assertEquals([status, verdicts(stdout)], [1, ["not ok", "ok", "not ok", "ok"]]);
  assertStringIncludes(
    stdout,
    "a.but, line 2)\n#   `test_fails() { echo reason; return 2; }' failed with status 2\n# reason",
  );
});

Deno.test("hooks surround the tests, which see __before__'s state and not each other's", async () => {
  using project = butProject(text`
    __before__() { plain=1; made() { :; }; echo before >log; }
    __after__() { echo "after $plain" >>log; }
    __before_each__() { each=$((each + 1)); }
    __after_each__() { echo "each $each $plain" >>log; false; }
    test_a() { plain=2; unset -f made; exit 0; }
    test_b() { made && [ "$plain$each" = 11 ]; }
  `);
  assertEquals((await project.run([])).status, 0);
  assertEquals(project.read("log"), "before\neach 1 2\neach 1 1\nafter 1\n");
});

Deno.test("filters, timeouts and --jobs apply", async () => {
  using project = butProject(
    "test_slow() { sleep 300; }\ntest_quick() { :; }\ntest_other() { false; }",
  );
  const { stdout } = await project.run(["-j2", "--timeout", "1", "-f", "Slow|Quick"]);
  assertEquals(titles(stdout), ["Quick", "Slow # timeout after 1s"]);
});

Deno.test(".butrc and .env reach but suites only, and tmp files go even after a failure", async () => {
  using project = butProject(
    `test_a() { touch "$SCRATCH"; [ "$BUT__INSTANCE_NAME $COLOUR $DOT" = "demo it's \\$red 1" ]; }\ntest_b() { false; }`,
    { ".env": "DOT=1\nCOLOUR=overruled", "suites/b.bats": '@test bats { [ -z "$COLOUR$DOT" ]; }' },
  );
  assertEquals(verdicts((await project.run(["suites"])).stdout), ["ok", "not ok", "ok"]);
  assertEquals(existsSync(project.path("scratch")), false);
});

Deno.test("a folder argument brings its own .butrc and .env", async () => {
  using project = new Project({
    "t/.butrc": JSON.stringify({ name: "inner", root: "." }),
    "t/.env": "DOT=1",
    "t/a.but": 'test_a() { [ "$BUT__INSTANCE_NAME $DOT" = "inner 1" ]; }',
  });
  assertEquals(verdicts((await project.run(["t"])).stdout), ["ok"]);
});

Deno.test("without a .butrc, a folder's .but files count only if it has no .bats file", async () => {
  using project = new Project({
    "x/a.but": "test_but() { :; }",
    "y/a.but": "test_no() { :; }",
    "y/b.bats": "@test b { :; }",
  });
  assertEquals(titles((await project.run(["x", "y"])).stdout), ["But", "b"]);
});

Deno.test("BUT__CONFIG_SRC names the file or its folder", async () => {
  using project = new Project({
    "conf/.butrc": `\ufeff${JSON.stringify(CONFIG, null, 1).replaceAll("\n", "\r\n")}`,
    "suites/a.but": 'test_a() { [ "$BUT__INSTANCE_NAME" = demo ]; }',
  });
  for (const BUT__CONFIG_SRC of ["conf", "conf/.butrc"]) {
    assertEquals((await project.run([], { env: { BUT__CONFIG_SRC } })).stdout, "1..1\nok 1 A\n");
  }
});

Deno.test("a broken .butrc is refused with the key or the position", async () => {
  const faults = [
    ['{\n "name": demo\n}', "line 2, column 10"],
    ['{"name": "x",}', "line 1, column 14"],
    ['{"root": "."}', 'the key "name" is missing'],
    ['{"name": "x", "root": "nope"}', '"root" is nope, which is not a folder'],
    ['{"name": "x", "root": ".", "env": {"A B": "1"}}', '"A B", which cannot be'],
    ['{"name": "x", "root": ".", "tmp": {"A": []}}', '"tmp.A" must be a string'],
  ];
  for (const [config, message] of faults) {
    using project = butProject(MIXED, { ".butrc": config });
    const { status, stderr } = await project.but();
    assertEquals(status, 1);
    assertStringIncludes(stderr, message);
  }
});

Deno.test("a .butrc in windows-1252 or UTF-16 is read, and one in Shift JIS is refused", async () => {
  const json = (word) => `{"name": "x", "root": "suites",\n"env": {"WORD": "${word}"}}`;
  const units = (text) => [...text].map((character) => character.charCodeAt(0));
  const run = async (bytes) => {
    using project = butProject('test_a() { [ "$WORD" = café€ ]; }', { ".butrc": bytes });
    return await project.but();
  };
  const utf16 = await run(new Uint8Array(new Uint16Array(units(`\ufeff${json("café€")}`)).buffer));
  assertEquals([utf16.status, utf16.stderr], [0, ""]);
  const western = await run(new Uint8Array(units(json("café\x80"))));
  assertEquals(western.status, 0);
  assertStringIncludes(western.stderr, "line 2 is not UTF-8, and is read as windows-1252");
  const japanese = await run(new Uint8Array(units(json("\x93\xfa\x96\x7b"))));
  assertEquals([japanese.status, japanese.stdout], [1, ""]);
  assertStringIncludes(japanese.stderr, "line 2 is not UTF-8. Save the file as UTF-8.");
});

Deno.test("a .butrc that the first release read means the same", async () => {
  using project = new Project();
  copySync(`${ROOT}/fixtures/released/but`, project.dir, { overwrite: true });
  const { status, stdout } = await project.run([]);
  assertEquals([status, verdicts(stdout)], [0, ["ok", "ok", "ok"]], stdout);
  assertEquals(existsSync(project.path("scratch.txt")), false);
});

Deno.test("a second run is refused while the first lives, and not after", async () => {
  using project = butProject(
    'test_a() { touch "$SCRATCH"; while [ -e hold ]; do sleep 0.05; done; }',
    { hold: "" },
  );
  const start = async () => {
    const run = project.start([]);
    await until(() => existsSync(project.path("scratch")));
    return run;
  };
  const interrupted = await start();
  const refused = await project.but();
  assertEquals([refused.status, existsSync(project.path("scratch"))], [1, true]);
  assertStringIncludes(refused.stderr, `in use by process ${interrupted.pid}`);
  Deno.kill(interrupted.pid, "SIGINT");
  await interrupted.finished;
  assertEquals(existsSync(project.path("scratch")), false);
  const killed = await start();
  Deno.kill(killed.pid, "SIGKILL");
  await killed.finished;
  Deno.removeSync(project.path("hold"));
  assertEquals((await project.but()).status, 0);
  await until(() => [...Deno.readDirSync(project.tmp)].length === 0);
});

Deno.test("called as but, it prints but's TAP and JSON, and tells the truth", async () => {
  using project = butProject(MIXED);
  const { stdout, stderr, status } = await project.but(["-t"], { stdin: "y\n" });
  assertEquals(status, 1);
  assertEquals(
    stdout,
    "TAP version 13\n1..4\nnot ok 1 Fails\nok 2 Passes\nnot ok 3 Fails\nok 4 Z passes\nFailed 2/4 tests, 50.00% okay\n",
  );
  assertStringIncludes(stderr, "# reason");
  const objects = (await project.but(["--json"])).stdout.trim().split("\n").map((line) =>
    JSON.parse(line)
  );
  assertEquals(objects[0], { id: 0, description: "Fails", function: "ntest_fails", passed: false });
  assertEquals(objects.map(({ passed }) => passed), [false, true, false, true]);
});

Deno.test("but has --verbose, -v and -h", async () => {
  using project = butProject("test_a() { echo chatter; }");
  const [quiet, verbose] = [await project.but(), await project.but(["--verbose"])];
  assertEquals([quiet.status, quiet.stderr, verbose.stderr], [0, "", "# chatter\n"]);
  assertMatch((await project.but(["-v"])).stdout, /^but \(freetail \d/);
  assertStringIncludes((await project.but(["-h"])).stdout, "--json");
});

testWith(["script"], "on a terminal, but asks first", async () => {
  using project = butProject("test_a() { :; }");
  const answer = async (stdin) =>
    (await project.run(["-qec", "./but", "/dev/null"], { program: "script", stdin })).stdout;
  assertMatch(await answer("y\n"), /Run the tests\?[^]*ok 1 A/);
  assertEquals((await answer("n\n")).includes("ok 1"), false);
});
