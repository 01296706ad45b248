import { assertEquals, assertStringIncludes } from "@std/assert";
import { titles, verdicts } from "../support/expect.ts";
import { Project, text } from "../support/run.ts";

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
