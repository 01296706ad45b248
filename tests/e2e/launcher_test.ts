import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { assertPasses, verdicts } from "../support/expect.ts";
import { FREETAIL, Project, text } from "../support/run.ts";

const PASSING = { "a.bats": "@test one { true; }\n" };

/** Runs `script` in bash with the executable as `$0`. */
function inShell(project, script, env) {
  return project.run(["-c", script, FREETAIL], { program: "/bin/bash", env });
}

Deno.test("the self-extracting form looks after its cache", async (t) => {
  using project = new Project(PASSING);
  const env = { FREETAIL_CACHE: project.path("a cache") };
  const names = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

  await t.step("simultaneous first starts all succeed, and leave one copy", async () => {
    const results = await Promise.all([1, 2, 3].map(() => project.run(["a.bats"], { env })));
    for (const { stdout, stderr } of results) assertEquals(stdout + stderr, "1..1\nok 1 one\n");
    assertMatch(names(env.FREETAIL_CACHE).join(" "), /^deno-\S+ freetail-\S+$/);
  });

  await t.step("a file that was cleaned away is unpacked again, and Deno is not", async () => {
    const [deno, program] = names(env.FREETAIL_CACHE).map((n) => `${env.FREETAIL_CACHE}/${n}`);
    const before = Deno.statSync(deno).ino;
    Deno.removeSync(`${program}/freetail.mjs`);
    assertEquals((await project.run(["a.bats"], { env })).status, 0);
    assertEquals(Deno.statSync(deno).ino, before);
  });

  await t.step("the program starts without loading Deno's slow Node layer", async () => {
    const [deno, program] = names(env.FREETAIL_CACHE).map((n) => `${env.FREETAIL_CACHE}/${n}`);
    const { stderr } = await project.run(["run", "-A", `${program}/freetail.mjs`, "a.bats"], {
      program: deno,
      env: { DENO_LOG_LAZY_LOAD: "1" },
    });
    assertStringIncludes(stderr, "ext:deno_process/");
    assertEquals(stderr.match(/ node:process .*/), null);
  });

  await t.step("a cache that was moved still gives tests a working bats", async () => {
    Deno.renameSync(env.FREETAIL_CACHE, project.path("moved"));
    await assertPasses("@test nested { bats --version; }", [], {
      env: { FREETAIL_CACHE: project.path("moved") },
    });
  });
});

Deno.test("a cache that cannot be made is an error that names the variable", async () => {
  using project = new Project(PASSING);
  const env = { FREETAIL_CACHE: project.path("a.bats/cache") };
  const { status, stderr } = await project.run(["a.bats"], { env });
  assertEquals(status, 1);
  assertStringIncludes(stderr, `  ${env.FREETAIL_CACHE}\nSet FREETAIL_CACHE to`);
});

Deno.test("a download that was cut short says so", async () => {
  using project = new Project();
  const { status, stderr } = await inShell(
    project,
    'head -c 100000 "$0" >short; chmod +x short; ./short --version',
    { FREETAIL_CACHE: project.path("cache") },
  );
  assertEquals(status, 1);
  assertStringIncludes(stderr, "short is incomplete");
});

Deno.test("a link in place of the private folder is passed over", async () => {
  using project = new Project({ "planted/.keep": "" });
  Deno.mkdirSync(project.path("xdg"));
  Deno.symlinkSync(project.path("planted"), project.path("xdg/freetail"));
  const env = { XDG_CACHE_HOME: project.path("xdg"), FREETAIL_CACHE: "" };
  assertEquals((await project.run(["--version"], { env })).status, 0);
  assertEquals([...Deno.readDirSync(project.path("planted"))].length, 1);
  assertEquals(Deno.statSync(`${project.tmp}/freetail-${Deno.uid()}`).mode & 0o777, 0o700);
});

Deno.test("bats in a test is this program, and unpacks nothing into a new HOME", () =>
  assertPasses(text`
    @test nested {
      export HOME=$BATS_TEST_TMPDIR TMPDIR=$BATS_TEST_TMPDIR
      unset FREETAIL_CACHE
      [ "$(bats --version)" = "Bats 1.14.0" ]
      [ -z "$(ls -A "$HOME")" ]
    }
  `));

Deno.test("the user's settings for Deno and Node reach tests, and do not disturb us", async () => {
  const env = {
    DENO_DIR: "/nowhere",
    DENO_V8_FLAGS: "--help",
    DENO_COVERAGE_DIR: "coverage",
    DENO_NO_UPDATE_CHECK: "",
    NODE_OPTIONS: "--require ./missing.js",
    NODE_CHANNEL_FD: "0",
    NO_COLOR: "1",
    OTEL_DENO: "two\nlines",
  };
  using project = new Project({
    "a.bats": "@test env { env -0 >seen; }",
    "deno.json": "{",
    "package.json": "{",
    "home/.npmrc": "registry=::\n",
  });
  const cache = Deno.env.get("FREETAIL_CACHE") ?? `${Deno.env.get("HOME")}/.cache/freetail`;
  const home = project.path("home");
  const result = await project.run(["a.bats"], {
    env: { ...env, HOME: home, FREETAIL_CACHE: cache },
  });
  assertEquals(result.stdout + result.stderr, "1..1\nok 1 env\n");
  const seen = project.read("seen").split("\0")
    .filter((entry) => /^(DENO_|NODE_|NO_COLOR|OTEL_|HOME=|FREETAIL_LAUNCH|_ft_)/.test(entry));
  const expected = Object.entries({ ...env, HOME: home }).map((pair) => pair.join("="));
  assertEquals(seen.sort(), expected.sort());
});

Deno.test("exported shell options do not break the launcher, even on a first start", async () => {
  using project = new Project();
  const { status, stdout, stderr } = await project.run(["--version"], {
    env: {
      SHELLOPTS: "allexport:errexit:keyword:noclobber:noglob:nounset:pipefail:xtrace",
      FREETAIL_CACHE: project.path("cache"),
    },
  });
  assertEquals([status, stderr], [0, ""]);
  assertMatch(stdout, /^freetail /);
});

Deno.test("tests get the caller's process id, functions and limit on open files", async () => {
  using project = new Project({
    "a.bats": text`
      @test pid { [ "$BATS_ROOT_PID" = "$CALLER" ]; }
      @test function { [ "$(greet)" = hello ]; }
      @test limit { [ "$(ulimit -Sn)" = 333 ]; }
    `,
  });
  const script = 'greet() { echo hello; }; export -f greet; ulimit -Sn 333; CALLER=$$ exec "$0" .';
  // Versions of bash differ in how they export a function.
  const { stdout } = await inShell(project, script, { FREETAIL_SHELL: "/bin/bash" });
  assertEquals(verdicts(stdout), ["ok", "ok", "ok"], stdout);
});

Deno.test("with no bash on PATH, the program starts and says so itself", async () => {
  using project = new Project(PASSING);
  const env = { PATH: project.dir, FREETAIL_SHELL: "" };
  const { status, stderr } = await project.run(["a.bats"], { env });
  assertEquals(status, 1);
  assert(/^Error: .*bash/.test(stderr), stderr);
});

Deno.test("the source runs without a build, and tests still find bats", async () => {
  using project = new Project({ "a.bats": '@test x { [ "$(bats -v)" = "Bats 1.14.0" ]; }' });
  const main = new URL("../../main.ts", import.meta.url).href;
  const result = await project.run(["run", "-A", main, "a.bats"], { program: Deno.execPath() });
  assertEquals(result.stdout, "1..1\nok 1 x\n", result.stderr);
});
