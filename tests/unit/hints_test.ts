import { assertEquals, assertMatch } from "@std/assert";
import { readSource } from "../../src/bash/source.ts";
import { hintsFor } from "../../src/suite/checks/hints.ts";
import { libraryFunctions } from "../../src/suite/checks/libraries.ts";
import { notes } from "../support/expect.ts";
import { Project, runFile } from "../support/run.ts";

function hints(files, failure) {
  using project = new Project(files);
  const source = readSource(project.path("a.bats"));
  return hintsFor({ source, command: "", status: 1, output: "", ...failure }).join("\n");
}

function hintsForMissing(name, file = "") {
  const output = `a.bats: line 2: ${name}: command not found\n`;
  return hints({ "a.bats": file }, { command: name, status: 127, output });
}

Deno.test("the names read from the libraries are the functions that they define", async () => {
  const { stdout } = await runFile(`@test a {
    before=$(compgen -A function)
    for name in support assert file mock; do bats_load_library bats-$name; done
    compgen -A function | grep -vxF "$before" | sed -n 's/^[a-z]/# note: &/p' >&3
  }`);
  assertEquals([...libraryFunctions().keys()].sort(), notes(stdout).sort());
});

Deno.test("a function of a library that is not loaded names the library", () => {
  assertMatch(hintsForMissing("assert_output"), /Add `bats_load_library bats-assert`/);
  assertMatch(hintsForMissing("mock_create"), /bats_load_library bats-mock/);
  assertMatch(
    hintsForMissing("assert_line", "setup_file() { bats_load_library bats-assert; }"),
    /setup_file loads does not reach the tests/,
  );
});

Deno.test("a mistyped assertion names the nearest, of the suite's own too", () => {
  assertMatch(hintsForMissing("assert_ouptut"), /Did you mean `assert_output`/);
  assertMatch(hintsForMissing("asert_tidy", "assert_tidy() { :; }"), /mean `assert_tidy`/);
});

Deno.test("other missing commands, and other failures, get no hint", () => {
  assertEquals(hintsForMissing("kubectl"), "");
  assertEquals(hintsForMissing("assert_nothing_like_it"), "");
  assertEquals(hints({ "a.bats": "" }, { output: "x: assert_line: command not found" }), "");
});

Deno.test("a variable that a top-level declare made local is named where the test used it", () => {
  const files = {
    "a.bats": 'load h\n@test a {\nrun echo "${ports[web]}"\nfalse\n}\n@test b {\nfalse\n}',
    "h.bash": "declare -gA kept\ndeclare -A ports=([web]=80)\ndeclare later\nsetup() { later=1; }",
  };
  assertMatch(hints(files, { line: 4 }), /\(h.bash, line 2\) makes ports local.*`declare -g`/);
  assertMatch(hints(files, { output: "a.bats: line 3: ports: unbound variable" }), /ports local/);
  assertEquals(hints(files, { line: 7, command: '[ "$kept$later$ports_open" ]' }), "");
});
