import { assertEquals, assertStringIncludes } from "@std/assert";
import { walkSync } from "@std/fs";
import { titles } from "../support/expect.ts";
import { FREETAIL, Project, text } from "../support/run.ts";

const PASSES = "@test passes { :; }\n";

Deno.test("--last-failed runs what failed in any earlier run", async () => {
  using project = new Project({
    "test/a.bats": "@test passes { :; }\n@test fails { [ -e mended ]; }",
    "test/b.bats": "teardown_file() { [ -e mended ]; }\n@test served { :; }",
  });
  const again = () => project.run(["--last-failed", "test"]);
  assertStringIncludes((await again()).stderr, "no earlier run");
  await project.run(["-f", "passes", "test"]);
  project.write("mended", "");
  assertEquals(titles((await again()).stdout), ["fails", "served"]);
  const { status, stdout, stderr } = await again();
  assertEquals([status, stdout, stderr], [0, "1..0\n", "freetail: no test failed last time\n"]);

  project.write("test/b.bats", "@test served { if; }");
  await project.run(["test"]);
  project.write("test/b.bats", "@test served { :; }");
  assertEquals(titles((await again()).stdout), ["served"]);
});

Deno.test("--last-failed follows a failure to a new title, an old title or another file", async () => {
  using project = new Project({ "test/a.bats": `${PASSES}@test old { :; }` });
  const again = async () => titles((await project.run(["--last-failed", "test"])).stdout);
  await project.run(["test"]);
  project.write("test/a.bats", `${PASSES}@test nubmers { false; }`);
  await project.run(["test"]);
  for (const title of ["numbers", "old"]) {
    project.write("test/a.bats", `${PASSES}@test ${title} { false; }`);
    await project.run(["-f", "passes", "test"]);
    assertEquals(await again(), [title]);
  }
  Deno.renameSync(project.path("test/a.bats"), project.path("test/b.bats"));
  project.write("test/c.bats", PASSES);
  await project.run(["test/c.bats"]);
  assertEquals(await again(), ["passes", "old"]);
});

Deno.test("a failure lasts through runs that skip it, stop before it or do not choose it", async () => {
  using project = new Project({
    "test/a.bats": '@test first { [ -z "$STOP" ]; }',
    "test/b.bats": 'setup_file() { [ -n "$SKIP" ]; }\n@test served { skip; }',
  });
  await project.run(["test"]);
  await project.run(["--abort", "test"], { env: { STOP: "1" } });
  await project.run(["test"], { env: { SKIP: "1" } });
  for (const chosen of [["test/a.bats"], ["-f", "first", "test"]]) {
    const { stderr } = await project.run(["--last-failed", ...chosen]);
    assertEquals(stderr, "freetail: none of these tests failed last time, but 1 other did\n");
  }
  assertEquals((await project.run(["--last-failed", "test"])).status, 1);
});

Deno.test("a failure on a damaged line of the store is not taken for none", async () => {
  using project = new Project({ "test/a.bats": `${PASSES}@test fails { false; }` });
  await project.run(["test"]);
  await project.run(["-f", "passes", "test"]);
  const [{ path }] = walkSync(project.state, { match: [/results$/] });
  Deno.writeTextFileSync(path, Deno.readTextFileSync(path).replace("failed", "fa"));
  assertEquals(titles((await project.run(["--last-failed", "test"])).stdout), ["fails"]);
});

Deno.test("a flaky or skipped test has failed where a flag says so", async () => {
  using project = new Project({
    "test/a.bats": `${PASSES}@test flaky { [ $BATS_TEST_TRY_NUMBER = 2 ]; }\n@test skips { skip; }`,
  });
  const run = async (...flags) =>
    titles((await project.run([...flags, "--retries=1", "test"])).stdout);
  await run();
  assertEquals(await run("--last-failed"), []);
  assertEquals(await run("--last-failed", "--fail-on-flaky"), ["flaky"]);
  assertEquals(await run("--last-failed", "--fail-on-skip"), ["skips # skip"]);
});

Deno.test("a failure is remembered though the run's output is closed, and without its arguments", async () => {
  using project = new Project({
    "test/a.bats": text`
      bats_test_function --description fails -- false "$TOKEN"
      @test later { until [ -e closed ]; do sleep 0.05; done; }
    `,
  });
  const env = { TOKEN: "s3cret" };
  const script = `"${FREETAIL}" test | { grep -q "not ok"; exec <&-; touch closed; }`;
  await project.run(["-c", script], { program: "bash", env });
  assertEquals(titles((await project.run(["--last-failed", "test"], { env })).stdout), ["fails"]);
  const [{ path }] = walkSync(project.state, { match: [/results$/] });
  assertEquals(Deno.readTextFileSync(path).includes(env.TOKEN), false);
});
