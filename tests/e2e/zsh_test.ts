import { assertEquals, assertStringIncludes } from "@std/assert";
import { assertPasses, notes, verdicts } from "../support/expect.ts";
import { Project, ROOT, runFile, text } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const ZSH = ["--shell", "zsh"];

async function runFixture(name, args) {
  using project = new Project();
  return await project.run([...args, `${ROOT}/fixtures/zsh/${name}.bats`]);
}

testWith(
  ["zsh"],
  "hooks, run, load and the libraries work under zsh, with --jobs too",
  async () => {
    for (const jobs of ["1", "2"]) {
      const { status, stdout } = await runFixture("passing", [...ZSH, "--jobs", jobs]);
      assertEquals([status, verdicts(stdout)], [0, Array(8).fill("ok")], stdout);
      assertEquals(notes(stdout), ["teardown_file"]);
    }
  },
);

testWith(
  ["zsh"],
  "code that relies on word splitting passes in bash and fails in zsh",
  async () => {
    assertEquals(verdicts((await runFixture("bash_only", ["--shell", "bash"])).stdout), ["ok"]);
    assertEquals(verdicts((await runFixture("bash_only", ZSH)).stdout), ["not ok"]);
  },
);

testWith(["zsh"], "a failure under zsh names its line and runs the teardown", async () => {
  const { stdout } = await runFixture("failing", ZSH);
  assertEquals(verdicts(stdout), [...Array(8).fill("not ok"), "skip"]);
  const lines = [...stdout.matchAll(/in test file .*, line (\d+)\)/g)].map(([, n]) => Number(n));
  // The fourth is a fatal error, after which zsh runs no trap: only its own message tells more.
  assertStringIncludes(stdout, "no matches found");
  assertEquals(lines, [7, 11, 15, 18, 23, 28, 33, 38]);
  assertEquals(notes(stdout), [..."12356789"]);
});

testWith(["zsh"], "zsh ignores .zshenv, and gets what setup_suite exports", async () => {
  using project = new Project({
    ".zshenv": "exit 9\n",
    "setup_suite.bash": "setup_suite() { export FROM_SUITE=yes; }\n",
    "a.bats": '@test "a" {\n  [ "$FROM_SUITE" = yes ]\n}\n@test "b" {\n  false\n}\n',
  });
  const env = { ZDOTDIR: project.dir };
  const { status, stdout } = await project.run([...ZSH, "-f", "a", "a.bats"], { env });
  assertEquals([status, stdout], [0, "1..1\nok 1 a\n"]);
});

testWith(["zsh"], "a test under zsh has zsh's own arrays, and no BASH", async () => {
  await assertPasses(
    '@test "a" {\n  list=(a b)\n  [ "${list[1]}" = a ]\n  [ -z "$BASH" ]\n}\n',
    ZSH,
  );
});

Deno.test("a shell that is neither bash nor zsh is refused", async () => {
  const { status, stderr } = await runFile("", ["--shell", "/bin/sh"]);
  assertEquals(status, 1);
  assertStringIncludes(stderr, "/bin/sh runs as neither");
});

Deno.test("a bash older than 3.2 is refused", async () => {
  using project = new Project({ old: "#!/bin/sh\necho 'freetail::3.1.17(1):'\n", "a.bats": "" });
  const { status, stderr } = await project.run(["--shell", project.path("old"), "a.bats"]);
  assertEquals(status, 1);
  assertStringIncludes(stderr, "is bash 3.1, and 3.2 or newer is needed");
});

testWith(["zsh"], "under zsh a false [[ ]] or (( )) is blamed on its own line", async () => {
  const { stdout } = await runFile(
    "@test a {\n  true\n  [[ a == b ]]\n  true\n}\n@test b {\n  true\n  ((0))\n}\n",
    ZSH,
  );
  assertEquals(stdout.match(/line \d+/g), ["line 3", "line 8"]);
});

testWith(
  ["zsh"],
  "a library function that fails ends the test under zsh, as under bash",
  async () => {
    const names = ["assert", "file", "mock"].flatMap((library) =>
      Deno.readTextFileSync(`${ROOT}/lib/bats-${library}/api.bash`).match(/\w+(?=\(\) \{)/g)
    ).filter((name) => /^(assert|refute|unstub)/.test(name));
    const calls = [
      ...names.map((name) => `${name} missing other`),
      ...[
        "assert false",
        "refute true",
        "fail why",
        "assert_output a",
        "refute_output",
        "assert_success",
      ],
      ...[
        "refute_line b",
        "assert_not_equal a a",
        "assert_not_exists .",
        "assert_failure 2",
        "mocked",
      ],
    ];
    const file = text`
    for name in assert file mock; do bats_load_library "bats-$name"; done
    attempt() { "$@"; echo "went on" >&3; }
    @test all {
      run sh -c 'echo b; exit 1'
      mock_function mocked
      mock_set_status mocked 1
      set +e
    ${calls.map((call) => `(set -e; attempt ${call}) </dev/null; echo "${call}" >&3`).join("\n")}
      set -e
    }
  `;
    const [bash, zsh] = await Promise.all([runFile(file), runFile(file, ZSH)]);
    assertStringIncludes(bash.stdout, "\nassert false\nrefute true\n");
    assertEquals(zsh.stdout, bash.stdout);
  },
);
