// What starts when: remembered times, locks, sequences and --max-fail.

import { assertEquals, assertMatch } from "@std/assert";
import { copySync } from "@std/fs";
import { titles, verdicts } from "../support/expect.ts";
import { Project, runFile, text } from "../support/run.ts";

const WAYS = [["-j4"], ["--isolate", "-j4"]];

/** `hold` fails if another test holds the name; `meet` passes once N tests have come. */
const HELPERS = text`
  hold() { mkdir "$@"; sleep 0.1; rmdir "$@"; }
  meet() { mkdir -p met/$$; until [ "$(ls met | wc -l)" -ge "$1" ]; do sleep 0.02; done; }
`;

function tagged(name, locks, body) {
  const tags = locks.map((lock) => `freetail:lock:${lock}`).join();
  return `# bats test_tags=${tags}\n@test ${name} { ${body}; }\n`;
}

async function assertAllPass(sources) {
  for (const way of WAYS) {
    using project = new Project();
    sources.forEach((source, at) => project.write(`${at}.bats`, HELPERS + source));
    const { status, stdout } = await project.run(["--timeout", "20", ...way, "."]);
    assertEquals(status, 0, stdout);
  }
}

Deno.test("the file that took longest starts first, and is reported in its place", async () => {
  const source = (name) =>
    `@test ${name} { echo "$PARALLEL_JOBSLOT ${name}" >>started; [ "$SLOW" != ${name} ] || sleep 3; }`;
  using project = new Project(Object.fromEntries([..."abc"].map((n) => [`${n}.bats`, source(n)])));
  await project.run(["."], { env: { SLOW: "c" } });
  for (const way of [["-j2"], ["--isolate", "-j2"]]) {
    // Each run replaces the times, so each starts from a copy of them.
    const state = project.path(`state${way.length}`);
    copySync(project.state, state);
    project.write("started", "");
    const { stdout } = await project.run([...way, "--state-dir", state, "."]);
    assertEquals([titles(stdout), /^1 (.)/m.exec(project.read("started"))[1]], [[..."abc"], "c"]);
  }
});

Deno.test("tests that share a lock never overlap, whatever order they name them in", () => {
  const source = (...locks) =>
    locks.map((each, at) => tagged(`t${at}`, each, `hold ${each.join(" ")}`)).join("");
  return assertAllPass([
    source(["x"], ["x"], ["y"]),
    source(["y"], ["x"]),
    source(["x", "y"], ["x"]),
    source(["y"], ["y", "x"]),
  ]);
});

Deno.test("tests with different locks do overlap", () =>
  assertAllPass([
    tagged("a", ["x"], "meet 3"),
    tagged("b", ["y"], "meet 3"),
    "@test c { meet 3; }",
  ]));

Deno.test("a file's lock covers its hooks, and keeps no other file from starting", async () => {
  const locked = (body) =>
    HELPERS + text`
      # bats file_tags=freetail:lock:port
      setup_file() { mkdir port; }
      teardown_file() { sleep 0.1; rmdir port; }
      @test a { ${body}; }
    `;
  using project = new Project({
    "a.bats": locked("meet 2"),
    "b.bats": locked(":"),
    "c.bats": `${HELPERS}@test c { meet 2; }`,
  });
  const { status, stdout } = await project.run(["--isolate", "-j2", "--timeout", "20", "."]);
  assertEquals(status, 0, stdout);
});

Deno.test("a test tagged freetail:serial runs alone among workers too", () =>
  assertAllPass(Array(3).fill("# bats test_tags=freetail:serial\n@test a { hold x; }")));

const STEPS = ["a", "b", "c", "d", "e", "f"];
const SEQUENCE = `# bats file_tags=freetail:sequence\n${HELPERS}` +
  STEPS.map((name) => `@test ${name} { mkdir x; sleep 0.02; rmdir x; [ "$BAD" != ${name} ]; }\n`)
    .join("");

Deno.test("a sequence runs in order, under --jobs, --shuffle and --repeat", async () => {
  const { status, stdout } = await runFile(SEQUENCE, ["-j4", "--seed", "1", "--repeat", "2"]);
  assertEquals([status, titles(stdout)], [0, [...STEPS, ...STEPS]]);
});

Deno.test("a sequence goes to one shard", async () => {
  using project = new Project({ "a.bats": SEQUENCE, "b.bats": "@test z { :; }" });
  const titlesOf = async (shard) => titles((await project.run(["--shard", shard, "."])).stdout);
  assertEquals([await titlesOf("1/2"), await titlesOf("2/2")], [STEPS, ["z"]]);
});

Deno.test("after a failure the rest of a sequence is not run, and other files are", async () => {
  using project = new Project({
    "a.bats": `${SEQUENCE}teardown_file() { echo '# torn down' >&3; }`,
    "b.bats": "@test z { :; }",
  });
  for (const way of [[], ...WAYS]) {
    const { status, stdout } = await project.run([...way, "."], { env: { BAD: "b" } });
    assertEquals([status, titles(stdout)], [1, ["a", "b", "z"]]);
    assertMatch(
      stdout,
      /^# 4 tests not run: an earlier test of the sequence failed\n# torn down$/m,
    );
  }
});

Deno.test("a sequence goes on after a skip, an expected failure and a retry", async () => {
  const { status, stdout } = await runFile(text`
    # bats file_tags=freetail:sequence
    @test a { skip; }
    # bats test_tags=freetail:xfail
    @test b { false; }
    # bats test_tags=freetail:retries:1
    @test c { [ "$BATS_TEST_TRY_NUMBER" = 2 ]; }
    @test d { :; }
  `);
  assertEquals([status, titles(stdout).at(-1)], [0, "d"]);
});

Deno.test("--max-fail starts no test after that many failures of tests or hooks", async () => {
  using project = new Project({
    "a.bats": "setup_file() { false; }\n@test a { :; }",
    "b.bats": "@test b { false; }\n@test c { :; }\n@test d { false; }\n@test e { :; }",
    "c.bats": "@test f { :; }",
    "d.bats": "@test g { :; }",
  });
  const { status, stdout } = await project.run(["--max-fail", "3", "."]);
  assertEquals([status, verdicts(stdout)], [1, ["not ok", "not ok", "ok", "not ok"]]);
  assertEquals(stdout.match(/^.*not run.*$/gm), [
    "# 1 test not run: --max-fail 3 stopped the run",
    "# 2 tests not run: --max-fail 3 stopped the run",
  ]);
  assertEquals(verdicts((await project.run(["--max-fail", "4", "."])).stdout).length, 7);
  const refused = await project.run(["--max-fail", "0", "."]);
  assertEquals([refused.status, refused.stdout], [1, ""]);
  assertMatch(refused.stderr, /--max-fail/);
});

Deno.test("--max-fail stops every worker, and lets running tests finish", async () => {
  using project = new Project({
    "a.bats": `${HELPERS}teardown_file() { touch failed; }\n@test a { meet 2; false; }`,
    "b.bats":
      `${HELPERS}@test b { meet 2; until [ -e failed ]; do sleep 0.02; done; }\n@test c { :; }`,
    "c.bats": "@test d { :; }",
  });
  const { stdout } = await project.run(["--isolate", "-j2", "--max-fail", "1", "."]);
  assertEquals([titles(stdout), verdicts(stdout)], [["a", "b"], ["not ok", "ok"]]);
});
