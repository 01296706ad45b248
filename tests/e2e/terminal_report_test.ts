// What a person sees, in a real terminal.

import { assertEquals, assertMatch, assertNotMatch, assertStringIncludes } from "@std/assert";
import { Project, text } from "../support/run.ts";
import { Screen } from "../support/screen.ts";
import { testWith } from "../support/tools.ts";

const onTerminal = (name, fn) => testWith(["tmux"], name, fn);
const waitsFor = (file) => `until [ -e ${file} ]; do sleep 0.05; done`;

onTerminal("pretty shows the running test, then values and reruns", async () => {
  using project = new Project({
    "a.bats": text`
      @test passes { echo chatter; }
      # bats test_tags=x
      @test fails {
        count=3
        [ "$count" = 4 ]
      }
      @test skips { skip later; }
      # bats test_tags=freetail:retries:1
      @test flaky { [ "$BATS_TEST_TRY_NUMBER" = 2 ]; }
      @test waits { ${waitsFor("go")}; }
    `,
  });
  await using screen = await Screen.open(project, "./freetail a.bats", { columns: 60 });
  await screen.shows(/^ {3}waits +5\/5$/m);
  project.write("go", "");
  assertEquals(
    await screen.final(),
    text`
      a.bats
       ✓ passes
       ✗ fails
         tags: x
         (in test file a.bats, line 5)
           \`[ "$count" = 4 ]' failed
         $count was 3
       - skips (skipped: later)
       ✓ flaky (flaky: passed on try 2)
       ✓ waits

      Failures:
       ✗ fails
         ./freetail a.bats:3

      5 tests, 1 failure, 1 skipped, 1 flaky

      [status 1]`,
  );
});

onTerminal("a diff is coloured by side, in place of the two texts", async () => {
  using project = new Project({
    "a.bats": text`
      bats_load_library bats-support
      bats_load_library bats-assert
      @test differs { assert_equal "$(seq 6)" "$(seq 5; echo six)"; }
    `,
  });
  await using screen = await Screen.open(project, "./freetail a.bats");
  const shown = await screen.final();
  assertMatch(shown, /-- values do not equal --\n +--- expected\n +\+\+\+ actual\n +@@ /);
  assertNotMatch(shown, /lines\):/);
  const coloured = (await screen.text("-e")).replaceAll("\x1b", "␛");
  assertMatch(coloured, /␛\[31m +-six\n.*␛\[32m +\+6\n/);
  const piped = await project.run(["-p", "a.bats"]);
  assertStringIncludes(piped.stdout, "expected (6 lines):");
});

onTerminal("dots wraps at the terminal's width, and spells out only failures", async () => {
  const passing = Array.from({ length: 21 }, (_, at) => `@test t${at} { :; }\n`).join("");
  using project = new Project({ "a.bats": `${passing}@test bad {\nfalse\n}\n@test s { skip; }` });
  await using screen = await Screen.open(project, "./freetail -F dots a.bats", { columns: 20 });
  await screen.final();
  assertEquals(
    await screen.text("-J"),
    text`
      ...................
      ..F
       ✗ bad
         (in test file a.bats, line 23)
           \`false' failed
      s

      Failures:
       ✗ bad
         ./freetail a.bats:22

      23 tests, 1 failure, 1 skipped
      [status 1]`,
  );
});

const LONG = "a name that is too long for a narrow terminal to show";

for (const columns of [40, 120]) {
  onTerminal(`--jobs shows each running test and its time, in ${columns} columns`, async () => {
    using project = new Project({
      "a.bats": text`
        @test first { ${waitsFor("1")}; }
        @test "${LONG}" { ${waitsFor("2")}; }
        @test last {
          false
        }
      `,
    });
    const command = "./freetail -j 2 --stall-notice 1 a.bats";
    await using screen = await Screen.open(project, command, { columns });
    const name = columns === 40 ? `${LONG.slice(0, 30)}.*` : `${LONG}  a.bats +`;
    const both = `\n2 running +0/3 done\n {3}first  a.bats +[1-9]\\d*s\n {3}${name} [1-9]\\d*s$`;
    await screen.shows(new RegExp(`has been running[^]*${both}`));
    project.write("2", "");
    await screen.shows(/\n1 running +2\/3 done\n {3}first {2}a.bats +\d+s$/);
    project.write("1", "");
    await screen.final();
    // The notices came between two drawings of the block, and nothing of that is left.
    assertEquals(
      (await screen.text("-J")).replace(/^freetail: .*\n(?: +\d+ .*\n)*/gm, ""),
      text`
        a.bats
         ✓ first
         ✓ ${LONG}
         ✗ last
           (in test file a.bats, line 4)
             \`false' failed

        Failures:
         ✗ last
           ./freetail a.bats:3
        Passes without --jobs? Try --isolate.

        3 tests, 1 failure

        [status 1]`,
    );
  });
}

onTerminal("the running tests fit a low terminal, and Ctrl-C leaves none behind", async () => {
  const tests = [..."abcd"].map((name) => `@test ${name} { ${waitsFor("never")}; }\n`);
  using project = new Project({ "a.bats": tests.join("") });
  await using screen = await Screen.open(project, "trap : INT; ./freetail -j 4 a.bats", {
    rows: 8,
  });
  await screen.shows(/\n4 running .*\n {3}a .*\n {3}b .*\n {3}and 2 more$/);
  await screen.press("C-c");
  const shown = await screen.final();
  assertStringIncludes(shown, "Received SIGINT");
  assertNotMatch(shown, /running|more|--isolate/);
});

onTerminal("under the name bats, --jobs shows one test and gives no advice", async () => {
  using project = new Project({ "a.bats": `@test a { ${waitsFor("go")}; }\n@test b { false; }` });
  await using screen = await Screen.open(project, "./bats -j 2 a.bats");
  await screen.shows(/^a.bats\n {3}a +1\/2$/);
  project.write("go", "");
  assertNotMatch(await screen.final(), /--isolate/);
});

onTerminal("a failed check shows the end of the last output, and a row reruns alone", async () => {
  using project = new Project({
    "a.bats": text`
      for wanted in 3 0; do
        @test "ends with $wanted" {
          run sh -c 'seq 30; echo no such host >&2; exit 3'
          [ "$status" = "$wanted" ]
        }
      done
    `,
  });
  await using screen = await Screen.open(project, "./freetail a.bats");
  const shown = await screen.final();
  assertMatch(shown, /output ended with:\n(?: {3}\| \d\d\n)+ {3}\| no such host\n/);
  assertStringIncludes(shown, "./freetail a.bats:2:2\n");
  assertMatch((await project.run(["a.bats:2:2"])).stdout, /^1\.\.1\nnot ok 1 ends with 0\n/);
});

onTerminal("a slow listing shows how far it is, and leaves no trace", async () => {
  using project = new Project({
    "a.bats": "[ -e go ] || sleep 1\n@test a { :; }",
    "b.bats": `${waitsFor("go")}\n@test b { :; }`,
  });
  await using screen = await Screen.open(project, "./freetail a.bats b.bats", { columns: 40 });
  await screen.shows(/^Listing tests: 1\/2 files$/);
  project.write("go", "");
  assertMatch(await screen.final(), /^a\.bats\n ✓ a\nb\.bats\n/);
});
