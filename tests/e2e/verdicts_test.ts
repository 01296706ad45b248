import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { notes, verdicts } from "../support/expect.ts";
import { Project, runFile, text } from "../support/run.ts";

const TEARDOWN =
  'teardown() { { /bin/echo "$BATS_TEST_NUMBER" >>"$BATS_CWD/torn"; } 2>/dev/null; }\n';

/** Runs each deed as a test, and once more followed by a failure. Every one must be torn down. */
async function assertSurvives(deeds, args = []) {
  const source = deeds.map((deed, i) =>
    `@test p${i} {\n${deed}\n}\n@test f${i} {\n${deed}\n/bin/sh -c 'exit 3'\n}\n`
  );
  using project = new Project({ "a.bats": TEARDOWN + source.join("") });
  const { stdout } = await project.run([...args, "a.bats"]);
  assertEquals(verdicts(stdout), deeds.flatMap(() => ["ok", "not ok"]), stdout);
  assertEquals(
    stdout.match(/`\/bin\/sh -c 'exit 3'' failed with status 3$/gm)?.length,
    deeds.length,
    stdout,
  );
  assertEquals(project.read("torn").trim().split("\n").length, deeds.length * 2);
  assertEquals(stdout.includes("mock called"), false, stdout);
  assertEquals([...Deno.readDirSync(project.tmp)], []);
}

Deno.test("a test may do anything to its descriptors", async () => {
  const deeds = [
    "exec 3>&-",
    'exec 3>"$BATS_TEST_TMPDIR/log" 4<&- 9>/dev/null',
    "exec >&- 2>&- <&-",
    'for fd in {3..70}; do eval "exec $fd>/dev/null"; done',
  ];
  await assertSurvives(deeds);
  await assertSurvives(deeds, ["-j2"]);
});

Deno.test("a test may change its shell's settings", () =>
  assertSurvives([
    "PATH=; run /bin/echo a",
    "IFS=0123456789t; set -uCf -o pipefail; run /bin/echo a",
    "set -o posix",
    "set -a; shopt -s nocasematch nullglob extglob; run /bin/echo a",
    "readonly line=1 i=1 file=1 name=1 REPLY=1 result=1; run /bin/echo a",
    "trap : ERR DEBUG RETURN",
    "umask 777; cd /",
  ]));

Deno.test("a test may redefine builtins and commands", () =>
  assertSurvives(
    [
      "printf echo read rm cat date mkdir",
      "exit trap source eval",
      "exec kill wait cd test command declare type",
    ]
      .map((names) =>
        names.split(" ").map((name) => `${name}() { builtin echo mock called; }`).join("; ")
      )
      .map((mocks) => `${mocks}; run /bin/echo a; [ "$output" = a ]`)
      .concat("builtin() { :; }"),
  ));

Deno.test("a test may remove or lock its folders", () =>
  assertSurvives([
    'cd "$BATS_TEST_TMPDIR"; rm -rf "$PWD"',
    'rm -rf "$BATS_RUN_TMPDIR"',
    'mkdir -p "$BATS_TEST_TMPDIR/a/b"; chmod 0 "$BATS_TEST_TMPDIR/a"',
  ]));

Deno.test("a test may print what looks like TAP", () =>
  assertSurvives(["printf 'ok 9\\nnot ok 9\\n1..9\\nno newline' >&3", "echo 'ok 9 on stdout'"]));

Deno.test("a test's own EXIT trap runs when it fails, before the teardown", async () => {
  const { stdout } = await runFile(text`
    teardown() { echo "# note: teardown" >&3; }
    setup() { trap 'echo "# note: own $?" >&3; exit 0' EXIT; }
    @test passes { :; }
    @test fails { false; }
    @test exits { exit 5; }
    @test skips { skip; }
  `);
  assertEquals(verdicts(stdout), ["ok", "not ok", "not ok", "skip"]);
  assertEquals(notes(stdout), ["teardown", "own 1", "teardown", "own 5", "teardown", "teardown"]);
});

Deno.test("a test that takes both the ERR and the EXIT trap keeps its line and teardown", async () => {
  const { stdout } = await runFile(text`
    teardown() { echo "# note: teardown" >&3; }
    @test fails {
      trap 'echo "# note: own" >&3' ERR EXIT
      [ a = b ]
      :
    }
    @test skips { trap 'echo "# note: own" >&3' ERR EXIT; skip; }
    @test subshell { (trap 'echo "# note: inner" >&3' ERR EXIT); }
    @test clears { trap - EXIT ERR; false; }
  `);
  assertEquals(verdicts(stdout), ["not ok", "skip", "ok", "not ok"]);
  assertEquals(notes(stdout).join(" "), "own own teardown teardown inner teardown teardown");
  assertStringIncludes(stdout, "line 4)\n#   `[ a = b ]' failed\n");
});

Deno.test("a helper's EXIT trap and exit do not cost the teardown", async () => {
  using project = new Project({
    "lib.bash": "trap 'echo \"# note: own\" >&3' EXIT\ndie() { exit 1; }",
    "a.bats":
      'setup() { load lib; }\nteardown() { echo "# note: teardown" >&3; }\n@test a { die; }',
  });
  assertEquals(notes((await project.run(["a.bats"])).stdout), ["own", "teardown"]);
});

Deno.test("a sourced script's EXIT trap and exit do not cost the teardown", async () => {
  using project = new Project({
    "script.sh": "trap 'echo \"# note: own\" >&3' EXIT\nexit 3",
    "a.bats": 'teardown() { echo "# note: teardown" >&3; }\n@test a { source script.sh; }',
  });
  const { stdout } = await project.run(["a.bats"]);
  assertEquals(notes(stdout), ["own", "teardown"]);
  assertStringIncludes(stdout, "failed with status 3");
});

Deno.test("a test that ends its shell fails, and the verdict says how", async () => {
  const endings = [
    ["exec true", /ended with status 0 and gave no result, as after `exec`/],
    ["exit 0", /`exit 0' failed$/m],
    ["kill -KILL $$", /killed by SIGKILL/],
    ["kill -TERM $$", /failed due to SIGTERM/],
    ["kill -USR1 $$", /failed due to SIGUSR1/],
    ["kill -KILL $PPID; sleep 30", /the shell that started this one was killed/],
  ];
  const { stdout, status } = await runFile(
    `${
      endings.map(([deed], i) => `@test t${i} {\n${deed}\n:\n}\n`).join("")
    }@test neighbour { :; }`,
  );
  assertEquals([status, verdicts(stdout)], [1, [...endings.map(() => "not ok"), "ok"]]);
  stdout.split(/^not ok/m).slice(1).forEach((part, at) => assertMatch(part, endings[at][1]));
});

Deno.test("exit in setup or teardown fails that test alone", async () => {
  const { stdout } = await runFile(text`
    setup() { [ "$BATS_TEST_NUMBER" != 1 ] || exit 0; }
    teardown() { [ "$BATS_TEST_NUMBER" = 5 ] || exit 0; }
    @test a { :; }
    @test b { :; }
    @test c { false; }
    @test d { skip; }
    @test e { :; }
  `);
  assertEquals(verdicts(stdout), ["not ok", "not ok", "not ok", "not ok", "ok"]);
});

Deno.test("top-level code that fails only for one test fails that test", async () => {
  const { stdout } = await runFile(
    '[ "$BATS_TEST_NAME" != test_a ]\n@test a { :; }\n@test b { :; }',
  );
  assertEquals(verdicts(stdout), ["not ok", "ok"]);
  assertStringIncludes(stdout, "a.bats, line 1)");
});

Deno.test("a file hook may end its shell or take over its descriptors", async () => {
  const hooks = [
    "exec true",
    "kill -KILL $$",
    "exec 3>/dev/null 4>&- <&-; trap : EXIT",
    "read() { :; }; set -u",
  ];
  using project = new Project(
    Object.fromEntries(
      hooks.map((hook, i) => [`${i}.bats`, `setup_file() { ${hook}; }\n@test t${i} { :; }`]),
    ),
  );
  assertEquals(verdicts((await project.run(["."])).stdout), ["not ok", "not ok", "ok", "ok"]);
});

Deno.test("a test that removes every temporary file ends the run with an error, not a hang", async () => {
  const { status, stderr } = await runFile(
    '@test a { rm -rf "$BATS_TMPDIR"/*; }\n@test b { :; }\n@test c { :; }',
  );
  assertEquals(status, 1);
  assertStringIncludes(stderr, "cannot write to the temporary folder");
});

Deno.test("a failure's output is complete, however long", async () => {
  const { stdout } = await runFile("@test a { seq 300000; printf 'last\\0 words'; false; }");
  assertEquals(stdout.split("\n").length, 300_006);
  assertEquals(stdout.slice(-22), "# 300000\n# last words\n");
});

Deno.test("set -x traces the test, and not the runtime", async () => {
  const { stdout, stderr } = await runFile(text`
    setup_file() { set -x; }
    @test passes { set -x; run echo hi; [[ $output == *"+ echo hi"* ]]; }
    @test fails { set -x; run echo hi; false; }
    @test skips { set -x; skip; }
  `);
  assertEquals([verdicts(stdout), stderr], [["ok", "not ok", "skip"], ""]);
  assertStringIncludes(stdout, "# + run echo hi\n");
  assertStringIncludes(stdout, "# + false\n");
  assertEquals(/BATS_FT_|__ft_record/.test(stdout), false, stdout);
});

Deno.test("a killed shell is reported by its verdict alone", async () => {
  const { stdout, stderr } = await runFile("@test a { kill -KILL $$; }\n@test b { :; }");
  assertEquals([verdicts(stdout), stderr], [["not ok", "ok"], ""]);
});

Deno.test("a function named bash reaches the tests, and does not start them", async () => {
  const { stdout } = await runFile(text`
    setup_file() { bash() { echo mocked; }; export -f bash; }
    @test a { [ "$(bash)" = mocked ]; }
  `);
  assertEquals(stdout, "1..1\nok 1 a\n");
});

Deno.test("a test that has stopped itself is torn down at its timeout", async () => {
  const { stdout } = await runFile(
    'teardown() { echo "# note: teardown" >&3; }\n@test a { kill -STOP $$; sleep 30; }',
    ["--timeout", "1"],
  );
  assertEquals([verdicts(stdout), notes(stdout)], [["not ok"], ["teardown"]]);
});

Deno.test("the guard on exit stays out of other shells, and out of POSIX mode", async () => {
  using project = new Project({
    "empty.sh": "",
    "a.bats": text`
      set -a
      @test exported {
        . ./empty.sh
        run bash -c 'declare -F'
        [[ $output != *" exit"* && $output != *__ft_* ]]
      }
    `,
    "b.bats": text`
      @test copied {
        . ./empty.sh
        run bash -c "$(declare -f); false; exit"
        [ "$status:$output" = 1: ]
      }
    `,
    "c.bats": "set -o posix\n@test posix { . ./empty.sh; }",
  });
  const { stdout } = await project.run(["."]);
  assertEquals(verdicts(stdout), ["ok", "ok", "ok"], stdout);
});

Deno.test("a failure or an exit in a process substitution is not the test's", async () => {
  const { stdout } = await runFile(text`
    teardown() { echo "# note: teardown" >&3; }
    @test a {
      . /dev/null
      cat <(false; :) <(exit 3)
      echo "# note: end" >&3
    }
  `);
  assertEquals([verdicts(stdout), notes(stdout)], [["ok"], ["end", "teardown"]]);
});
