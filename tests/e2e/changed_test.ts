import { assertEquals, assertMatch } from "@std/assert";
import { BASH_VERSION, MEASURABLE_SHELL, titles } from "../support/expect.ts";
import { Recorded, test } from "../support/recorded.ts";
import { Project, text } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const TOOL = text`
  #!/usr/bin/env bash
  # Usage: tool hello|bye
  hello() {
    echo hello
  }
  bye() {
    echo bye
  }
  unused() {
    echo unused
  }
  case $1 in
    hello)
      hello
      ;;
    bye)
      bye # politely
      ;;
  esac
`;

const BASIC = {
  "tool": TOOL,
  "README.md": "A tool.",
  "test/a.bats": text`
    @test hello {
      [ "$(./tool hello)" = hello ]
    }
    @test bye {
      run bash tool bye
      [ "$output" = bye ]
    }
  `,
};

test("--changed runs everything once, and then what an edit reaches, until it passes", async () => {
  using project = new Recorded(BASIC);
  const first = await project.changed();
  assertEquals(titles(first.stdout), ["hello", "bye"]);
  assertEquals(first.stderr, "freetail: running all tests: there is no record yet\n");
  const second = await project.changed();
  assertEquals([second.status, second.stdout], [0, "1..0\n# 2 tests left out as unchanged\n"]);

  project.edit("tool", "echo bye", "echo farewell");
  const broken = await project.changed();
  assertEquals([broken.status, titles(broken.stdout)], [1, ["bye"]]);
  project.edit("tool", "echo farewell", "echo bye");
  assertEquals(await project.reasons(), { bye: "it failed last time" });
  assertEquals((await project.changed()).status, 0);
  assertEquals(await project.reasonsAfter("tool", "echo hello", "echo hi"), {
    hello: "hello() changed in tool",
  });
  project.edit("tool", "echo bye", "echo ciao");
  const { stdout } = await project.changed(["--list", "-F", "json"]);
  assertEquals(JSON.parse(stdout).reason, "bye() changed in tool");
});

test("--changed compares by structure, and minds what bash must parse", async () => {
  using project = await Recorded.of(BASIC);
  const both = ["hello", "bye"];
  const hello = "hello() {\n  echo hello\n}\n";
  project.edit("tool", hello, "");
  project.edit("tool", "case", `\n# Greets.\n${hello}case`);
  project.edit("tool", "echo unused", "echo never");
  assertEquals(await project.reasons(), {});
  assertEquals(await project.chosenAfter("tool", "bye # politely", "bye; true"), ["bye"]);
  assertEquals(await project.chosenAfter("tool", "case", "set -e\ncase"), both);
  assertEquals(await project.chosenAfter("tool", "echo never", "[[ a b ]]"), both);
  assertEquals(await project.reasonsAfter("test/a.bats", "= bye ]", "== bye ]"), {
    bye: "its own text changed",
  });
  project.write("test/b.bats", "@test other { :; }");
  const added = "@test new { :; }\n# bats test_tags=freetail:xfail\n@test bye";
  assertEquals(await project.reasonsAfter("test/a.bats", "@test bye", added), {
    new: "it is new",
    bye: "its title, tags or sequence changed",
    other: "it is new",
  });
});

test("what no record accounts for runs everything, and is named", async () => {
  using project = await Recorded.of(BASIC);
  const causes = async (...args) => Object.values(await project.reasons(...args));
  const twice = (reason) => [reason, reason];
  assertEquals(await causes(["--errexit"]), twice("--errexit changed"));
  assertEquals(await causes([], { env: { MODE: "fast" } }), twice("$MODE changed"));
  const passing = { env: { MODE: "fast", GITHUB_RUN_ID: "7" } };
  assertEquals(await causes(["--changed-ignore", "$MO*"], passing), []);
  Deno.chmodSync(project.path("tool"), 0o644);
  assertEquals(await causes(), twice("tool changed in kind or mode"));
  Deno.chmodSync(project.path("tool"), 0o755);
  Deno.symlinkSync("tool", project.path("echo"));
  assertEquals(await causes(), twice("echo is new"));
  Deno.removeSync(project.path("echo"));
  Deno.mkdirSync(project.path("empty"));
  assertEquals(await causes(["--changed-ignore", "empty"]), []);
  const junit = ["--report-formatter", "junit"];
  assertEquals(
    (await project.changed(junit)).stderr,
    "freetail: running all tests: empty is new\n",
  );
  assertEquals(await causes(junit), []);
});

for (const flags of [[], ["-j", "2"]]) {
  test(`a script that is used where no probe sees it counts whole ${flags.join(" ")}`, async () => {
    const unseen = {
      sh: "sh tool bye",
      env: "env -i bash tool bye",
      data: "grep -q Usage tool",
      both: "bash tool bye; grep -q Usage tool",
      copy: 'cp tool "$BATS_TEST_TMPDIR"; "$BATS_TEST_TMPDIR/tool" bye',
      filtered: "source <(sed '/^case/,$d' tool)",
      merged: "set -- bye; { . ./tool; } <tool",
      argument: 'cat tool; source "$(echo /dev/null)" tool; :',
    };
    using project = await Recorded.of({
      "tool": TOOL,
      "test/a.bats": Object.entries({ seen: "./tool bye", ...unseen })
        .map(([name, code]) => `@test ${name} {\n  ${code}\n}\n`).join(""),
    }, flags);
    const chosen = await project.chosenAfter("tool", "# Usage", "# Use");
    // Tests that run side by side answer for each other's reading.
    const sure = flags.length > 0 ? chosen.filter((name) => name !== "seen") : chosen;
    assertEquals(sure, Object.keys(unseen));
  });
}

test("a library's functions count for the tests that call them, however they come to", async () => {
  const names = ["loaded", "sourced", "computed", "exported", "shown", "trapped", "held", "hooked"];
  using project = await Recorded.of({
    "lib.bash": names.map((name) => `${name}() {\n  echo is-${name}\n}\n`).join(""),
    "test/a.bats": text`
      take() { source "$BATS_TEST_DIRNAME/../lib.bash"; }
      @test loaded {
        load ../lib; loaded
      }
      @test sourced {
        take; cd /; run sourced
      }
      @test computed {
        . "$(dirname "$BATS_TEST_FILENAME")/../lib.bash"; echo "$(computed)"
      }
      @test exported {
        set -a; take; bash -c exported
      }
      @test shown {
        take; sh -c "$(declare -f shown); shown"
      }
      @test trapped {
        bash -c '. ./lib.bash; trap trapped EXIT'
      }
      @test held {
        on_signal() { held; }
        take; trap on_signal USR2
      }
    `,
    "test/b.bats": "setup_file() { load ../lib; hooked; }\n@test hooked { :; }",
  });
  for (const name of names) {
    assertEquals(await project.reasonsAfter("lib.bash", `is-${name}`, "other"), {
      [name]: `${name}() changed in lib.bash`,
    });
  }
});

test("the built-in libraries widen a record only where they copy a function", async () => {
  using project = await Recorded.of({
    "lib.bash": "greet() {\n  echo hello\n}",
    "test/a.bats": text`
      bats_load_library bats-assert
      bats_load_library bats-mock
      load ../lib
      @test asserts { run true; assert_success; }
      @test spies { mock_spy greet; greet; }
    `,
  });
  assertEquals(await project.chosenAfter("lib.bash", "hello", "hi"), ["spies"]);
  assertEquals(await project.chosenAfter("test/a.bats", "run true", "run :"), ["asserts"]);
});

test("a test whose record is incomplete, or that did not pass, always runs", async () => {
  using project = await Recorded.of({
    "debugs": "#!/usr/bin/env bash\ntrap : DEBUG\ntrue",
    "test/a.bats": text`
      @test plain { :; }
      @test child { ./debugs; }
      @test own { trap - DEBUG; }
      @test untraced { bash -c 'set +T; true'; }
      @test verbose { bash -v -c true; }
      @test skipped { skip; }
    `,
  });
  const incomplete = "its record is incomplete";
  assertEquals(await project.reasons(), {
    child: incomplete,
    own: incomplete,
    untraced: incomplete,
    verbose: incomplete,
    skipped: "it did not pass last time",
  });
});

test("hooks, sequences, line numbers and a job's variables count where they are used", async () => {
  using project = await Recorded.of({
    "where": "#!/usr/bin/env bash\necho $LINENO",
    "test/setup_suite.bash": "setup_suite() {\n  export A=1\n}",
    "test/a.bats": text`
      @test line { [ "$(./where)" = 2 ]; }
      @test job { [ -z "$GITHUB_REF" ]; }
    `,
    "test/b.bats": "# bats file_tags=freetail:sequence\n@test one { :; }\n@test two { true; }",
  });
  assertEquals((await project.chosenAfter("test/setup_suite.bash", "A=1", "A=2")).length, 4);
  assertEquals(await project.chosenAfter("test/b.bats", "true", "false"), ["one", "two"]);
  assertEquals(await project.chosenAfter("where", "echo", "# Here.\necho"), ["line"]);
  assertEquals(await project.reasons([], { env: { GITHUB_REF: "main" } }), {
    job: "$GITHUB_REF changed",
  });
});

test("a test that was not chosen keeps its own baseline, and an edit during a run is not lost", async () => {
  using project = await Recorded.of(BASIC);
  project.edit("tool", "case", ": more\ncase");
  await project.changed(["-f", "hello"]);
  assertEquals(await project.reasons(), { bye: "top-level code changed in tool" });
  project.write(
    "test/b.bats",
    "@test edits { ./tool bye; cp -p tool x; echo >>tool; cat x >tool; rm x; }",
  );
  await project.changed();
  assertEquals((await project.reasons()).edits, "tool changed during the last run");
});

testWith(["git"], "files that git ignores count for the tests that use them", async () => {
  if (Deno.build.os !== "linux") return;
  using project = new Recorded({
    ".gitignore": "build\n",
    "build/program": "#!/bin/sh\necho one",
    "test/a.bats": "@test built { build/program; }\n@test other { :; }",
  });
  await project.run(["init", "-q"], { program: "git" });
  await project.changed();
  project.write("build/unused", "");
  assertEquals(await project.reasonsAfter("build/program", "one", "two"), {
    built: "build/program changed",
  });
});

testWith(["zsh"], "where nothing can be recorded, --changed runs everything", async () => {
  using project = new Project({ "test/a.bats": "@test a { :; }" });
  const cases = [["--shell", "zsh"], ["--coverage", ...MEASURABLE_SHELL]];
  for (const flags of [...cases, ...BASH_VERSION < 401 ? [[]] : []]) {
    await project.run(["--changed", ...flags, "test"]);
    const { stdout, stderr } = await project.run(["--changed", ...flags, "test"]);
    assertEquals(titles(stdout), ["a"]);
    assertMatch(stderr, /running all tests: (?:zsh|coverage|only bash 4)/);
  }
});

test("workers record as one run does, and in copies of the project any script runs everything", async () => {
  const files = {
    ...BASIC,
    "test/setup_suite.bash": "setup_suite() { :; }",
    "test/b.bats": "@test b { :; }",
  };
  const expected = { "--isolate": ["bye"], "--isolate-project": ["hello", "bye", "b"] };
  for (const [flag, chosen] of Object.entries(expected)) {
    using project = await Recorded.of(files, [flag, "-j", "2"]);
    assertEquals(await project.reasons(), {});
    assertEquals(await project.chosenAfter("tool", "echo bye", "echo ciao"), chosen);
  }
});
