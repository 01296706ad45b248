import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync } from "@std/fs";
import { isRunning, notes, titles, verdicts } from "../support/expect.ts";
import { FREETAIL, Project, runFile, text, until } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const pidsIn = (project) => project.read("pids").trim().split("\n");

testWith(["ps"], "a timeout ends the test and all it started, and runs the teardown", async () => {
  using project = new Project({
    "a.bats": text`
      teardown() { echo "# note: \${BATS_TIMED_OUT-no}" >&3; }
      @test "orphans" {
        sh -c 'sleep 300 & echo $! >>pids' >/dev/null 2>&1 3>&- 4>&-
        env -i sh -c '/bin/sleep 300 & echo $! >>pids' >/dev/null 2>&1
        sleep 300
      }
      @test "ignores TERM" { trap '' TERM; run sh -c 'echo $$ >>pids; sleep 300'; }
      @test "own EXIT trap" { trap : EXIT; while :; do :; done; }
      @test "quick" { :; }
    `,
  });
  const { stdout } = await project.run(["-j4", "a.bats"], { env: { BATS_TEST_TIMEOUT: "2" } });
  assertEquals(titles(stdout).map((title) => title.endsWith("# timeout after 2s")), [
    true,
    true,
    true,
    false,
  ]);
  assertStringIncludes(stdout, "line 5)\n#   `sleep 300' failed due to timeout");
  assertEquals(notes(stdout), ["1", "1", "1", "no"]);
  assertEquals(pidsIn(project).filter(isRunning), []);
});

Deno.test("a teardown that hangs after a timeout is killed", async () => {
  const { stdout } = await runFile("teardown() { sleep 300; }\n@test a { sleep 300; }", [
    "--timeout=1",
    "--hook-timeout=2",
  ]);
  assertEquals(titles(stdout), ["a # timeout after 1s"]);
});

Deno.test("a test's tag wins over BATS_TEST_TIMEOUT, and that over --timeout", async () => {
  using project = new Project({
    "a.bats": "@test default { sleep 300; }",
    "b.bats":
      "BATS_TEST_TIMEOUT=2\n@test own { sleep 300; }\n# bats test_tags=freetail:timeout:3\n@test tag { sleep 300; }",
  });
  assertEquals(titles((await project.run(["-j3", "--timeout", "1", "."])).stdout), [
    "default # timeout after 1s",
    "own # timeout after 2s",
    "tag # timeout after 3s",
  ]);
});

Deno.test("--hook-timeout covers file hooks, suite hooks and top-level code", async () => {
  const stuck = async (files) => {
    using project = new Project({ "a.bats": "@test a { :; }", ...files });
    const { status, stdout, stderr } = await project.run(["--hook-timeout", "1", "."]);
    assertEquals(status, 1);
    return stdout + stderr;
  };
  const reports = await Promise.all([
    stuck({ "b.bats": "setup_file() { sleep 300; }\n@test b { :; }" }),
    stuck({ "b.bats": "teardown_file() { sleep 300; }\n@test b { :; }" }),
    stuck({ "setup_suite.bash": "setup_suite() { sleep 300; }" }),
    stuck({ "setup_suite.bash": "setup_suite() { :; }\nteardown_suite() { sleep 300; }" }),
    stuck({ "b.bats": "sleep 300\n@test b { :; }" }),
  ]);
  for (const report of reports) assertMatch(report, /sleep 300.*' failed due to timeout/);
});

const LEAKY = text`
  setup_file() { sleep 301 & echo $! >>pids; }
  @test "starts a server" { sleep 302 & echo $! >>pids; }
  @test "uses it" { kill -0 $(<pids); }
`;

testWith(
  ["ps"],
  "a leaked process stays alive, is named, and holds no pipe of the caller's",
  async () => {
    using project = new Project({ "a.bats": LEAKY });
    const { status, stderr } = await project.run(["a.bats"]);
    const survivors = pidsIn(project).filter(isRunning);
    survivors.forEach((pid) => Deno.kill(Number(pid)));
    assertEquals([status, survivors.length], [0, 2]);
    assertStringIncludes(stderr, `${survivors[0]} sleep 301, from the hooks of a.bats`);
    assertStringIncludes(
      stderr,
      `${survivors[1]} sleep 302, from test "starts a server" (a.bats:2)`,
    );
  },
);

testWith(["ps"], "--kill-leaks ends them, and no other process", async () => {
  using project = new Project({ "a.bats": LEAKY });
  const bystander = new Deno.Command("sleep", { args: ["302"] }).spawn();
  const { status } = await project.run(["--kill-leaks", "a.bats"]);
  const spared = isRunning(bystander.pid);
  bystander.kill();
  await bystander.status;
  assertEquals([status, spared, pidsIn(project).filter(isRunning)], [0, true, []]);
});

Deno.test("a stalled test is named with what it waits for", async () => {
  using project = new Project({
    "a.bats": "@test slow { sh -c 'until [ -e go ]; do sleep 0.05; done'; }",
  });
  const run = project.start(["--stall-notice", "1", "a.bats"]);
  await until(() => run.stderr.includes("until"));
  project.write("go", "");
  const { status, stderr } = await run.finished;
  assertEquals(status, 0);
  assertMatch(
    stderr,
    /test "slow" \(a.bats:1\) has been running for 1 second, waiting for:\n +\d+ sh -c until/,
  );
});

const STOPPABLE = {
  "setup_suite.bash": "setup_suite() { :; }\nteardown_suite() { echo suite >>torn; }",
  "a.bats": text`
    teardown() { echo test >>torn; }
    teardown_file() { echo file >>torn; }
    @test finished { :; }
    @test running { sh -c 'echo $$ >pids; while [ -e pids ]; do sleep 0.05; done'; }
    @test waiting { touch late; }
  `,
  "b.bats": "@test unopened { touch late; }",
};

async function startStoppable(project, args = [], options = {}) {
  const run = project.start([...args, "."], options);
  await until(() => existsSync(project.path("pids")) && project.read("pids") !== "");
  return run;
}

for (const [signal, expected] of [["SIGINT", 1], ["SIGTERM", 143], ["SIGHUP", 129]]) {
  testWith(
    ["ps", "setsid"],
    `${signal} stops the run in order, sent to us or to the group`,
    async () => {
      for (const toGroup of [false, true]) {
        using project = new Project(STOPPABLE);
        const args = [FREETAIL, "--report-formatter", "junit", "-o", "."];
        const run = await startStoppable(project, args, { program: "setsid" });
        Deno.kill(toGroup ? -run.pid : run.pid, signal);
        const { status, stdout } = await run.finished;
        assertEquals([status, verdicts(stdout)], [expected, ["ok", "not ok"]]);
        assertEquals(project.read("torn"), "test\ntest\nfile\nsuite\n");
        assertEquals(project.read("report.xml").match(/<testcase /g).length, 4);
        assertEquals([pidsIn(project).filter(isRunning), [...Deno.readDirSync(project.tmp)]], [
          [],
          [],
        ]);
        assert(!existsSync(project.path("late")));
      }
    },
  );
}

testWith(["ps"], "a second signal ends the run at once", async () => {
  using project = new Project({
    "a.bats": "teardown() { sh -c 'echo $$ >pids; sleep 300'; }\n@test a { :; }",
  });
  const run = await startStoppable(project);
  const insisting = setInterval(() => isRunning(run.pid) && Deno.kill(run.pid, "SIGTERM"), 300);
  const { status } = await run.finished;
  clearInterval(insisting);
  assertEquals([status, pidsIn(project).filter(isRunning), [...Deno.readDirSync(project.tmp)]], [
    143,
    [],
    [],
  ]);
});

Deno.test("killed outright, freetail leaves shells that tidy up and start no more tests", async () => {
  using project = new Project(STOPPABLE);
  const run = await startStoppable(project);
  Deno.kill(run.pid, "SIGKILL");
  await run.finished;
  Deno.removeSync(project.path("pids"));
  await until(() => [...Deno.readDirSync(project.tmp)].length === 0);
  assertEquals([project.read("torn"), existsSync(project.path("late"))], [
    "test\ntest\nfile\nsuite\n",
    false,
  ]);
});

Deno.test("a closed pipe ends the run quietly", async () => {
  using project = new Project({
    "a.bats": "@test a { until [ -e closed ]; do sleep 0.02; done; }\n@test b { sleep 300; }",
  });
  const script = '"$0" a.bats | { read -r plan; exec <&-; touch closed; }; exit "${PIPESTATUS[0]}"';
  const { status, stderr } = await project.run(["-c", script, FREETAIL], { program: "bash" });
  assertEquals([status, stderr, [...Deno.readDirSync(project.tmp)]], [141, "", []]);
});

Deno.test({
  name: "a full disk under the report is an error",
  ignore: !existsSync("/dev/full"),
  async fn() {
    using project = new Project({ "a.bats": "@test a { :; }" });
    const { status, stderr } = await project.run(["-c", '"$0" a.bats >/dev/full', FREETAIL], {
      program: "bash",
    });
    assertEquals([status, stderr], [
      1,
      "Error: cannot write to standard output: No space left on device\n",
    ]);
  },
});

testWith(["unshare", "mount"], "a full temporary folder is an error", async () => {
  using project = new Project({
    "a.bats":
      '@test a { cat /dev/zero >"$BATS_FILE_TMPDIR/fill" || :; }\n@test b { :; }\n@test c { :; }',
  });
  const script = 'mount -t tmpfs -o size=1m none "$TMPDIR" && exec "$0" a.bats';
  const { status, stderr } = await project.run(["-rm", "sh", "-c", script, FREETAIL], {
    program: "unshare",
  });
  assertEquals(status, 1);
  assertStringIncludes(stderr, "No space left on device");
});
