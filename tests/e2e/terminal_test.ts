// What the engine does with a real terminal: the debug shell, and tests that wait for an answer.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync } from "@std/fs";
import { Project, runFile, text } from "../support/run.ts";
import { Screen } from "../support/screen.ts";
import { testWith } from "../support/tools.ts";

testWith(["tmux"], "--debug-shell opens in the failed test, and its timeout waits", async () => {
  using project = new Project({
    "a.bats": text`
      greet() { echo "hello $1"; }
      teardown() { touch "$BATS_CWD/torn$BATS_TEST_NUMBER"; }
      @test fails {
        local list=(one two)
        mkdir "$BATS_TEST_TMPDIR/inner" && cd "$BATS_TEST_TMPDIR/inner"
        false
      }
      @test passes { :; }
    `,
  });
  await using screen = await Screen.open(project, "./freetail --debug-shell --timeout 3 a.bats");
  assertMatch(await screen.shows(/debug inner/), /"fails" failed\n\(in test file a.bats, line 6\)/);
  await screen.press('sleep 4; run greet "${list[1]}"; echo "[$output]"', "Enter");
  await screen.shows(/\[hello two\]/);
  assertEquals(existsSync(project.path("torn1")), false);
  await screen.press("exit", "Enter");
  const shown = await screen.final();
  assertStringIncludes(shown, "2 tests, 1 failure\n");
  assertEquals([existsSync(project.path("torn1")), shown.includes("timeout")], [true, false]);
});

Deno.test("--debug-shell is refused without a terminal, and with --jobs", async () => {
  const refusal = async (...args) => (await runFile("", ["--debug-shell", ...args])).stderr;
  assertStringIncludes(await refusal(), "needs a terminal");
  assertStringIncludes(await refusal("-j2"), "leave out --jobs");
});

if (Deno.build.os === "linux") {
  testWith(
    ["tmux"],
    "a test that is stopped waiting for the terminal is named, with its prompt",
    async () => {
      using project = new Project({
        "a.bats": text`
        ask() { printf 'Go on? '; read -r answer </dev/tty; }
        @test asks { run ask; }
      `,
      });
      await using screen = await Screen.open(project, "./freetail --timeout 3 a.bats", {
        columns: 200,
      });
      const shown = await screen.final();
      assertStringIncludes(shown, 'test "asks" (a.bats:2) is waiting for the terminal in `read`');
      assertStringIncludes(
        shown,
        'stopped while waiting for the terminal in `read`, at the prompt "Go on? "',
      );
    },
  );
}
