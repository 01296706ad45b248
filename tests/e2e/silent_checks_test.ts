import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { assertPasses, BASH_VERSION, notes, verdicts } from "../support/expect.ts";
import { Project, runFile, text } from "../support/run.ts";

/** `[code, line]` for each place that the warnings name. */
function warned(stderr) {
  return stderr.split(/^(?=FW\d\d:)/m).slice(1).flatMap((group) =>
    [...group.matchAll(/^ +\S+:(\d+):/gm)].map(([, line]) => [group.slice(0, 4), Number(line)])
  );
}

const FALSE_CHECKS = text`
  lib() { echo "$1" >"$BATS_TEST_TMPDIR/lib"; }
  @test negation {
    if true; then ! grep -q a <<<a; fi
    :
  }
  @test chain {
    for word in wrong right; do
      [ $word = right ] && test 1 = 1
    done
  }
  @test pipeline {
    echo input | run false
  }
  @test errexit {
    lib 'set +o errexit'
    . "$BATS_TEST_TMPDIR/lib"
    false
    :
  }
  @test "replaced run" {
    run true
    lib 'run() { :; }'
    source "$BATS_TEST_TMPDIR/lib"
    run false
    [ "$status" = 0 ]
  }
  @test "ignored argument" {
    bats_load_library bats-assert
    run echo one
    assert_output one two
  }
`;

Deno.test("a check that cannot fail keeps bats' verdict and earns a warning with its fix", async () => {
  const { stderr } = await assertPasses(FALSE_CHECKS);
  assertEquals(warned(stderr), [
    ["FW01", 3],
    ["FW02", 8],
    ["FW03", 12],
    ["FW05", 16],
    ["FW06", 23],
    ["FW07", 30],
  ]);
  assertStringIncludes(stderr, "Write `run ! command`");
});

Deno.test("under --strict each of them fails, at its line", async () => {
  const { stdout } = await runFile(FALSE_CHECKS, ["--strict"]);
  assertEquals(verdicts(stdout), Array(6).fill("not ok"));
  assertEquals([...stdout.matchAll(/a.bats, line (\d+)\)/g)].map(([, n]) => Number(n)), [
    3,
    8,
    12,
    16,
    23,
    30,
  ]);
});

Deno.test("under --strict a check that is true passes", () =>
  assertPasses(
    text`
      teardown() { [ 1 = 1 ]; :; }
      @test a {
        ! grep -q b <<EOF
      a
      EOF
        [ a = a ] && [ b = b ] # both
        :
      }
    `,
    ["--strict"],
  ));

Deno.test("a false check in a teardown fails under --strict, and the rest still runs", async () => {
  const source = 'teardown() {\n  [ -e absent ]\n  echo "# note: tidied" >&3\n}\n@test a { :; }';
  assertEquals(warned((await assertPasses(source)).stderr), [["FW04", 2]]);
  const { stdout } = await runFile(source, ["--strict"]);
  assertEquals([verdicts(stdout), notes(stdout)], [["not ok"], ["tidied"]]);
  assertStringIncludes(stdout, "a.bats, line 2)");
});

Deno.test("ordinary idioms raise no alarm", async () => {
  using project = new Project({
    "wrap.bash": 'eval "real_$(declare -f run)"\nrun() { real_run "$@"; }',
    "a.bats": text`
      bats_load_library bats-assert
      teardown() { [ -e absent ] && rm absent; rm -f absent; [ 1 = 1 ] || return 1; :; }
      @test idioms {
        [ -e absent ] && rm absent
        [ -n "" ] && assert_output x
        ! true || echo handled
        ! false
        [ $? = 0 ]
        while ! true; do :; done
        ( ! false )
        run sh -c 'echo a | cat'
        if true; then ! false; fi
      }
      @test "own set +e" { set +e; false; [ $? = 1 ]; }
      @test "wrapped run" { load wrap; run true; }
    `,
  });
  for (const args of [[], ["--strict"]]) {
    const { status, stderr } = await project.run([...args, "a.bats"]);
    assertEquals([status, stderr], [0, ""]);
  }
});

Deno.test("warnings show ten places and then a count", async () => {
  const { stderr } = await assertPasses(`@test a {\n${"! true\n".repeat(13)}:\n}`);
  assertEquals(warned(stderr).length, 10);
  assertMatch(stderr, /and 3 more\n$/);
});

Deno.test("--no-warn silences one code or all", async () => {
  const codes = async (...args) =>
    warned((await assertPasses(FALSE_CHECKS, args)).stderr).map(([c]) => c);
  assertEquals(await codes("--no-warn", "FW01", "--no-warn=FW05,FW07"), ["FW02", "FW03", "FW06"]);
  assertEquals(await codes("--no-warn"), []);
});

Deno.test("a comment exempts a line or a file, from --strict too", async () => {
  const lines =
    "@test a {\n! true # freetail no-warn\n# freetail no-warn=FW01\n! true\n! true # freetail no-warn=FW02\n:\n}";
  assertEquals(warned((await assertPasses(lines)).stderr), [["FW01", 5]]);
  assertEquals(
    (await assertPasses(`# freetail no-warn\n${FALSE_CHECKS}`, ["--strict"])).stderr,
    "",
  );
});

Deno.test("[[ ]] before the last line is a silent check only on a bash that overlooks it", async () => {
  const source = "@test a {\n  [[ a == b ]]\n  :\n}";
  const { status, stderr } = await runFile(source);
  assertEquals([status, warned(stderr)], BASH_VERSION < 401 ? [0, [["FW09", 2]]] : [1, []]);
  assertEquals((await runFile(source, ["--strict"])).status, 1);
});

Deno.test("a closing run earns a warning, and under --strict fails if its command did", async () => {
  const source = "@test a {\n  run false\n}\n@test b {\n  run cat <<E\ntext\nE\n}";
  assertEquals(warned((await assertPasses(source)).stderr), [["FW10", 2], ["FW10", 5]]);
  const { stdout } = await runFile(source, ["--strict"]);
  assertEquals(verdicts(stdout), ["not ok", "ok"]);
  assertStringIncludes(stdout, "line 2)\n#   `run false' failed under --strict (FW10)");
});

Deno.test("under --strict a check may stand directly before a closing word", {
  // Older versions cannot parse that.
  ignore: BASH_VERSION < 502,
}, async () => {
  const source = "@test a {\n  { [[ a == b ]] && [[ a ]] }\n  :\n}";
  assertStringIncludes((await runFile(source, ["--strict"])).stdout, "under --strict (FW02)");
});

const WITH_HELPER = {
  "lib/helper.bash": text`
    folder=\${BASH_SOURCE%/*}
    lacks() {
      ! grep -q "$1" "$folder/words"
      :
    }
  `,
  "lib/words": "present",
  "a.bats": "load lib/helper\n@test a {\n  lacks absent\n}\n@test b {\n  lacks present\n}",
};

Deno.test("a helper's silent check is named in the helper, once", async () => {
  using project = new Project(WITH_HELPER);
  const { status, stderr } = await project.run(["a.bats"]);
  assertEquals([status, warned(stderr)], [0, [["FW01", 3]]]);
  assertStringIncludes(stderr, "lib/helper.bash:3: ! grep");
});

Deno.test("under --strict it fails where it is false, at its line in the helper", async () => {
  using project = new Project(WITH_HELPER);
  const { stdout, stderr } = await project.run(["--strict", "a.bats"]);
  assertEquals([verdicts(stdout), stderr], [["ok", "not ok"], ""]);
  assertStringIncludes(
    stdout,
    text`
      # (from function \`lacks' in file lib/helper.bash, line 3,
      #  in test file a.bats, line 6)
      #   \`lacks present' failed under --strict (FW01)
    `,
  );
});

Deno.test("a failure with a known cause gets a hint, which TAP leaves out", async () => {
  const source = text`
    declare port=80
    @test unloaded { run true; assert_success; }
    @test mistyped { bats_load_library bats-assert; assert_equl 1 1; }
    @test declared {
      run echo "$port"
      [ "$output" = 80 ]
    }
    @test other { false; }
  `;
  const { stdout } = await runFile(source, ["-F", "json"]);
  const hints = stdout.split("\n").filter((line) => line.includes('"hints"'));
  assertEquals(hints.length, 3, stdout);
  assertMatch(hints[0], /bats_load_library bats-assert/);
  assertMatch(hints[1], /Did you mean `assert_equal`/);
  assertMatch(hints[2], /line 1\) makes port local/);
  assertEquals((await runFile(source)).stdout.includes("Did you mean"), false);
});
