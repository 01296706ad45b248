import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync } from "@std/fs";
import { titles, verdicts } from "../support/expect.ts";
import { Project, text, until } from "../support/run.ts";

async function runShards(project, count, args = [], prefix = "") {
  for (let index = 1; index <= count; index++) {
    const shard = ["-F", "junit", "--shard", `${index}/${count}`];
    project.write(`${prefix}${index}.xml`, (await project.run([...shard, ...args, "t"])).stdout);
  }
}

Deno.test("merging checks that the reports are the shards of one run", async (t) => {
  using project = new Project({
    "t/a.bats": '@test "a <&> é" { true; }',
    "t/b.bats": '@test b { skip "not today"; }',
  });
  await runShards(project, 3);
  const merge = (...args) => project.run(["--merge-reports", ...args]);
  const refuses = (name, files, cause) =>
    t.step(name, async () => {
      const { status, stderr } = await merge(...files);
      assertEquals(status, 1);
      assertStringIncludes(stderr, cause);
    });

  await t.step("all shards, an empty one among them, in any order", async () => {
    const { status, stdout, stderr } = await merge("3.xml", "2.xml", "1.xml");
    assertEquals([status, stdout + stderr], [0, "1..2\nok 1 a <&> é\nok 2 b # skip not today\n"]);
  });
  await t.step("in every format", async () => {
    for (const format of ["pretty", "tap13", "json", "junit"]) {
      const { status, stdout } = await merge("-F", format, "1.xml", "2.xml", "3.xml");
      assertEquals(status, 0);
      assertStringIncludes(stdout, "not today");
    }
  });
  await refuses("a missing shard, though it was empty", ["1.xml", "2.xml"], "3/3 is missing");
  await refuses("a doubled shard", ["1.xml", "2.xml", "2.xml", "3.xml"], "2/3 is given more than");
  await runShards(project, 1, [], "whole");
  await refuses("a shard of another count", ["1.xml", "whole1.xml"], "is shard 1/1");
  await runShards(project, 3, ["--filter", "b"], "other");
  await refuses("a shard of other tests", ["1.xml", "other2.xml", "3.xml"], "divided the tests");
  project.write("cut.xml", project.read("1.xml").slice(0, -20));
  await refuses("a report that was cut short", ["cut.xml"], "cut.xml is not a whole JUnit report");
  await refuses("no report", [], "needs a JUnit report");
});

Deno.test("failures, retries and tests that never ran survive a merge", async () => {
  using project = new Project({
    "t/a.bats": text`
      @test fails { echo clue; false; }
      @test flaky { BATS_TEST_RETRIES=1; ((BATS_TEST_TRY_NUMBER > 1)); }
    `,
    "t/b.bats": "setup_file() { false; }\n@test never { true; }\n@test nor { true; }",
  });
  await runShards(project, 2);
  const tap = await project.run(["--merge-reports", "1.xml", "2.xml"]);
  assertEquals(tap.status, 1);
  assertEquals(titles(tap.stdout).slice(0, 3), ["fails", "flaky", "setup_file failed"]);
  assertEquals(verdicts(tap.stdout).slice(0, 3), ["not ok", "ok", "not ok"]);
  assertStringIncludes(tap.stdout, "# (in test file t/a.bats, line 1)\n");
  assertStringIncludes(tap.stdout, "# clue\n");

  const casesIn = (xml) => xml.match(/<testcase[^]*?<\/testsuite>/g);
  const junit = await project.run(["--merge-reports", "-F", "junit", "1.xml", "2.xml"]);
  assertEquals(casesIn(junit.stdout), casesIn(project.read("1.xml") + project.read("2.xml")));
});

Deno.test("a shard that was stopped fails the merge, though none of its tests failed", async () => {
  using project = new Project({
    "t/a.bats": "@test a { :; }",
    "t/b.bats": "setup_file() { touch waiting; sleep 60; }\n@test b { :; }",
    "t/c.bats": "@test c { :; }",
  });
  const running = project.start(["-F", "junit", "--shard", "1/1", "t"]);
  await until(() => existsSync(project.path("waiting")));
  Deno.kill(running.pid, "SIGTERM");
  const { stdout } = await running.finished;
  // The file that the signal interrupted would fail the merge by itself.
  project.write("1.xml", stdout.replace(/<testsuite name="b\.bats"[^]*?<\/testsuite>/, ""));
  const merged = await project.run(["--merge-reports", "-F", "dots", "1.xml"]);
  assertEquals([merged.status, merged.stdout], [1, ".-\n\n2 tests, 0 failures, 1 not run\n"]);
});

Deno.test("a merge honours the flags that judge, and refuses those that it cannot", async () => {
  using project = new Project({
    "t/a.bats": text`
      @test skips { skip; }
      @test flaky { BATS_TEST_RETRIES=1; ((BATS_TEST_TRY_NUMBER > 1)); }
    `,
  });
  await runShards(project, 1);
  const merge = async (args, env) => {
    const { status, stderr } = await project.run(["--merge-reports", ...args, "1.xml"], { env });
    return `${status} ${stderr}`;
  };
  assertEquals(await merge([], { BATS_NUMBER_OF_PARALLEL_JOBS: "2" }), "0 ");
  assertMatch(await merge(["--fail-on-skip"]), /^1 .*1 test skipped \(--fail-on-skip\)\n$/);
  assertMatch(await merge(["--fail-on-flaky"]), /^1 .*1 test passed only on a retry/);
  assertMatch(await merge(["-f", "x", "--strict"]), /^1 .*cannot honour --filter, --strict\./);
});

Deno.test("a timeout stays one, and a file keeps its name, through two merges", async () => {
  using project = new Project({ "a.bats": "@test slow { sleep 60; }" });
  const run = async (...args) => (await project.run(args)).stdout;
  project.write("1.xml", await run("-F", "junit", "--timeout", "1", "--shard", "1/1", "."));
  project.write("all.xml", await run("--merge-reports", "-F", "junit", "1.xml"));
  assertStringIncludes(project.read("all.xml"), 'classname="./a.bats"');
  assertEquals(titles(await run("--merge-reports", "all.xml")), ["slow # timeout after 1s"]);
});

Deno.test("a report of several megabytes is read from a pipe", async () => {
  using project = new Project();
  const stdin = `<testsuite>${" ".repeat(3_000_000)}<testcase name="a"/></testsuite>`;
  const { stdout } = await project.run(["--merge-reports", "/dev/stdin"], { stdin });
  assertEquals(stdout, "1..1\nok 1 a\n");
});
