import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { assertPasses, notes, titles, verdicts } from "../support/expect.ts";
import { FREETAIL, Project, runFile, text } from "../support/run.ts";

Deno.test("run keeps the status, the output and its lines", () =>
  assertPasses(text`
    speak() { printf ' a \n\n*\n'; echo err >&2; return 7; }
    @test "both streams, no empty lines, no globbing" {
      run speak
      [ "$status" = 7 ]
      [ "$output" = $' a \n\n*\nerr' ]
      [ "\${#lines[@]}:\${lines[0]}:\${lines[1]}" = '3: a :*' ]
      [ "$BATS_RUN_COMMAND" = speak ]
    }
    @test "the shell is left as it was" {
      IFS=: flags=$-
      run eval 'changed=1; exit 3'
      [ "$status:$IFS:$-:\${changed-}" = "3:::$flags:" ]
    }
    @test "errexit is off inside, unless the command sets it" {
      run eval 'false; echo on'
      [ "$output" = on ]
      strict() { set -e; false; echo on; }
      run strict
      [ "$status:$output" = 1: ]
    }
  `));

Deno.test("run's options split stderr and keep empty lines", () =>
  assertPasses(text`
    bats_require_minimum_version 1.5.0
    @test "--separate-stderr" {
      run --separate-stderr sh -c 'echo out; echo e1 >&2; echo e2 >&2'
      [ "$output|\${stderr_lines[1]}|$stderr" = $'out|e2|e1\ne2' ]
      run true
      [ -z "\${stderr+set}" ]
    }
    @test "--keep-empty-lines" {
      run --keep-empty-lines printf '\na\n\n'
      [ "$output" = $'\na\n\n' ]
      [ "\${#lines[@]}:\${lines[1]}" = 3:a ]
    }
    @test "-- ends the options" {
      -x() { echo dashed; }
      run -0 -- -x
      [ "$output" = dashed ]
    }
  `));

Deno.test("run checks the status when asked to", async () => {
  const { stdout } = await runFile(text`
    bats_require_minimum_version 1.5.0
    @test a { run -3 exit 3; run ! false; }
    @test b { run -3 echo shown; }
    @test c { run ! true; }
    @test d { run -300 true; }
    @test e { run --nope true; }
  `);
  assertEquals(verdicts(stdout), ["ok", "not ok", "not ok", "not ok", "not ok"]);
  assertStringIncludes(stdout, "failed, expected exit code 3, got 0\n# shown\n");
  assertStringIncludes(stdout, "failed, expected nonzero exit code!");
  assertStringIncludes(stdout, "NNN must be <= 255 (got: 300)");
  assertStringIncludes(stdout, "unknown flag '--nope'");
});

Deno.test("bats_pipe runs a pipeline and chooses its status", () =>
  assertPasses(text`
    bats_require_minimum_version 1.5.0
    pass() { cat; return "$1"; }
    @test "the last failure, by default" {
      run -5 bats_pipe echo '$(a) b' \| pass 4 \| pass 5 \| pass 0
      [ "$output" = '$(a) b' ]
    }
    @test "by position" {
      run -4 bats_pipe -1 echo x \| pass 4 \| pass 5
      run -4 bats_pipe --returned-status=-2 echo x \| pass 4 \| pass 5
      bats_pipe --returned-status 0 echo x \| pass 4
    }
    @test "misuse" {
      run -1 bats_pipe echo x
      run -1 bats_pipe echo x \|
      run -1 bats_pipe -2 echo x \| cat
      [[ $output == "Usage error: Too large"* ]] || false
    }
  `));

Deno.test("load finds helpers beside the file, by absolute path and on PATH", async () => {
  using project = new Project({
    "t/near.bash": "near=1; false; after=1",
    "t/exact.sh": "exact=1",
    "t/broken.bash": "return 1",
    "bin/far": "far=1",
    "t/a.bats": text`
      @test "found" {
        load near; load "$BATS_TEST_DIRNAME/exact.sh"; PATH=$PWD/bin:$PATH load far
        [ "$near$after$exact$far" = 1111 ]
      }
      @test "missing" { load absent; }
      @test "safe" { if bats_load_safe absent || bats_load_safe broken; then false; fi; }
    `,
  });
  // Only since version 4.1 does bash ignore errexit in a file that a condition sources.
  const { stdout } = await project.run(["--shell", "bash", "t"]);
  assertEquals(verdicts(stdout), ["ok", "not ok", "ok"]);
  assertStringIncludes(stdout, `Could not find '${project.path("t/absent")}'[.bash]`);
});

Deno.test("the loader of one of bats' libraries starts no dirname, and any other does", async () => {
  const part = (name) => `source "$(dirname "\${BASH_SOURCE[0]}")/src/${name}.bash"\n`;
  using project = new Project({
    "bats-file/load.bash": `# parts\n${part("one")}\n${part("two")}`,
    "bats-file/src/one.bash": 'one=${BASH_SOURCE[0]#"$PWD"}',
    "bats-file/src/two.bash": "two=2",
    "other/load.bash": part("one"),
    "other/src/one.bash": 'other=${BASH_SOURCE[1]#"$PWD"}',
    "a.bats": text`
      dirname() { echo "# note: dirname" >&3; command dirname "$@"; }
      @test plain { load bats-file/load; [ "$one $two" = "/bats-file/src/one.bash 2" ]; }
      @test other { load other/load; [ "$other" = /other/load.bash ]; }
    `,
  });
  assertEquals(
    (await project.run(["a.bats"])).stdout,
    "1..2\nok 1 plain\n# note: dirname\nok 2 other\n",
  );
});

Deno.test("bats_load_library prefers BATS_LIB_PATH to the embedded libraries", async () => {
  using project = new Project({
    "libs/bats-assert/load.bash": "whose=project",
    "a.bats": text`
      @test "installed" { bats_load_library bats-assert; [ "$whose" = project ]; }
      @test "embedded, with support" { bats_load_library bats-file; declare -F assert_exists fail; }
      @test "nothing unasked" { ! declare -F | grep -E 'assert|batslib|mock_| fail$'; }
      @test "unknown" { bats_load_library bats-nope; }
    `,
  });
  const { stdout } = await project.run(["a.bats"], {
    env: { BATS_LIB_PATH: `/none:${project.path("libs")}` },
  });
  assertEquals(verdicts(stdout), ["ok", "ok", "ok", "not ok"]);
});

Deno.test("a library that was never checked out is replaced, with one notice", async () => {
  const { stderr } = await assertPasses(text`
    load test_helper/bats-assert/load
    @test a { assert_equal 1 1; }
    @test b { run fail no; assert_failure; }
  `);
  assertEquals(
    stderr,
    "freetail: test_helper/bats-assert/load does not exist; using the built-in bats-assert\n",
  );
});

Deno.test("bats_require_minimum_version compares numbers, not text", async () => {
  const { stdout } = await runFile(text`
    @test a { bats_require_minimum_version 1.9.0; bats_require_minimum_version 1.14.0; }
    @test b { bats_require_minimum_version 1.100.0; }
    @test c { bats_require_minimum_version 2; }
  `);
  assertEquals(verdicts(stdout), ["ok", "not ok", "not ok"]);
  assertStringIncludes(stdout, "BATS_VERSION=1.14.0 does not meet required minimum 1.100.0");
});

Deno.test("the six hooks run in order, and pass on what a child process would get", async () => {
  using project = new Project({
    "setup_suite.bash": text`
      setup_suite() { echo "# note: setup_suite" >&3; export suite=s; hidden=1; }
      teardown_suite() { echo "# note: teardown_suite $hidden" >&3; }
    `,
    "a.bats": text`
      setup_file() {
        echo "# note: setup_file $suite" >&3
        export file=f; own=1; cd /; umask 077; ulimit -Sc 0; exec 7>"$BATS_FILE_TMPDIR/seven"
      }
      teardown_file() { echo "# note: teardown_file $own $(<"$BATS_FILE_TMPDIR/seven")" >&3; }
      setup() { echo "# note: setup" >&3; }
      teardown() { echo "# note: teardown" >&3; }
      @test a { echo "# note: $suite$file\${hidden-}\${own-} $PWD $(umask) $(ulimit -Sc)" >&3; echo 7 >&7; }
    `,
  });
  assertEquals(notes((await project.run(["."])).stdout), [
    "setup_suite",
    "setup_file s",
    "setup",
    "sf / 0077 0",
    "teardown",
    "teardown_file 1 7",
    "teardown_suite 1",
  ]);
});

Deno.test("skip works in every hook", async () => {
  const tests = '@test a { false; }\n@test "b $((1 + 1))" { false; }\n';
  for (const hook of ["setup", "setup_file"]) {
    const { stdout, status } = await runFile(`${hook}() { skip why; }\n${tests}`);
    assertEquals([status, titles(stdout)], [0, ["a # skip why", "b 2 # skip why"]]);
  }
  await assertPasses(
    "teardown() { skip; false; }\nteardown_file() { skip; false; }\n@test a { :; }",
  );
  using project = new Project({ "setup_suite.bash": "setup_suite() { skip; }", "a.bats": tests });
  const { stdout, status } = await project.run(["."]);
  assertEquals([status, verdicts(stdout)], [0, ["skip", "skip"]]);
});

Deno.test("bats::on_failure runs before the teardown of a failed test only", async () => {
  const { stdout } = await runFile(text`
    bats::on_failure() { echo "# note: failed" >&3; }
    teardown() { echo "# note: \${BATS_TEST_COMPLETED:-0} \${BATS_ERROR_STATUS:-0}" >&3; }
    @test a { :; }
    @test b { sh -c 'exit 9'; }
  `);
  assertEquals(notes(stdout), ["1 0", "failed", "0 9"]);
});

Deno.test("tests know their names, numbers and folders", () =>
  assertPasses(text`
    @test "first one" {
      [ "$BATS_TEST_NAME $BATS_TEST_NUMBER $BATS_SUITE_TEST_NUMBER" = "test_first_one 1 1" ]
      [ "\${BATS_TEST_NAMES[*]}" = "test_first_one test_a-2fb test_its_own_process" ]
      [ "$BATS_TEST_FILENAME" = "$BATS_CWD/a.bats" ]
      [ "$BATS_TEST_DIRNAME $BATS_VERSION" = "$PWD 1.14.0" ]
      [ "$BATS_TEST_SOURCE" = "\${BASH_SOURCE[0]}" ]
      touch "$BATS_TEST_TMPDIR/x" "$BATS_FILE_TMPDIR/x" "$BATS_SUITE_TMPDIR/x" "$BATS_RUN_TMPDIR/x"
      echo $$ >"$BATS_FILE_TMPDIR/pid"
    }
    # bats test_tags=z, y
    @test "a/b" {
      [ "$BATS_TEST_DESCRIPTION \${BATS_TEST_TAGS[*]}" = "a/b y z" ]
      [ ! -e "$BATS_TEST_TMPDIR/x" -a -e "$BATS_FILE_TMPDIR/x" ]
      [ "$(bats --version)" = "Bats 1.14.0" ]
    }
    @test "its own process" {
      [ $$ != "$(<"$BATS_FILE_TMPDIR/pid")" ]
      [ "$BASH_SUBSHELL:$(jobs -p)" = 0: ]
      [ "$0" = "$BATS_LIBEXEC/bats-exec-test" ]
    }
  `));

Deno.test("the runtime shows no variable but BATS_*, and exports none of its own", async () => {
  const { stdout } = await assertPasses(text`
    bats_require_minimum_version 1.5.0
    names() { compgen -v | grep -vE '^(BATS_|BASH|_$|FUNCNAME|PIPESTATUS|before$)'; }
    @test a {
      before=$(names)
      run --separate-stderr bats_pipe names \| cat
      echo "# note: $(grep -vxF "$before" <<<"$output")" >&3
      echo "# note: $(compgen -e | grep -E '^(BATS_FT_|DENO_|FREETAIL_LAUNCH)')" >&3
    }
  `);
  assertEquals(notes(stdout), ["", ""]);
});

Deno.test("a shell started early cannot be told from a fresh one", () =>
  assertPasses(text`
    seen=$(cat "\${BATS_FILE_TMPDIR-}/late" 2>/dev/null || :)
    @test "slow" { sleep 2.1; [ ! -e "$BATS_RUN_TMPDIR/test/2" ]; echo yes >"$BATS_FILE_TMPDIR/late"; }
    @test "next" { [ "$seen" = yes ]; [ "$SECONDS" -lt 2 ]; }
  `));

Deno.test("tests get the caller's input, and SIGINT as it normally is", () =>
  assertPasses(
    text`
      @test one { read -r line; [ "$line" = first ]; }
      @test two { read -r line; [ "$line" = second ]; }
      @test interrupt { run sh -c 'kill -INT $$; echo survived'; [ "$status:$output" = 130: ]; }
    `,
    [],
    { stdin: "first\nsecond\n" },
  ));

Deno.test("BATS_TEST_RETRIES tries again, each time in an empty folder", async () => {
  const { stdout } = await runFile(text`
    setup_file() { BATS_TEST_RETRIES=2; }
    setup() { echo "# note: $BATS_TEST_TRY_NUMBER$(ls "$BATS_TEST_TMPDIR")" >&3; touch "$BATS_TEST_TMPDIR/x"; }
    @test a { [ "$BATS_TEST_TRY_NUMBER" = 2 ]; }
    @test b { false; }
  `);
  assertEquals(notes(stdout), ["1", "2", "1", "2", "3"]);
  assertEquals(verdicts(stdout), ["ok", "not ok"]);
});

Deno.test("BATS_TEST_NAME_PREFIX goes before each title", async () => {
  const { stdout } = await runFile('BATS_TEST_NAME_PREFIX="x: "\n@test a { :; }');
  assertEquals(titles(stdout), ["x: a"]);
});

Deno.test("bats' three warnings name their place, and can be silenced", async () => {
  const source = "setup_suite() { :; }\n@test a {\n  run no-such-command\n  run -0 true\n}\n";
  using project = new Project({ "a.bats": source });
  Deno.symlinkSync(FREETAIL, project.path("bats"));
  const warnings = async (...args) =>
    (await project.run([...args, "a.bats"], { program: project.path("bats") })).stderr;
  const stderr = await warnings();
  assertMatch(stderr, /^BW01: .*no-such-command.*\n +\(in test file a.bats, line 3\)$/m);
  assertMatch(stderr, /^BW02: .*\n +\(in test file a.bats, line 4\)$/m);
  assertMatch(stderr, /^BW03: /m);
  assertEquals((await warnings("--no-warn", "BW01,BW03")).match(/BW0\d/g), ["BW02"]);
  // Under our own name there is no old bats to warn of.
  assertEquals((await assertPasses(source)).stderr.match(/BW0\d/g), ["BW03", "BW01"]);
});
