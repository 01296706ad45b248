// A test must find its shell as it left it. tests/differential compares much more of this with bats.

import { assertEquals } from "@std/assert";
import { assertPasses, BASH_VERSION, notes, verdicts } from "../support/expect.ts";
import { Project, runFile, text } from "../support/run.ts";

const MEASURED = BASH_VERSION < 401 ? [[]] : [[], ["--coverage"], ["--changed"]];

Deno.test("a test's functions are what it wrote, and no RETURN trap fires early", () =>
  assertPasses(text`
    last_statuses() { seen="\${PIPESTATUS[*]}"; }
    teardown() { for each in a; do :; done; return; }
    @test text { [[ $(declare -f teardown "$BATS_TEST_NAME") != *_ft[_]* ]]; for i in 1; do :; done; true; }
    @test returns { n=0; trap 'n=1' RETURN; for i in 1 2; do :; done; [ $n = 0 ]; }
    @test statuses { for i in 1; do false | true; done; last_statuses; [ "$seen" = '1 0' ]; }
    @test "only its own return" { set -u +T; local mine=1; trap ': "$mine"' RETURN; }
  `));

Deno.test("nocasematch does not bring back an option that the test has switched off", () =>
  assertPasses(text`
    teardown() { [[ ! -o errtrace ]]; }
    @test a { set +E; shopt -s nocasematch; }
  `));

Deno.test("no variable holds the text of earlier commands", async () => {
  for (const flags of MEASURED) {
    await assertPasses(
      text`
        configure() { local LEVEL=debug; }
        @test a { configure; unset -f configure; [ "$(declare -p | grep -c 'LEVEL=deb[u]g')" = 0 ]; }
      `,
      flags,
    );
  }
});

Deno.test("nothing that the runner does changes the functions, variables and traps that a test lists", async () => {
  using project = new Project({
    "lax.sh": "set +e; set -o errexit; { set -x; set +x; } 2>/dev/null",
    "a.bats": text`
      bats_load_library bats-assert
      bats_load_library bats-mock
      state() { declare -f; trap -p; compgen -v BATS_FT; compgen -v __ft; }
      @test a {
        state >before
        source lax.sh
        for ((i = 0; i < 3000; i++)); do :; done
        run -0 --separate-stderr echo a
        bats_pipe true \| true
        assert_output --partial a
        mock_set_output "$(mock_create)" a
        (exit 1) || :
        state >after
        diff before after
      }
      @test "under run" { run compgen -A function; plain=$output; run -0 compgen -A function; [ "$plain" = "$output" ]; }
    `,
  });
  const { stdout } = await project.run(["a.bats"]);
  assertEquals(verdicts(stdout), ["ok", "ok"], stdout);
});

Deno.test("a test's traps stay its own, and it can add to the DEBUG trap", () =>
  assertPasses(text`
    @test appends { eval "set -- $(trap -p DEBUG)"; trap -- "$3; n=1" DEBUG; true; [ "$n" = 1 ]; }
    @test keeps { trap 'echo mine' EXIT; trap - ERR; true; trap -p EXIT >seen; grep -q mine seen; }
    @test clears { trap - ERR EXIT; true; trap -p EXIT >seen; [ ! -s seen ]; }
  `));

Deno.test("what a test puts before the runner's EXIT trap runs when it fails", async () => {
  const { stdout } = await runFile(text`
    teardown() { echo "# note: teardown" >&3; }
    setup() { eval "set -- $(trap -p EXIT)"; trap "echo '# note: own' >&3; $3" EXIT; }
    @test a { false; }
    @test b { exit 0; }
  `);
  assertEquals(verdicts(stdout), ["not ok", "not ok"]);
  assertEquals(notes(stdout), ["own", "teardown", "own", "teardown"]);
});

Deno.test({
  name: "FUNCNEST ends a recursion",
  ignore: BASH_VERSION < 402,
  async fn() {
    const { stdout } = await runFile("f() { f; }\n@test a { FUNCNEST=30; f; }", ["--timeout=20"]);
    assertEquals([verdicts(stdout), stdout.includes("timeout")], [["not ok"], false], stdout);
  },
});

Deno.test("a subshell may unset the runner's variables", () =>
  assertPasses(text`
    greet() { echo hi; }
    @test a {
      for options in -e -eu; do
        [ "$(set $options; unset \${!BATS_@}; greet; greet)" = $'hi\nhi' ]
        (set $options; unset \${!BATS_@}; greet; exit 0)
      done
      (unset \${!BATS_@}; run -0 greet; [ "$output" = hi ])
    }
  `));

Deno.test("a trace has only the test's commands", async () => {
  const own = BASH_VERSION < 401 ? "" : "@test own { exec 7>seen; BASH_XTRACEFD=7; check; }";
  for (const flags of MEASURED) {
    await assertPasses(
      text`
        greet() { echo a; }
        check() { set -x; greet; set +x; [ "$(sed 's/^+* //' seen)" = $'greet\necho a\nset +x' ]; }
        @test plain { exec 2>seen; check; }
        ${own}
      `,
      flags,
    );
  }
});

const ENDINGS = [
  "exit 3",
  "false",
  "builtin exit 3",
  'quit=exit; "$quit" 3',
  "eval 'exit 3'",
  'set -u; echo "$absent"',
  ': "${absent?}"',
  "echo $((1 / 0))",
  "trap - ERR; false",
  "trap : ERR; (exit 3)",
  "load no-such-file",
  "kill -HUP $$; sleep 30",
  "{ set -x; } 2>/dev/null; exit 3",
];

Deno.test("the test's own EXIT trap runs once, and then the teardown, however the test ends", async () => {
  // Old versions take a subshell for a part of the `trap` before it, for which our trap steps aside.
  const endings = ENDINGS.filter((each) => BASH_VERSION >= 402 || !each.includes("ERR; ("));
  const { stdout } = await runFile(
    'teardown() { echo "# note: teardown" >&3; }\n' +
      "main() {\n  trap 'echo \"# note: own\" >&3' EXIT\n  for ((i = 0; i < 1000; i++)); do :; done\n}\n" +
      endings.map((ending, at) => `@test t${at} {\n  main\n  ${ending}\n}\n`).join(""),
  );
  assertEquals(verdicts(stdout), endings.map(() => "not ok"));
  assertEquals(notes(stdout), endings.flatMap(() => ["own", "teardown"]), stdout);
});

Deno.test({
  name: "a signal's trap, or code on line 1, is not taken for the EXIT trap",
  fn: () =>
    assertPasses(text`
      one() { n=$((n + 1)); n=$((n + 1)); }
      @test a {
        trap 'echo early >fired' EXIT
        trap one USR2
        n=0; one; kill -USR2 $$
        [ $n = 4 ] && [ ! -e fired ]
      }
    `),
});

Deno.test({
  name: "the teardown runs though an ERR trap removes the EXIT trap",
  async fn() {
    const { stdout } = await runFile(text`
      teardown() { echo "# note: teardown" >&3; }
      cleanup() { trap - ERR EXIT; echo "# note: own" >&3; }
      @test a { trap cleanup ERR EXIT; true; false; }
    `);
    assertEquals([verdicts(stdout), notes(stdout)], [["not ok"], ["own", "teardown"]]);
  },
});

Deno.test("a row has its own values under any name; IFS and a lone test's are the file's last", async () => {
  const { stdout } = await assertPasses(text`
    IFS=,
    for BASH_BIN in one two; do
      EPOCH=$BASH_BIN BATS_MINE=$BASH_BIN
      @test "row $BASH_BIN" { echo "# note: $BASH_BIN $EPOCH $BATS_MINE $late [$IFS]" >&3; }
    done
    IFS=: late=set
    once() {
      @test alone { echo "# note: $late" >&3; }
    }
    once
    late=last
    for n in 1; do
      @test "later table" { :; }
    done
  `);
  assertEquals(notes(stdout), ["one one one last [:]", "two two two last [:]", "last"]);
});

Deno.test("measuring leaves a script its first $_, its functions and its traps", async () => {
  using project = new Project({
    script: text`
      #!/usr/bin/env bash
      [[ $_ == "$0" ]] && echo started
      task() { :; }
      compgen -A function
      trap : USR2
      trap -p
    `,
    "a.bats": text`
      @test a {
        run ./script
        [ "$output" = $'started\ntask\ntrap -- \':\' SIGUSR2' ]
        trap 'echo hi' USR2
        run trap -p USR2 DEBUG
        [[ $output != *DEBUG* ]]
        ((BASH_VERSINFO[0] < 4)) || [[ $output == *'echo hi'* ]]
      }
    `,
  });
  for (const flags of MEASURED) {
    const { stdout } = await project.run([...flags, "a.bats"]);
    assertEquals(verdicts(stdout), ["ok"], `${flags}: ${stdout}`);
  }
});

Deno.test("measuring hands a script's RETURN trap down only if the script asks for that", async () => {
  const script = (first) => `bash -c '${first}; g() { :; }; f() { trap "echo R" return; g; }; f'`;
  for (const flags of MEASURED) {
    await assertPasses(
      text`
        @test asks { [ "$(${script("set -eT")})" = $'R\nR' ]; }
        @test "does not" { [ "$(${script("set -e")})" = R ]; }
      `,
      flags,
    );
  }
});

Deno.test("measuring leaves a bare exit or return in a trap its status", async () => {
  const scripts = {
    inline: "trap 'true; exit' EXIT\nexit 3",
    called: "steps=leave\ntrap '\"$steps\"' EXIT\nleave() {\n  true\n  exit # done\n}\nexit 3",
    subshell: "(\n  trap 'true && exit 2>/dev/null' 0\n  exit 3\n)",
    err: "f() {\n  trap 'true; return' ERR\n  (exit 3)\n}\nf",
    errExit: "trap 'true; exit' ERR\n(exit 3)",
    returns: "set -e\nclean() { [ -d nothing ] || return; }\ntrap clean EXIT\ntrue",
  };
  using project = new Project({
    ...Object.fromEntries(Object.entries(scripts).map(([name, code]) => [name, `\n${code}\n`])),
    "a.bats": text`
      note() { run "$@"; echo "# note: $status" >&3; }
      @test a {
        for script in ${Object.keys(scripts).join(" ")}; do
          note bash $script
          note source $script
          note bash -c "$(tail -n +2 $script)"
        done
      }
    `,
  });
  const plain = notes((await project.run(["a.bats"])).stdout);
  assertEquals(plain.slice(0, 9), Array(9).fill("3"));
  for (const flags of MEASURED.slice(1)) {
    assertEquals(notes((await project.run([...flags, "a.bats"])).stdout), plain, `${flags}`);
  }
});

Deno.test("measuring fails no test that limits its files", async () => {
  for (const flags of MEASURED) {
    await assertPasses(
      text`
        @test subshell { (ulimit -f 0; echo hi >/dev/null); }
        @test size { run bash -c 'ulimit -f 0; bash -c "echo hi"; :'; [ "$output" = hi ]; }
        @test count { run bash -c 'ulimit -n 5; echo hi'; [ "$output" = hi ]; }
        @test restricted { run bash -c 'set -r; echo hi'; [ "$output" = hi ]; }
      `,
      flags,
    );
  }
});

Deno.test("measuring passes no library's check that should fail", async () => {
  const source = text`
    setup() { bats_load_library bats-assert; bats_load_library bats-mock; }
    @test index { run echo a; refute_line --index 0 a; }
    @test plan { stub tool 'a : true'; unstub tool; }
  `;
  for (const flags of MEASURED) {
    const { stdout } = await runFile(source, flags);
    assertEquals(verdicts(stdout), ["not ok", "not ok"], `${flags}: ${stdout}`);
  }
});

Deno.test("an explanation has none of the runner's variables", async () => {
  const { stdout } = await runFile("@test a { run -0 false; }", ["--explain"]);
  assertEquals([verdicts(stdout), /BATS_FT_|__ft_/.test(stdout)], [["not ok"], false], stdout);
});

Deno.test("the caller's allexport reaches tests, and HOME need not be a folder", async () => {
  await assertPasses("@test a { mine=1; [ \"$(sh -c 'echo $mine')\" = 1 ]; }", [], {
    env: { SHELLOPTS: "allexport" },
  });
  await assertPasses('@test a { [ "$HOME" = /dev/null ]; }', [], { env: { HOME: "/dev/null" } });
});
