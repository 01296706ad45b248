import { assertEquals, assertStringIncludes } from "@std/assert";
import { titles } from "../support/expect.ts";
import { BATS, Project, runFile, text } from "../support/run.ts";

const TAGGED = text`
  @test "plain 1" { :; }
  # bats file_tags=unit
  # bats test_tags=slow
  @test "slow one" {
    :
  }
  @test "quick 2" { :; }
`;

async function chosen(...args) {
  return titles((await runFile(TAGGED, args)).stdout);
}

Deno.test("a folder gives its files in order, and -r those below", async () => {
  const names = ["b.bats", "a.bats", "a/c.bats", ".hidden.bats", "d.spec"];
  using project = new Project(
    Object.fromEntries(names.map((n) => [`t/${n}`, `@test ${n} { :; }`])),
  );
  Deno.symlinkSync("..", project.path("t/a/loop"));
  const found = async (args, env) => titles((await project.run([...args, "t"], { env })).stdout);
  assertEquals(await found([]), ["a.bats", "b.bats"]);
  assertEquals(await found(["-r"]), [".hidden.bats", "a.bats", "a/c.bats", "b.bats"]);
  assertEquals(await found([], { BATS_FILE_EXTENSION: "spec" }), ["d.spec"]);
});

Deno.test("filters are POSIX regular expressions", async () => {
  assertEquals(await chosen("-f", "[[:digit:]]$"), ["plain 1", "quick 2"]);
  assertEquals(await chosen("-f", "[[:digit:]]", "--negative-filter", "^(p|z)"), ["quick 2"]);
});

Deno.test("tag filters combine with and, or and not", async () => {
  assertEquals(await chosen("--filter-tags", "unit,!slow"), ["quick 2"]);
  assertEquals(await chosen("--filter-tags", "slow", "--filter-tags", ""), ["plain 1", "slow one"]);
});

Deno.test("FILE:LINE runs the test around that line", async () => {
  using project = new Project({ "a.bats": TAGGED });
  assertEquals(titles((await project.run(["a.bats:5", "a.bats:1"])).stdout), [
    "slow one",
    "plain 1",
  ]);
});

Deno.test("FILE:LINE:ROW runs one turn of a loop, unless a file has such a name", async () => {
  const loop = 'for n in a b; do\n  @test "row $n" { :; }\ndone\n';
  using project = new Project({ "a.bats": loop, "b.bats": loop, "b.bats:2": "@test odd { :; }" });
  assertEquals(titles((await project.run(["a.bats:2:2", "b.bats:2:1"])).stdout), ["row b", "odd"]);
  assertStringIncludes((await project.run(["a.bats:2:0"])).stderr, "rows are counted from 1");
});

Deno.test("--count and --list run nothing", async () => {
  const source = `setup_file() { exit 1; }\n${TAGGED}`;
  assertEquals((await runFile(source, ["-c", "--filter-tags", "unit"])).stdout, "2\n");
  const { stdout, status } = await runFile(source, ["--list", "-f", "slow"]);
  assertEquals([status, stdout.trimEnd().split("\n").length], [0, 1]);
  for (const part of ["a.bats:5", "slow one", "unit"]) assertStringIncludes(stdout, part);
});

Deno.test("bats:focus narrows the run and fails it, unless that is switched off", async () => {
  const source = `# bats test_tags=bats:focus\n${TAGGED}`;
  const focused = await runFile(source);
  assertEquals([focused.status, focused.stdout], [1, "1..1\nok 1 plain 1\n"]);
  assertEquals((await runFile(source, [], { env: { BATS_NO_FAIL_FOCUS_RUN: "1" } })).status, 0);
});

const MIXED = '@test "good" { :; }\n@test "bad one?" { false; }\n';

Deno.test("--filter-status picks by the last run, even one in the same second", async () => {
  using project = new Project({ "a.bats": MIXED });
  const withStatus = async (status) =>
    titles((await project.run(["--filter-status", status, "."])).stdout);
  assertStringIncludes(
    (await project.run(["--filter-status", "failed", "."])).stderr,
    "create this folder",
  );
  Deno.mkdirSync(project.path(".bats/run-logs"), { recursive: true });
  assertEquals(await withStatus("failed"), ["good", "bad one?"]);
  assertEquals(await withStatus("failed"), ["bad one?"]);
  assertEquals(await withStatus("failed"), ["bad one?"]);
  await project.run(["."]);
  project.write("a.bats", `${MIXED}@test new { :; }`);
  assertEquals(await withStatus("missed"), ["new"]);
  await project.run(["."]);
  assertEquals(await withStatus("passed"), ["good", "new"]);
});

Deno.test("bats and freetail read each other's run logs", async () => {
  for (const [writer, reader] of [[{ program: BATS }, {}], [{}, { program: BATS }]]) {
    using project = new Project({ "a.bats": MIXED, ".bats/run-logs/.keep": "" });
    await project.run(["a.bats"], writer);
    const { stdout } = await project.run(["--filter-status", "failed", "a.bats"], reader);
    assertEquals(titles(stdout), ["bad one?"]);
  }
});
