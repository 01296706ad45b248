import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { assertPasses, notes, titles, verdicts } from "../support/expect.ts";
import { Project, runFile, text } from "../support/run.ts";

Deno.test("every way of declaring a test is found, in order", async () => {
  const { stdout } = await assertPasses(text`
    what=thing
    check() { [ "$1" = "a b" ]; }
    @test "block with $what" {
      :
    }
    @test 'one line' { true && { true; }; }
    @test it's bare {
      :
    }
    marked() { #@test
      :
    }
    bats_test_function --description "by call" -- check "a b"
    if false; then
      @test "never reached" { false; }
    fi
  `);
  assertEquals(titles(stdout), ["block with thing", "one line", "it's bare", "marked", "by call"]);
});

Deno.test("a @test line in a here-document, string or substitution is text", async () => {
  const { stdout } = await assertPasses(text`
    fixture='
    @test "in a string" {
    '
    @test "real" {
      made=$(cat <<-EOF
    	@test "in a document" {
    	EOF
      )
      [ "$made" = '@test "in a document" {' ]
      [ "$fixture" = $'\n@test "in a string" {\n' ]
    }
  `);
  assertEquals(titles(stdout), ["real"]);
});

Deno.test("a test in a loop runs once a turn, with that turn's values", async () => {
  const { stdout } = await assertPasses(text`
    for size in 1 2; do
      for word in a "b c"; do
        label=$word$size
        @test "handles $label" { echo "# note: $size $word $label" >&3; }
      done
    done
  `);
  assertEquals(titles(stdout), ["handles a1", "handles b c1", "handles a2", "handles b c2"]);
  assertEquals(notes(stdout), ["1 a a1", "1 b c b c1", "2 a a2", "2 b c b c2"]);
});

Deno.test("tests of one name are refused, with their lines", async () => {
  const twice = await runFile('@test "a?" { :; }\n\n@test "a?" { :; }');
  assertEquals([twice.status, twice.stdout], [1, ""]);
  assertStringIncludes(twice.stderr, '"a?" is on lines 1, 3');
  const looped = await runFile("for i in 1 2; do\n@test same { :; }\ndone");
  assertStringIncludes(looped.stderr, '"same" on line 2 is declared 2 times');
});

Deno.test("data in a name never runs as a command", async () => {
  using project = new Project({
    "a.bats": text`
      for value in '$(touch ran)' '"; touch ran; "' '\`touch ran\`'; do
        bats_test_function --description "call $value" -- true "$value"
        @test "loop $value" { :; }
      done
      @test 'quote "; touch ran; "' { :; }
    `,
  });
  const { stdout, status } = await project.run(["a.bats"]);
  assertEquals([status, [...Deno.readDirSync(project.dir)].length], [0, 1]);
  assertEquals(titles(stdout).slice(0, 2), ["call $(touch ran)", "loop $(touch ran)"]);
});

Deno.test("what one test's name assigns, the others see", async () => {
  const { stdout } = await runFile(text`
    @test "$((++n)) a" { [ "$n $mode" = "2 fast" ]; }
    @test "$((++n)) \${mode:=fast}" { :; }
  `);
  assertEquals(stdout, "1..2\nok 1 1 a\nok 2 2 fast\n");
});

const MANY_TESTS = Array.from({ length: 100 }, (_, i) => `@test "f${i}" {\n  : mark${i}\n}\n`).join(
  "",
);

Deno.test("in a file of many tests, a shell reads only its own, on the same lines", async () => {
  const { stdout } = await runFile(
    `early=1\n${MANY_TESTS}late() { echo "# note: $early $LINENO" >&3; }\n` +
      '@test last {\n  late\n  echo "# note: $(cat "$BATS_ROOT"/private/*.src | grep -c mark7$)" >&3\n  false\n}\n',
    ["-f", "last"],
  );
  // Only the gather shell's copy has the other tests.
  assertEquals(notes(stdout), ["1 302", "1"]);
  assertStringIncludes(stdout, "a.bats, line 306)");
});

Deno.test("however many tests a file has, code that could miss them finds them", async () => {
  const uses = [
    "test_f3",
    's=f3; "test_$s"',
    'k=test s=f3; "${k}_$s"',
    "load helper; by_helper",
    'dir=$(pwd); load "$dir/helper"; by_helper',
    'grep -q "mark[3]" "${BASH_SOURCE[0]}"',
    "declare -F | grep -q 't_f[3]'",
  ];
  using project = new Project({
    "helper.bash": "by_helper() { test_f3; }",
    ...Object.fromEntries(
      uses.map((use, at) => [`${at}.bats`, `${MANY_TESTS}@test last {\n  ${use}\n}\n`]),
    ),
  });
  const { stdout } = await project.run(["-f", "last", "."]);
  assertEquals(verdicts(stdout), uses.map(() => "ok"), stdout);
});

Deno.test("a typo in [[ ]] or in a @test line is a syntax error of that file, at its line", async () => {
  using project = new Project({
    "a.bats": "@test a {\n  [[ $output =~ two words ]]\n}\n",
    "b.bats": '# first\n@test "b"{\n  true\n}\n',
    "c.bats": "@test c { :; }",
  });
  const { stdout } = await project.run(["."]);
  assertEquals(verdicts(stdout), ["not ok", "not ok", "ok"], stdout);
  assertEquals(stdout.match(/in test file \S+ line \d+/g).map((place) => place.at(-1)), ["2", "2"]);
  assertStringIncludes(stdout, "line 2: @test needs a name, then a blank and `{`");
});

Deno.test("a file gives the same result however it was saved", async () => {
  const clean = '# café\n@test "née" {\n  true\n  [ a = b ]\n}\n@test two { :; }\n';
  const utf16 = (text, littleEndian) => {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    [...text].forEach((c, i) => view.setUint16(i * 2, c.charCodeAt(0), littleEndian));
    return new Uint8Array(view.buffer);
  };
  const expected = (await runFile(clean)).stdout;
  assertStringIncludes(expected, "not ok 1 née\n# (in test file a.bats, line 4)");
  const saved = [
    `\ufeff${clean}`,
    clean.replaceAll("\n", "\r\n"),
    clean.replaceAll("\n", "\r"),
    clean.trimEnd(),
    utf16(`\ufeff${clean}`, true),
    utf16(`\ufeff${clean.replaceAll("\n", "\r\n")}`, false),
  ];
  for (const [at, form] of saved.entries()) {
    const { stdout } = await runFile(form, [], { env: at % 2 ? { LC_ALL: "C" } : {} });
    assertEquals(stdout, expected, `form ${at}`);
  }
});

Deno.test("Latin-1 bytes pass through untouched", async () => {
  const latin1 = (text) => Uint8Array.from(text, (c) => c.charCodeAt(0));
  const source = `@test "caf\xe9" { [ "$(printf 'caf\\351')" = "caf\xe9" ]; }\n`;
  assertEquals((await runFile(latin1(source))).bytes, latin1("1..1\nok 1 caf\xe9\n"));
});

Deno.test("helpers and setup_suite.bash may have a byte-order mark and CRLF too", async () => {
  using project = new Project({
    "setup_suite.bash": "\ufeffsetup_suite() {\r\n  export suite=1\r\n}\r\n",
    "helper.bash": "\ufeffhelp() {\r\n\r\n  [ $suite = 2 ]\r\n}\r\n",
    "a.bats": "load helper\n@test a { help; }",
  });
  assertStringIncludes((await project.run(["."])).stdout, "`help' in file helper.bash, line 3,");
});

Deno.test("paths may hold spaces, quotes, newlines and accents", async () => {
  const folder = 'it\'s a "dir"\n$(é)';
  using project = new Project({
    [`${folder}/h.bash`]: "x=1",
    [`${folder}/a b.bats`]: "load h\n@test a { [ $x ]; }",
  });
  for (const LC_ALL of ["C", "C.UTF-8"]) {
    const env = { LC_ALL, TMPDIR: project.path(folder) };
    assertEquals((await project.run(["-j2", folder], { env })).stdout, "1..1\nok 1 a\n");
  }
});

Deno.test("a binary, oversized or too deeply nested file is refused by name", async () => {
  const refusals = [
    [new Uint8Array([0x7f, 69, 76, 70, 0, 0]), /a\.bats is a binary file/],
    ["#".repeat(33 * 2 ** 20), /a\.bats is larger than the limit of 32 MB/],
    [`\n${"{ ".repeat(500)}`, /a\.bats, line 2: code is nested more than 200/],
  ];
  for (const [source, message] of refusals) {
    const { status, stderr } = await runFile(source);
    assertEquals(status, 1);
    assertMatch(stderr, message);
  }
});

Deno.test("a file with a syntax error fails, and the others run", async () => {
  using project = new Project({
    "a.bats": "@test a {\n  if true; then\n}\n",
    "b.bats": "@test b { :; }",
  });
  const { stdout, status } = await project.run(["-f", "b", "."]);
  assertEquals([status, verdicts(stdout)], [1, ["not ok", "ok"]]);
  assertStringIncludes(stdout, "a.bats: line 3: syntax error");
  const counted = await project.run(["-c", "."]);
  assertEquals([counted.status, counted.stdout], [1, ""]);
  assertStringIncludes(counted.stderr, "a.bats: line 3: syntax error");
});

Deno.test("failing top-level code stops the run, and still leaves a JUnit report", async () => {
  const source = "echo why\nfalse\n@test a { :; }";
  const { status, stdout, stderr } = await runFile(source);
  assertEquals([status, stdout], [1, ""]);
  assertStringIncludes(stderr, "# (in test file a.bats, line 2)\n#   `false' failed\n# why\n");
  assertMatch((await runFile(source, ["-F", "junit"])).stdout, /<failure[^]*line 2/);
});

Deno.test("a malformed tag is an error at its line", async () => {
  for (const tags of ["a,,b", "a b", "freetail:timeout:soon"]) {
    const { status, stderr } = await runFile(`\n# bats test_tags=${tags}\n@test a { :; }`);
    assertEquals(status, 1);
    assertStringIncludes(stderr, `a.bats:2: Error: Invalid test_tags: '${tags}'`);
  }
});
