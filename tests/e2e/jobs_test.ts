import { assertEquals, assertMatch } from "@std/assert";
import { assertPasses, notes, titles, verdicts } from "../support/expect.ts";
import { Project, text, until } from "../support/run.ts";

/** `meet N` passes only if N tests are in it at once; `alone` only if no other test is running. */
const HELPERS = text`
  setup() { mkdir -p "$BATS_SUITE_TMPDIR/running/$BATS_SUITE_TEST_NUMBER"; }
  teardown() { rmdir "$BATS_SUITE_TMPDIR/running/$BATS_SUITE_TEST_NUMBER"; }
  meet() {
    mkdir -p "$BATS_SUITE_TMPDIR/met/$BATS_SUITE_TEST_NUMBER"
    until [ "$(ls "$BATS_SUITE_TMPDIR/met" | wc -l)" -ge "$1" ]; do sleep 0.02; done
  }
  at_most() { sleep 0.15; [ "$(ls "$BATS_SUITE_TMPDIR/running" | wc -l)" -le "$1" ]; }
`;

function tests(count, body) {
  return HELPERS + Array.from({ length: count }, (_, i) => `@test t${i} { ${body}; }\n`).join("");
}

async function runTwoFiles(source, args) {
  using project = new Project({ "a.bats": source, "b.bats": source });
  const { status, stdout } = await project.run(["--timeout", "30", ...args, "."]);
  assertEquals(status, 0, stdout);
  return stdout;
}

Deno.test("--jobs runs that many tests at once, across and within files, and no more", async () => {
  await runTwoFiles(tests(2, "meet 4"), ["-j", "4"]);
  await runTwoFiles(tests(4, "meet 3; at_most 3"), ["-j", "3"]);
});

Deno.test("--jobs auto runs as many as there are CPUs", async () => {
  const cpus = navigator.hardwareConcurrency;
  await runTwoFiles(tests(cpus, `meet ${cpus}; at_most ${cpus}`), ["-j", "auto"]);
});

Deno.test("parallelism can be limited to files, or to the tests of one", async () => {
  await runTwoFiles(tests(2, "meet 2; at_most 2"), ["-j4", "--no-parallelize-across-files"]);
  const slotted = tests(2, 'meet 2; at_most 2; echo "# note: $PARALLEL_JOBSLOT" >&3');
  assertEquals(notes(await runTwoFiles(slotted, ["-j4", "--no-parallelize-within-files"])), [
    "1",
    "1",
    "2",
    "2",
  ]);
  await assertPasses(
    `setup_file() { BATS_NO_PARALLELIZE_WITHIN_FILE=1; }\n${tests(3, "at_most 1")}`,
    ["-j3"],
  );
});

Deno.test("a test tagged freetail:serial runs alone", () =>
  runTwoFiles(
    `${
      tests(2, "at_most 4")
    }# bats test_tags=freetail:serial\n@test alone { at_most 1; }\n@test z { at_most 4; }`,
    ["-j4"],
  ));

Deno.test("results and FD 3 text keep their order when later tests finish first", async () => {
  const { stdout } = await assertPasses(
    text`
      setup_file() { echo "# open" >&3; }
      teardown_file() { echo "# close" >&3; }
      @test first { until [ -e "$BATS_FILE_TMPDIR/done" ]; do sleep 0.02; done; echo "# 1" >&3; }
      @test second { printf "# 2" >&3; }
      @test third { echo "# 3" >&3; touch "$BATS_FILE_TMPDIR/done"; }
    `,
    ["-j2"],
  );
  assertEquals(
    stdout,
    "1..3\n# open\n# 1\nok 1 first\n# 2\nok 2 second\n# 3\nok 3 third\n# close\n",
  );
});

Deno.test("many jobs give every test its own verdict", async () => {
  const source = Array.from({ length: 60 }, (_, i) => `@test t${i} { [ ${i % 7} != 0 ]; }\n`).join(
    "",
  );
  using project = new Project({ "a.bats": source });
  const { stdout } = await project.run(["-j40", "a.bats"]);
  assertEquals(titles(stdout), Array.from({ length: 60 }, (_, i) => `t${i}`));
  assertEquals(verdicts(stdout), Array.from({ length: 60 }, (_, i) => i % 7 ? "ok" : "not ok"));
});

Deno.test("FD 3 text and --live output appear while the test still runs", async () => {
  for (const [args, label] of [[[], ""], [["-j2"], "\\[1 a\\] "]]) {
    using project = new Project({
      "a.bats": '@test a { echo "# three" >&3; echo plain; until [ -e go ]; do sleep 0.02; done; }',
    });
    const run = project.start(["--live", ...args, "a.bats"]);
    await until(() => run.stdout.includes("# three") && run.stderr.includes("plain"));
    project.write("go", "");
    const { stdout, stderr } = await run.finished;
    assertEquals(stdout, "1..1\n# three\nok 1 a\n");
    assertMatch(stderr, new RegExp(`^${label}plain\n$`));
  }
});
