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
