import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { existsSync } from "@std/fs";
import { isRunning, notes, titles, verdicts } from "../support/expect.ts";
import { Project, text, until } from "../support/run.ts";

const ISOLATE = ["--isolate", "-j2", "--timeout", "30", "."];
const AWAIT = 'await() { until [ -e "$1" ]; do sleep 0.02; done; }\n';

function leftIn(project) {
  return [...Deno.readDirSync(project.tmp)].map(({ name }) => name);
}

/** Both files' first tests are running at once, and each expects `$FOLDER/name` to itself. */
function rivals(folder) {
  const source = (me, other) =>
    AWAIT + text`
      @test ${me}1 {
        echo ${me} >"${folder}/name"; touch ${me}; await ${other}
        [ "$(cat "${folder}/name")" = ${me} ]
      }
      @test ${me}2 { [ "$(cat "${folder}/name")" = ${me} ]; }
    `;
  return { "a.bats": source("a", "b"), "b.bats": source("b", "a") };
}

Deno.test("files that collide under --jobs pass in workers of their own", async () => {
  for (const folder of ["$BATS_TMPDIR", "$TMPDIR", "$BATS_RUN_TMPDIR", "$BATS_SUITE_TMPDIR"]) {
    using project = new Project(rivals(folder));
    const { status, stdout, stderr } = await project.run(ISOLATE);
    assertEquals([status, stderr], [0, ""], stdout);
    assertEquals([stdout, leftIn(project)], ["1..4\nok 1 a1\nok 2 a2\nok 3 b1\nok 4 b2\n", []]);
  }
  using project = new Project(rivals("$BATS_TMPDIR"));
  const plain = await project.run(["-j2", "--no-parallelize-within-files", "."]);
  assertEquals(plain.status, 1);
});

Deno.test("each worker runs the suite hooks, all before any test and after every one", async () => {
  const test = (name) => `@test ${name} { echo "test $OWN" >>log; }\n`;
  using project = new Project({
    "setup_suite.bash": text`
      setup_suite() {
        export OWN=$PARALLEL_JOBSLOT
        [ "$OWN" = 1 ] || sleep 0.3
        echo "setup $OWN" >>log
      }
      teardown_suite() { echo "teardown $OWN" >>log; }
    `,
    "a.bats": `${AWAIT}@test a { await last; sleep 0.3; echo "test $OWN" >>log; }`,
    "b.bats": test("b"),
    "c.bats": `${test("c")}teardown_file() { touch last; }`,
  });
  const { status, stdout } = await project.run(ISOLATE);
  assertEquals([status, titles(stdout)], [0, ["a", "b", "c"]]);
  const log = project.read("log").trim().split("\n");
  assertEquals([log.slice(0, 2).sort(), log.slice(2, 5), log.slice(5).sort()], [
    ["setup 1", "setup 2"],
    ["test 2", "test 2", "test 1"],
    ["teardown 1", "teardown 2"],
  ]);
});

Deno.test("there are as many workers as CPUs, but no more than files", async () => {
  const cpus = navigator.hardwareConcurrency;
  using project = new Project({ "setup_suite.bash": "setup_suite() { echo '# note: up' >&3; }" });
  for (let at = 0; at <= cpus; at++) project.write(`${at}.bats`, "@test a { :; }\n@test b { :; }");
  assertEquals(notes((await project.run(["--isolate", "."])).stdout).length, cpus);
  assertEquals(notes((await project.run(["--isolate", "-j3", "0.bats"])).stdout).length, 1);
});

Deno.test("a suite hook that fails or skips in every worker is reported as in a serial run", async () => {
  for (
    const hooks of [
      "setup_suite() { false; }",
      "setup_suite() { skip why; }",
      "setup_suite() { :; }\nteardown_suite() { false; }",
    ]
  ) {
    const files = { "a.bats": "@test a { :; }", "b.bats": "@test b { :; }" };
    using project = new Project({ "setup_suite.bash": hooks, ...files });
    assertEquals(await project.run(ISOLATE), await project.run(["."]));
  }
});

Deno.test("a suite hook that fails in one worker fails the run", async () => {
  using project = new Project({ "a.bats": "@test a { :; }", "b.bats": "@test b { :; }" });
  const second = '[ "$PARALLEL_JOBSLOT" = 1 ]';
  project.write(
    "setup_suite.bash",
    `setup_suite() { ${second}; }\nteardown_suite() { echo down >>log; }`,
  );
  const setup = await project.run(ISOLATE);
  assertEquals([setup.status, titles(setup.stdout)], [1, ["setup_suite"]]);
  assertMatch(setup.stderr, /setup_suite failed in 1 of 2 workers/);
  assertEquals(project.read("log"), "down\ndown\n");
  project.write("setup_suite.bash", `setup_suite() { :; }\nteardown_suite() { ${second}; }`);
  const teardown = await project.run(ISOLATE);
  assertEquals([teardown.status, verdicts(teardown.stdout)], [1, ["ok", "ok", "not ok"]]);
});

Deno.test("a worker's folders are as open as TMPDIR, and a test's is no longer than ever", async () => {
  using project = new Project({
    "a.bats":
      '@test a { echo "# note: ${#BATS_TEST_TMPDIR} $(ls -ld "$TMPDIR" | cut -c-10)" >&3; }',
  });
  Deno.chmodSync(project.tmp, 0o1777);
  const facts = async (args) => notes((await project.run(args)).stdout)[0].split(" ");
  const [[serial], [isolated, mode]] = [await facts(["."]), await facts(ISOLATE)];
  assert(Number(isolated) <= Number(serial), `${isolated} > ${serial}`);
  assertEquals(mode, "drwxrwxrwt");
});

Deno.test("kept folders of workers are in the one that is named", async () => {
  using project = new Project({ "a.bats": '@test a { touch "$TMPDIR/kept"; }' });
  const { stderr } = await project.run(["--no-tempdir-cleanup", ...ISOLATE]);
  const kept = /^BATS_RUN_TMPDIR: (.*)\n$/.exec(stderr)[1];
  assert([...Deno.readDirSync(kept)].some(({ name }) => existsSync(`${kept}/${name}/kept`)));
});

Deno.test("every worker's leaks are named in one list", async () => {
  const source = (me, other) =>
    `${AWAIT}@test ${me} { sleep 300 3>&- & echo $! >${me}; await ${other}; }`;
  using project = new Project({ "a.bats": source("a", "b"), "b.bats": source("b", "a") });
  const { stderr } = await project.run(["--kill-leaks", ...ISOLATE]);
  assertEquals(stderr.match(/left running/g).length, 1);
  for (const name of ["a", "b"]) {
    const pid = Number(project.read(name));
    assertMatch(stderr, new RegExp(`${pid} sleep 300, from test "${name}"`));
    assert(!isRunning(pid));
  }
});

/** The second worker's test, and so its suite, takes longer to end than the first's. */
async function startBusy(project) {
  const source = (name, delay) =>
    text`
      ${AWAIT}teardown() { sleep ${delay}; echo test >>torn; }
      @test ${name} { touch ${name}; await over; }
    `;
  project.write("a.bats", source("a", 0));
  project.write("b.bats", source("b", 0.5));
  project.write("c.bats", "@test c { touch late; }");
  project.write(
    "setup_suite.bash",
    'setup_suite() { :; }\nteardown_suite() { [ -d "$BATS_SUITE_TMPDIR" ] && echo suite >>torn; }',
  );
  const run = project.start(ISOLATE);
  await until(() => existsSync(project.path("a")) && existsSync(project.path("b")));
  return run;
}

function assertTidy(project) {
  assertEquals(project.read("torn").trim().split("\n").sort(), ["suite", "suite", "test", "test"]);
  assertEquals([leftIn(project), existsSync(project.path("late"))], [[], false]);
}

Deno.test("one signal stops every worker in order", async () => {
  for (const [signal, expected] of [["SIGTERM", 143], ["SIGINT", 1]]) {
    using project = new Project();
    const run = await startBusy(project);
    Deno.kill(run.pid, signal);
    const { status, stdout } = await run.finished;
    assertEquals([status, verdicts(stdout)], [expected, ["not ok", "not ok"]], stdout);
    assertEquals(stdout.match(/aborting/g).length, 1);
    assertTidy(project);
  }
});

Deno.test("killed outright, freetail leaves workers of which the last tidies up", async () => {
  using project = new Project();
  const run = await startBusy(project);
  Deno.kill(run.pid, "SIGKILL");
  await run.finished;
  project.write("over", "");
  await until(() => leftIn(project).length === 0);
  assertTidy(project);
});

Deno.test("the files of a worker whose shell is killed go to the others", async () => {
  using project = new Project({
    "setup_suite.bash": "setup_suite() { export SUITE=$$; }",
    "a.bats": '@test a { kill -KILL "$SUITE"; }',
    "b.bats": `${AWAIT}@test b { await over; }`,
    "c.bats": "@test c { :; }",
    "d.bats": "@test d { :; }",
  });
  const run = project.start(ISOLATE);
  await until(() => /ok 1 a/.test(run.stdout));
  project.write("over", "");
  const { status, stdout } = await run.finished;
  assertEquals(status, 1);
  assertMatch(stdout, /^ok 2 b\nok 3 c\nok 4 d\n/m);
  assertNotMatch(stdout, /^not ok 2/m);
});
