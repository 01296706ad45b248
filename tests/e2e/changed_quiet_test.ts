// --changed must leave out what a day's work does not touch.

import { assertEquals } from "@std/assert";
import { Recorded, test, testInGit, testsOf } from "../support/recorded.ts";
import { text } from "../support/run.ts";

test("an edit selects the tests that opened the file, and a README none", async () => {
  using project = await Recorded.of({
    "README.md": "one",
    "data": "7",
    "tool": "#!/usr/bin/env bash\necho",
    "test/a.bats": "setup() { chmod +x tool; }\n" +
      testsOf({ reads: "cat data", other: "[ -f README.md ]; ./tool" }),
  });
  assertEquals(await project.reasonsAfter("README.md", "one", "two"), {});
  assertEquals(await project.reasonsAfter("data", "7", "8"), { reads: "data changed" });
  project.write("test/more/b.bats", testsOf({ added: ":" }));
  assertEquals(await project.reasons(["-r"]), { added: "it is new" });
});

test("an added function selects the tests that could call or list it", async () => {
  using project = await Recorded.of({
    "lib.bash": text`
      plain() { sort </dev/null; }
      dispatch() { "cmd_$1" || true; }
      # More.
    `,
    "test/a.bats": "load ../lib\n" + testsOf({
      plain: "plain",
      dispatches: "dispatch x",
      lists: "declare -F",
      joins: 'x=una; bash -c ". ./lib.bash; ${x}me"',
      posix: "set -o posix",
    }),
  });
  const chosenBy = (name) => project.chosenAfter("lib.bash", "# More.", `${name}() { :; }`);
  assertEquals(await chosenBy("unheard_of"), ["lists", "joins"]);
  assertEquals(await chosenBy("with-dash"), ["lists", "joins", "posix"]);
  assertEquals(await chosenBy("sort"), ["plain", "lists", "joins"]);
  assertEquals(await chosenBy("cmd_new"), ["dispatches", "lists", "joins"]);
  for (const name of ["teardown", "batslib_err"]) {
    assertEquals((await chosenBy(name)).length, 5, name);
  }
});

test("the variables of editors, hooks and npm select only the tests whose code names them", async () => {
  using project = await Recorded.of({
    "tool": '#!/bin/sh\necho "$INIT_CWD"',
    "../node_modules/.bin/lint-js": "#!/bin/sh",
    "test/a.bats": testsOf({
      sh: "./tool",
      prefix: "echo ${!VSCODE_@}",
      commits: "command -v git || true",
      lints: "kind=js; command -v lint-$kind || true",
      lists: "env 2>/dev/null | sort",
      filters: "env | grep ^VS || true",
      other: ":",
    }),
  });
  const chosenBy = async (env) => Object.keys(await project.reasons([], { env }));
  assertEquals(await chosenBy({ npm_lifecycle_event: "test", PS1: "$", NVIM: "1" }), ["lists"]);
  assertEquals(await chosenBy({ INIT_CWD: "/" }), ["sh", "lists"]);
  assertEquals(await chosenBy({ VSCODE_PID: "1" }), ["prefix", "lists", "filters"]);
  assertEquals(await chosenBy({ GIT_INDEX_FILE: ".git/index" }), ["commits", "lists"]);
  const withFolder = (name) => ({ PATH: `${project.path(name)}:${Deno.env.get("PATH")}` });
  assertEquals(await chosenBy(withFolder("../node_modules/.bin")), ["lints"]);
  assertEquals((await chosenBy(withFolder("../bin"))).length, 7);
});

test("a file of which no test need run is not evaluated, unless that could show more", async () => {
  const evaluated = 'echo "$BATS_TEST_FILENAME" >>"$BATS_TMPDIR/../evaluated"\n';
  using project = await Recorded.of({
    "test/plain.bats": evaluated + "unused() { :; }\n" + testsOf({ plain: ":" }),
    "test/made.bats": evaluated + testsOf({ declared: ":" }) + "bats_test_function -- true",
  });
  project.write("../evaluated", "");
  assertEquals((await project.changed()).stdout, "1..0\n# 3 tests left out as unchanged\n");
  assertEquals(project.read("../evaluated"), `${project.path("test/made.bats")}\n`);
  project.edit("test/plain.bats", ":;", "[[ a b ]];");
  assertEquals((await project.changed()).status, 1);
});

testInGit("records survive a return to a branch, and a checkout at another path", async () => {
  using project = await Recorded.inGit({
    "data": "0",
    "test/a.bats": testsOf({ one: "cat data" }),
  });
  await project.sh("git checkout -qb edits");
  for (
    const edit of ["echo 1 >data", "echo 2 >data", "echo 3 >data", "echo 4 >data", "touch new"]
  ) {
    await project.sh(`${edit}; git add -A; git commit -qm edit`);
    assertEquals((await project.changed()).stdout, "1..1\nok 1 one\n");
  }
  await project.sh("git checkout -q main; git clone -q . ../second; git clone -q . '../a space'");
  assertEquals(await project.reasons(), {});
  const reasonsIn = (name) => project.reasons([], { cwd: project.path(name) });
  assertEquals(await reasonsIn("../second"), {});
  assertEquals(await reasonsIn("../a space"), { one: "the project's path changed" });
  project.write("../second/data", "5");
  assertEquals(await reasonsIn("../second"), { one: "data changed" });
});

testInGit("what was ignored counts again without its --changed-ignore", async () => {
  const files = {
    ".gitignore": "out\n",
    "out/a": "1",
    "test/a.bats": testsOf({ one: "cat out/a" }),
  };
  using project = await Recorded.inGit(files, "", ["--changed-ignore", "a"]);
  project.write("out/a", "2");
  assertEquals(await project.reasons(), {});
  project.flags = [];
  assertEquals(await project.reasons(), { one: "--changed-ignore a changed" });
});
