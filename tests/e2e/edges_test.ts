// What an experienced bash user may do, and must get the verdict that bash itself would give.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { assertPasses, BASH_VERSION, notes, titles, verdicts } from "../support/expect.ts";
import { Project, runFile, text } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const ABANDON = "n=08; : $((n + 1)); false";

Deno.test("any hook or test that bash abandons on an expansion error fails the run", async () => {
  const suite = (hook) => ({
    "setup_suite.bash": `setup_suite() { :; }\n${hook}() { ${ABANDON}; }`,
  });
  const file = (hook) => ({ "a.bats": `${hook}() { ${ABANDON}; }\n@test a { :; }` });
  const projects = [
    ...["setup_suite", "teardown_suite"].map(suite),
    ...["setup_file", "teardown_file", "setup", "teardown"].map(file),
    { "a.bats": `@test a { ${ABANDON}; }` },
    { "a.bats": "@test a { readonly output=; run /bin/echo a; }" },
    { "a.bats": "@test a { BATS_TEST_COMPLETED=1; exit 0; }" },
  ];
  for (const files of projects) {
    using project = new Project({ "a.bats": "@test a { :; }", ...files });
    const { status, stdout } = await project.run(["."]);
    assertEquals([status, stdout.match(/^not ok/gm)?.length], [1, 1], stdout);
  }
});

Deno.test("a test that traps TERM and goes on to succeed has still timed out", async () => {
  const { status, stdout } = await runFile(
    "@test a { trap 'late=1' TERM; until [ \"${late-}\" ]; do sleep 0.1 || :; done; }",
    ["--timeout", "1"],
  );
  assertEquals([status, verdicts(stdout), titles(stdout)], [1, ["not ok"], [
    "a # timeout after 1s",
  ]]);
});

Deno.test("a journal that holds what is no record fails its test as an internal error", async () => {
  const { stdout } = await runFile(text`
    @test a { __ft_record no-such-kind; }
    @test b { :; }
  `);
  assertEquals(verdicts(stdout), ["not ok", "ok"]);
  assertStringIncludes(
    stdout,
    "internal error of freetail: a record is of the unknown kind 'no-such",
  );
});

Deno.test("each run --separate-stderr has a file of its own, to which all is appended", () =>
  assertPasses(text`
    mixed() { echo first >>/dev/stderr; echo 'second and longer' >&2; }
    daemon() {
      { until [ -e go ]; do sleep 0.05; done; echo late >&2; touch said; } >/dev/null 3>&- &
    }
    client() { touch go; until [ -e said ]; do sleep 0.05; done; }
    @test appended { run --separate-stderr mixed; [ "\${stderr_lines[*]}" = 'first second and longer' ]; }
    @test apart { run --separate-stderr daemon; run --separate-stderr client; [ -z "$stderr" ]; }
  `));

Deno.test("bats_pipe keeps errexit in its commands, and takes assignments before them", async () => {
  const { stdout } = await runFile(text`
    lax() { false; echo on; }
    show() { cat; echo "$A|$B|$*"; }
    @test errexit { bats_pipe lax \| cat; }
    @test 'not under run' { run bats_pipe lax \| cat; [ "$status$output" = 0on ]; }
    @test assignments {
      run bats_pipe A=x printf '' \| A='a $(b)' B== show C=c
      [ "$output" = 'a $(b)|=|C=c' ]
    }
  `);
  assertEquals(verdicts(stdout), ["not ok", "ok", "ok"], stdout);
});

Deno.test("setup gets the test's command, and bats::on_failure the status", async () => {
  const { stdout } = await runFile(text`
    setup() { echo "# note: $# $*" >&3; }
    bats::on_failure() { echo "# note: $1" >&3; }
    @test a { sh -c 'exit 7'; }
    bats_test_function -- true 'b c'
  `);
  assertEquals(notes(stdout), ["1 test_a", "7", "2 true b c"]);
});

const TABLE = text`
  readonly fixed=1
  for row in 'a 1' 'b 2 extra'; do
    read -r name number more < <(echo "$row")
    list=("$name" $'two\nlines')
    [ -z "$more" ] || late=$more
    @test "row $name" { echo "# note: $number \${list[*]} \${late-unset} $after" | tr '\n' ' ' >&3; echo >&3; }
    if [ "$name" = a ]; then
      @test "only the first" { [ "$number" = 1 ]; }
    fi
  done
  for number in 3; do
    @test "second table" { [ "$number" = 3 ]; }
  done
  after=below
`;

testWith(["zsh"], "a row sees the variables of its turn, and any other as at the end", async () => {
  for (const args of [[], ["--shell", "zsh"]]) {
    const { stdout } = await assertPasses(TABLE, args);
    assertEquals(notes(stdout), ["1 a two lines extra below ", "2 b two lines extra below "]);
  }
});

Deno.test("FILE:LINE:ROW runs one row, and a row that has gone fails", async () => {
  using project = new Project({
    "a.bats": TABLE,
    "b.bats":
      '[ "$BATS_TEST_NAME" = source ] && rows="1 2"\nfor n in ${rows-1}; do\n@test "t$n" { :; }\ndone',
  });
  assertEquals(titles((await project.run(["a.bats:6:2"])).stdout), ["row b"]);
  const { stdout } = await project.run(["b.bats"]);
  assertEquals(verdicts(stdout), ["ok", "not ok"]);
  assertStringIncludes(stdout, "did not reach its turn");
});

testWith(["zsh"], "a row fails rather than run with another row's values", async () => {
  const row = '@test "t $n" { touch a; [ "$n" != bad ]; }\ndone\n';
  const tables = {
    "read-only after": `for n in bad good; do\n${row}readonly n`,
    'in place of "t bad"': `for n in ? bad; do\n${row}`,
    'in place of "t b"': `for n in $([ -e a ] && echo b c || echo c b); do\n${row}`,
  };
  for (const [message, table] of Object.entries(tables)) {
    for (const args of [[], ["--shell", "zsh"]]) {
      using project = new Project({ "a.bats": table, z: "" });
      const { status, stdout } = await project.run([...args, "a.bats"]);
      assertEquals([status, stdout.includes(message)], [1, true], stdout);
    }
  }
});

Deno.test("a row's title may differ from run to run, and a constant may be read-only", () =>
  assertPasses(text`
    for n in 1 2; do
      [[ $n =~ . ]]
      @test "row $n of $$" { [ "\${BASH_REMATCH-$n}" = "$n" ]; }
    done
    set -o pipefail
    [[ a =~ . ]]
    readonly HOME
  `));

Deno.test("a file may opt out: by skip whatever its teardown_file does, or by exit 0", async () => {
  using project = new Project({
    "a.bats": "setup_file() { skip why; }\nteardown_file() { false; }\n@test a { false; }",
    "b.bats": "command -v no-such-tool >/dev/null || exit 0\n@test b { false; }",
    "c.bats": "@test c { :; }",
  });
  const { status, stdout } = await project.run(["."]);
  assertEquals([status, stdout], [0, "1..2\nok 1 a # skip why\nok 2 c\n"]);
  for (const stop of [': "${unset?}"', "exec true"]) {
    assertEquals((await runFile(`${stop}\n@test a { :; }`, ["--allow-empty-suite"])).status, 1);
  }
});

Deno.test("a timeout leaves out top-level code, and the teardown after one has its own time", async () => {
  const [slowTop, slowTeardown] = await Promise.all([
    runFile('[ "$BATS_TEST_NAME" != test_a ] || sleep 4\n@test a { :; }', ["--timeout", "3"]),
    runFile('teardown() { sleep 5; echo "# note: done" >&3; }\n@test a { sleep 300; }', [
      "--timeout=1",
    ]),
  ]);
  assertEquals([slowTop.status, notes(slowTeardown.stdout)], [0, ["done"]]);
});

Deno.test("setup_suite has errexit, though its file has switched it off", async () => {
  using project = new Project({
    "setup_suite.bash": "set +e\nsetup_suite() { false; true; }",
    "a.bats": "@test a { :; }",
  });
  const { status, stdout } = await project.run(["a.bats"]);
  assertEquals([status, verdicts(stdout)], [1, ["not ok"]], stdout);
});

Deno.test("temporary folders have the umask of the hooks above them", async () => {
  using project = new Project({
    "setup_suite.bash": "setup_suite() { umask 027; }",
    "a.bats": text`
      setup_file() { umask 077; }
      @test a { for each in "$BATS_FILE_TMPDIR" "$BATS_TEST_TMPDIR"; do echo "# note: $(ls -ld "$each" | cut -c2-10)" >&3; done; }
    `,
  });
  assertEquals(notes((await project.run(["."])).stdout), ["rwxr-x---", "rwx------"]);
});

Deno.test("the runner puts no file of its own in the way of source, and exit is bash's", () =>
  assertPasses(text`
    leave() { trap 'echo "in \${FUNCNAME[0]}"' EXIT; exit 3; }
    @test a {
      for name in stack failure trace; do
        echo "mine=$name" >$name.bash
        source $name.bash
        [ "$mine" = $name ]
      done
      trap : EXIT
      [ "$(type -t exit)" = builtin ]
    }
  `));

Deno.test("a sourced script that takes the ERR and EXIT traps keeps them, and we the teardown", async () => {
  using project = new Project({
    "script.sh": "cleanup() { echo '# note: own' >&3; }\ntrap cleanup ERR EXIT",
    "a.bats": text`
      setup() { source script.sh; }
      teardown() { echo "# note: teardown" >&3; }
      @test sees { trap -p EXIT >seen; grep -q cleanup seen; }
      @test fails { [ a = b ]; }
    `,
  });
  const { stdout } = await project.run(["a.bats"]);
  assertEquals([verdicts(stdout), notes(stdout).join(" ")], [
    ["ok", "not ok"],
    "teardown own own teardown",
  ]);
});

Deno.test("the DEBUG trap changes none of $?, $_ and PIPESTATUS, also in a long loop", () =>
  assertPasses(text`
    @test a {
      false | true
      [ "\${PIPESTATUS[*]}" = '1 0' ]
      (false | true; exit "\${PIPESTATUS[0]}") && false
      : last
      [ "$_" = last ]
    }
  `).then(() =>
    assertPasses(text`
      @test a {
        for ((i = 0; i < 2000; i++)); do : $i; [ "$_" = $i ]; : word; false word && :; done
        [ "$?$_" = 1word ]
      }
    `)
  ));

Deno.test("PATH may hold a plain file", async () => {
  using project = new Project({ "a.bats": "@test a { :; }" });
  const env = { PATH: `${project.path("a.bats")}:${Deno.env.get("PATH")}` };
  assertEquals((await project.run(["a.bats"], { env })).stdout, "1..1\nok 1 a\n");
});

Deno.test("a hook that takes away the runner's descriptors fails at once, with the cause", async () => {
  const deeds = [
    ["exec 58>&-", /56 to 59 were closed or reused/],
    ["exec 59</dev/null", /56 to 59 were closed or reused/],
    ["exec 58> >(cat)", /56 to 59 were closed or reused/],
    ["ulimit -n 50", /ulimit -n was lowered below 60/],
  ];
  for (const [deed, cause] of deeds) {
    for (const [name, hook] of [["a.bats", "setup_file"], ["setup_suite.bash", "setup_suite"]]) {
      using project = new Project({ "b.bats": "@test b { :; }" });
      project.write(name, `${hook}() { ${deed}; }\n${name === "a.bats" ? "@test a { :; }" : ""}`);
      const { status, stdout } = await project.run(["."]);
      // bash 3.2 undoes some of these when the hook returns.
      if (status === 0 && BASH_VERSION < 400) continue;
      assertEquals(status, 1, stdout);
      assertMatch(stdout, cause);
    }
  }
  using project = new Project({
    "setup_suite.bash": "setup_suite() { :; }\nteardown_suite() { exec 57>&- 58>&- 59<&-; }",
    "a.bats": "teardown_file() { exec 57>&- 58>&- 59<&-; }\n@test a { :; }",
  });
  assertEquals((await project.run(["."])).stdout, "1..1\nok 1 a\n");
});

Deno.test("FW05 and FW06 name the guilty load", async () => {
  using project = new Project({
    "fine.bash": "fine() { :; }",
    "lax.bash": "set +e",
    "rival.bash": "run() { :; }",
    "a.bats": "load fine\nload lax\nload rival\nload fine\n@test a { run true; :; }",
  });
  const { stderr } = await project.run(["a.bats"]);
  assertMatch(stderr, /FW05.*\n +a.bats:2: load lax\nFW06.*\n +a.bats:3: load rival\n/);
});

Deno.test("an objection from any process fails its test or hook", async () => {
  const object = (folder) => `sh -c 'echo "not allowed" >>"$${folder}.objections"'`;
  using project = new Project({
    "a.bats": `@test a { ${object("BATS_TEST_TMPDIR")}; }\n@test b { :; }`,
    "b.bats": `setup_file() { ${object("BATS_FILE_TMPDIR")}; }\n@test c { :; }`,
  });
  const { stdout } = await project.run(["."]);
  assertEquals(verdicts(stdout), ["not ok", "ok", "not ok"]);
  assertEquals(stdout.match(/^# not allowed$/gm).length, 2);
});
