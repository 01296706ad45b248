import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { BASH_VERSION } from "../support/expect.ts";
import { Project, runFile, text } from "../support/run.ts";

/** For each failure, the lines that its trace names, innermost first. */
function blamed(tap) {
  return tap.split(/^not ok/m).slice(1)
    .map((part) =>
      [...part.matchAll(/in (?:test )?file (?!built-in)\S+, line (\d+)/g)].map(([, n]) => Number(n))
    );
}

Deno.test("a failure names its line, also by return, exit or an unset variable", async () => {
  const { stdout } = await runFile(text`
    inner() {
      [ "$1" = a ] && return 1
      [ "$1" = b ] && return 1
      [ "$1" = c ] && exit 1
      exit 1
    }
    outer() {
      inner "$1"
    }
    @test "second of two equal returns" {
      outer b
    }
    @test "second of two equal exits" {
      outer d
    }
    @test "closing list" {
      [ a = b ] && true
      [ a = b ] && true
    }
    @test "unset variable" {
      set -u
      echo "$nothing" >/dev/null
      true
    }
    @test "negation" {
      [ -z "$(trap -p RETURN)" ]
      ! true
    }
  `);
  assertEquals(blamed(stdout), [[3, 8, 11], [5, 8, 14], [18], [22], [27]]);
});

Deno.test("of equal checks and equal calls, the one that failed is named", async () => {
  const { stdout } = await runFile(text`
    bats_load_library bats-assert
    is_small() {
      [ "$1" -lt 2 ] || return 1
    }
    @test check {
      run true
      [ "$status" -eq 0 ]
      run false
      [ "$status" -eq 0 ]
      run true
      [ "$status" -eq 0 ]
    }
    @test helper {
      is_small 1
      is_small 2
      is_small 0
    }
    @test assertion {
      assert_equal 1 1
      assert_equal 1 2
      assert_equal 2 2
    }
    @test run {
      run -0 true
      run -0 false
      run -0 true
    }
  `);
  assertEquals(blamed(stdout), [[9], [3, 15], [20], [25]]);
});

Deno.test({
  name: "a failure in a subshell names the line inside it",
  // There, a failed subshell does not trigger errexit.
  ignore: BASH_VERSION < 400,
  async fn() {
    const { stdout } = await runFile(
      "@test a {\n  (\n    false\n    true\n  )\n}\n@test b {\n  :\n  (exit 4)\n  :\n}",
    );
    assertEquals(blamed(stdout), [[3], [9]]);
  },
});

Deno.test("a function that is called through a variable is found by its command", async () => {
  const { stdout } = await runFile(
    'f() {\n  return 6\n}\ncall() {\n  "$@"\n}\n@test a {\n  call f\n}',
  );
  assertEquals(blamed(stdout), [[2, 5, 8]]);
});

Deno.test("a failed teardown names its last command", async () => {
  const { stdout } = await runFile(text`
    teardown() {
      if true; then
        sh -c 'exit 3'
      else
        true
      fi
    }
    @test a { :; }
  `);
  assertStringIncludes(
    stdout,
    "`teardown' in test file a.bats, line 3)\n#   `sh -c 'exit 3'' failed with status 3",
  );
});

Deno.test("in a helper file, equal returns are told apart", async () => {
  using project = new Project({
    "h.bash": "\nonce() {\n  return 2\n}\ntwice() {\n  false && return 1\n  return 1\n}\n",
    "a.bats": "load h\n@test a { once; }\n@test b { twice; }",
  });
  assertEquals(blamed((await project.run(["a.bats"])).stdout), [[3, 2], [7, 3]]);
});

Deno.test("an embedded library has one frame in a trace", async () => {
  const { stdout } = await runFile(
    "bats_load_library bats-assert\n@test a {\n  assert_equal 1 2\n}",
  );
  assertMatch(
    stdout,
    /^not ok 1 a\n# \(from function `assert_equal' in file built-in:bats-assert\/\w+\.bash, line \d+,\n# +in test file a.bats, line 3\)/m,
  );
});

Deno.test("--explain shows a failed check's values and the last run, evaluating nothing twice", async () => {
  const source = text`
    @test a {
      run sh -c 'echo "one"; echo two; exit 2'
      [ "$status\${lines[1]}\${#lines[@]}$(echo '# once' >&3)" = "$output\${absent-}" ]
    }
  `;
  const { stdout } = await runFile(source, ["--explain"]);
  assertStringIncludes(
    stdout,
    text`
      # $status was 2
      # \${lines[1]} was "two"
      # \${#lines[@]} was 2
      # $output was "one\ntwo"
      # $absent was unset
      # last run: sh -c echo "one"; echo two; exit 2 (status 2)
    `,
  );
  assertEquals(stdout.match(/^# once$/gm).length, 1);
  assertEquals((await runFile(source)).stdout.includes(" was "), false);
});

Deno.test("--explain masks what looks like a secret, wherever it turns up", async () => {
  const { stdout } = await runFile(
    text`
      @test a {
        run echo --password "$(echo swordfish | tr a-z A-Z)" "$API_TOKEN"
        copy=x$API_TOKEN
        [ "$API_TOKEN$copy" = "" ]
      }
    `,
    ["--explain"],
    { env: { API_TOKEN: "hunter22" } },
  );
  assertStringIncludes(
    stdout,
    '$API_TOKEN was ***\n# $copy was "x***"\n# last run: echo --password *** *** (',
  );
});

Deno.test("--explain shows the end of the last run's output, and no library's frame", async () => {
  const { stdout } = await runFile(
    "bats_load_library bats-assert\n@test a {\n  run seq 100 120\n  assert_equal 1 2\n}",
    ["--explain"],
  );
  assertMatch(stdout, /^not ok 1 a\n# \(in test file a.bats, line 4\)/m);
  assertEquals([/ 111$/m.test(stdout), / 120$/m.test(stdout), / 110$/m.test(stdout)], [
    true,
    true,
    false,
  ]);
});

Deno.test("only a function that ran is named, and a loaded file's own line", async () => {
  using project = new Project({
    "broken.bash": "true\nif",
    "early.sh": "true\n[ -f /none ] || return 1\ntrue",
    "unset.bash": 'true\ntrue\n: "${nothing?}"',
    "a.bats": text`
      one() { [ "$1" ] || return 1; }
      two() { [ "$1" ] || return 1; }
      both() { one "$1" && two "$2"; }
      @test callee { both '' b; }
      @test sourced { source early.sh; }
      @test loaded { load unset; }
      @test unparsed { source broken.bash; }
      @test evaluated {
        eval $'true\ntrue\nfalse'
        true
        true
      }
    `,
  });
  const { stdout } = await project.run(["a.bats"]);
  assertEquals(blamed(stdout), [[1, 3, 4], [2, 5], [3, 6], [7], [9]], stdout);
});

Deno.test("under an ERR trap of the test's own, the second of two equal checks is named", async () => {
  const { stdout } = await runFile(text`
    report() { echo oops; }
    @test a {
      trap report ERR
      n=1
      [ $n = 1 ]
      n=2
      [ $n = 1 ]
    }
  `);
  assertEquals(blamed(stdout), [[7]]);
});

Deno.test({
  name: "what bash does not announce is named too: redirections, headers and piped loops",
  // There, none of these triggers errexit.
  ignore: BASH_VERSION < 500,
  async fn() {
    const { stdout } = await runFile(text`
      @test redirection {
        true
        while read -r line; do
          true
        done </no/such/file
        true
      }
      @test header {
        set -u
        echo "$BASH"
        for each in $nothing; do true; done
      }
      @test piped {
        printf '1\nx\n' | while read -r row; do
          true
          [ "$row" = 1 ]
        done
      }
      @test exits {
        (false) || true
        (
          true
          exit 3
        )
      }
    `);
    assertEquals(blamed(stdout), [[5], [11], [16], [23]], stdout);
  },
});

Deno.test("no amount of earlier work costs a failure its line", async () => {
  const { stdout } = await runFile(text`
    spin() { for ((i = 0; i < 3000; i++)); do :; done; }
    check() {
      [ "$1" != a ] || return 1
      [ "$1" != b ] || return 1
    }
    @test "after a hot call" {
      spin
      check b
    }
    @test "under xtrace" {
      set -x
      check b
    }
  `);
  assertEquals(blamed(stdout), [[4, 8], [4, 12]], stdout);
});

Deno.test({
  name: "an ERR trap that fills the trail does not cost a failure its line",
  ignore: BASH_VERSION < 500,
  async fn() {
    const { stdout } = await runFile(text`
      spin() { for ((i = 0; i < 3000; i++)); do :; done; }
      @test "in a long ERR trap" {
        trap spin ERR
        n=1; [ $n = 1 ]
        n=2
        [ $n = 1 ]
      }
    `);
    assertEquals(blamed(stdout), [[6]], stdout);
  },
});

Deno.test({
  name: "a subshell's exit has its line, also after its log has stopped",
  ignore: BASH_VERSION < 400,
  async fn() {
    const { stdout } = await runFile(text`
      @test late {
        seq 500 | while read -r row; do
          [ "$row" != 400 ] || exit 3
          true
        done
      }
      @test unlogged {
        ulimit -f 100
        ( for i in {1..190}; do :; done )
        false
      }
    `);
    assertEquals(blamed(stdout), [[3], [10]], stdout);
  },
});

Deno.test("where the evidence runs out, the line is the last that is known, and is called approximate", async () => {
  const source = text`
    check() {
      [ "$1" != a ] || return 1
      [ "$1" != b ] || return 1
    }
    @test a {
      trap : DEBUG
      check b
    }
    @test b {
      check b
    }
  `;
  const { stdout } = await runFile(source, ["--explain"]);
  assertEquals(blamed(stdout).map(([line]) => [2, 3].includes(line)), [false, true], stdout);
  assertEquals(stdout.includes("line unknown"), false);
});

Deno.test({
  name: "of two redirections that may have failed, neither is guessed",
  ignore: BASH_VERSION < 500,
  async fn() {
    const { stdout } = await runFile(
      text`
        @test a {
          if true; then
            { :; } 2>/dev/null >/no/such/file
          else
            { :; } 2>/dev/null >/no/such/file
          fi
        }
      `,
      ["--explain"],
    );
    assertEquals(blamed(stdout), [[2]], stdout);
    assertStringIncludes(stdout, "The line is approximate");
  },
});
