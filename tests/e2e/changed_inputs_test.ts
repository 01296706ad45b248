// --changed must notice each way in which a test can depend on its project.

import { assertEquals, assertMatch } from "@std/assert";
import { existsSync } from "@std/fs";
import { MEASURABLE_SHELL } from "../support/expect.ts";
import { Recorded, test, testInGit, testsOf } from "../support/recorded.ts";
import { FREETAIL, text, until } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

testInGit("links, listings and refs count for the tests that went through them", async () => {
  using project = await Recorded.inGit(
    {
      ".gitignore": ".env\nbuild\n",
      "env/dev": "V=1",
      "env/prod": "V=2",
      "build/one/value": "1",
      "build/two/value": "2",
      "test/a.bats": testsOf({
        sources: '. "$(echo ./.e)nv"',
        reads: "cat build/current/value",
        lists: "echo build/empty/*",
        describes: "git describe --tags --always",
        looks: "[ ! -e build/../.env.local ]",
        deep: '[ -d "$PWD/build/two" ]; [ ! -x build/two/tool ]',
        other: ":",
      }),
    },
    "ln -s env/dev .env; ln -s one build/current; mkdir build/empty; echo .env.local >>.gitignore",
  );
  const cases = [
    ["ln -sfn env/prod .env", "ln -sfn env/dev .env", "sources"],
    ["ln -sfn two build/current", "ln -sfn one build/current", "reads"],
    ["mkdir build/empty/new", "rmdir build/empty/new", "lists"],
    ["touch .env.local", "rm .env.local", "looks"],
    ["install /dev/null build/two/tool", "rm build/two/tool", "deep"],
    ["chmod 700 build/two", "chmod 755 build/two", "deep"],
    ["touch .git/hooks/pre-commit", "rm .git/hooks/pre-commit", "describes"],
    ["git worktree add -q --detach ../tree", "git worktree remove ../tree", "describes"],
    ["git tag v2; git pack-refs --all", ":", "describes"],
  ];
  for (const [edit, undo, title] of cases) {
    const chosen = await project.chosenBetween(edit, undo);
    assertEquals(chosen, [title], edit);
  }
});

test("a file that can be opened by another name counts for every test", async () => {
  using project = new Recorded({
    "linked": "1",
    "later": "1",
    "test/a.bats": testsOf({
      outside: 'cat "$BATS_TMPDIR/../linked"',
      links: 'ln later "$BATS_TEST_TMPDIR/x"; cat "$BATS_TEST_TMPDIR/x"; rm "$BATS_TEST_TMPDIR/x"',
      outer: "cat outer",
    }),
  });
  await project.sh("ln linked ../linked; echo 1 >../outer; ln -s ../outer outer");
  await project.changed();
  assertEquals(await project.reasons(), {});
  for (const name of ["linked", "later", "../outer"]) {
    assertEquals(await project.chosenAfter(name, "1", "2"), ["outside", "links", "outer"], name);
  }
});

test("a library outside the project counts, and so does the link that led to it", async () => {
  using project = new Recorded({
    "../lib-1/lib.bash": "f() { echo 1; }",
    "../lib-2/lib.bash": "f() { echo 2; }",
    "test/a.bats": testsOf({ loads: ". ../lib/lib.bash", other: ":" }),
  });
  await project.sh("ln -s lib-1 ../lib");
  await project.changed();
  assertEquals(await project.chosenAfter("../lib-1/lib.bash", "1", "3"), ["loads"]);
  assertEquals(await project.chosenBetween("ln -sfn lib-2 ../lib", ":"), ["loads"]);
});

test("what was written during a run is not trusted, though it ends as it began", async () => {
  const gate = (name) =>
    `touch $BATS_TMPDIR/at-${name}; until [ -e $BATS_TMPDIR/go-${name} ]; do sleep 0.05; done`;
  using project = new Recorded({
    "value": "bad",
    "tool": "#!/bin/sh",
    "../tmp/sibling/lib.bash": ":",
    "test/a.bats": testsOf({
      outer: ". ../tmp/sibling/lib.bash",
      before: gate(1),
      reads: "grep -q good val*e",
      looks: "[ -e marker ]",
      modes: "[ ! -x tool ]",
      scratch: "echo >own; cat own; rm own",
      lists: "echo *",
      after: gate(2),
      late: "[ ! -e marker ]; [ ! -e own ]",
    }),
  });
  await project.sh("cp -p value ../saved");
  const run = project.changed();
  const edits = [
    "echo good >value; touch marker; chmod 644 tool; echo false >../tmp/sibling/lib.bash",
    "cp -p ../saved value; rm marker; chmod 755 tool",
  ];
  for (const [at, edit] of edits.entries()) {
    await until(() => existsSync(`${project.tmp}/at-${at + 1}`));
    await project.sh(`${edit}; touch "$TMPDIR/go-${at + 1}"`);
  }
  assertEquals((await run).status, 0);
  assertEquals(await project.reasons(), {
    outer: `${project.tmp}/sibling/lib.bash changed during the last run`,
    reads: "value changed during the last run",
    looks: "marker changed during the last run",
    modes: "tool changed during the last run",
    lists: "marker changed during the last run",
  });
});

test("a run during which the layout changed leaves no record", async () => {
  using project = new Recorded({ "test/a.bats": testsOf({ one: "touch x$$", two: ":" }) });
  assertMatch((await project.changed()).stderr, /this run makes no record: x\d+ came/);
  assertEquals(await project.chosenBetween("rm x*", ":"), ["one", "two"]);
});

for (const flags of [[], ["--isolate"]]) {
  test(`a copy that one test made passes its sources on to the next ${flags}`, async () => {
    const places = [
      "$BATS_FILE_TMPDIR/a/b",
      "$BATS_SUITE_TMPDIR",
      "$BATS_TMPDIR",
      "$BATS_TMPDIR/own",
    ];
    const files = places.flatMap((place, at) => [[`data${at}`, "1"], [
      `test/${at}.bats`,
      `setup() { mkdir -p ${place}; [ -e ${place}/copy ] || cp data${at} ${place}/copy; }\n` +
      testsOf({ [`makes${at}`]: ":", [`uses${at}`]: `cat ${place}/copy` }),
    ]]);
    using project = await Recorded.of(Object.fromEntries(files), [...flags, "-j", "1"]);
    for (const at of places.keys()) {
      assertEquals(await project.chosenAfter(`data${at}`, "1", "2"), [`makes${at}`, `uses${at}`]);
    }
  });
}

test("what a hook's background job reads counts for all of its tests", async () => {
  const [go, cache] = ["go", "cache"].map((name) => `$BATS_TMPDIR/../${name}`);
  using project = await Recorded.of({
    "config": "1",
    "test/a.bats":
      `setup_file() { (until [ -e ${go} ]; do sleep 0.05; done; cp config ${cache}) 3>&- & }\n` +
      testsOf({ first: `touch ${go}; until [ -s ${cache} ]; do sleep 0.05; done`, second: ":" }),
    "test/b.bats": testsOf({ other: ":" }),
  });
  assertEquals(await project.chosenAfter("config", "1", "2"), ["first", "second"]);
});

test("a copy of a copy passes on the sources of the first", async () => {
  const copy = (from, to) => `[ -e $BATS_FILE_TMPDIR/${to} ] || cp ${from} $BATS_FILE_TMPDIR/${to}`;
  using project = await Recorded.of({
    "data": "1",
    "test/a.bats": testsOf({
      first: copy("data", "one"),
      second: copy("$BATS_FILE_TMPDIR/one", "two"),
      third: "cat $BATS_FILE_TMPDIR/two",
      other: ":",
    }),
  });
  assertEquals(await project.chosenAfter("data", "1", "2"), ["first", "second", "third"]);
});

testInGit(
  "code counts wherever it lives, and so do the files that it is compared with",
  async () => {
    using project = await Recorded.inGit({
      ".gitignore": "vendor\n",
      "vendor/remote.sh": 'remote() { env -i bash -c "$(declare -f "$1"); $1"; }',
      "app": "#!/usr/bin/env bash\n. vendor/remote.sh\njob() {\n  echo a\n}\nremote job",
      "strict": '#!/usr/bin/env bash\n: "${1:?needed}"',
      "test/expected": "./strict: line 2: 1: needed",
      "test/a.bats": testsOf({
        prints: "./app",
        message: 'run ./strict; [ "$output" = "$(cat test/expected)" ]',
        other: "./strict 1",
      }),
    });
    assertEquals(await project.chosenAfter("app", "echo a", "echo b"), ["prints"]);
    assertEquals(await project.chosenAfter("strict", ":", "# A note.\n:"), ["message"]);
  },
);

testInGit(
  "a test that goes by sizes, dates or its place in its file counts what it never opens",
  async () => {
    using project = await Recorded.inGit({
      "data": "1",
      "Makefile": "all:",
      "module.py": "1",
      "__pycache__/module.cpython-311.pyc": "",
      "test/a.bats": testsOf({
        size: "stat -c %s data",
        make: "cat Makefile",
        builtin: "run make data",
        python: "cat __pycache__/*",
        status: "git --no-optional-locks ls-files",
        number: "echo $BATS_TEST_NUMBER",
      }),
    });
    assertEquals(await project.chosenAfter("data", "1", "22"), [
      "size",
      "make",
      "builtin",
      "status",
    ]);
    assertEquals(await project.chosenAfter("module.py", "1", "2"), [
      "make",
      "builtin",
      "python",
      "status",
    ]);
    assertEquals(
      await project.chosenAfter("test/a.bats", "@test size", "@test new { :; }\n@test size"),
      [
        "new",
        "make",
        "builtin",
        "status",
        "number",
      ],
    );
  },
);

const UNHEARD = {
  "in copies of the project": { flags: ["--isolate-project"], body: ":" },
  // freetail is stopped meanwhile, so that it cannot empty the queue.
  "when the kernel's queue overflows": {
    flags: [],
    body: "kill -STOP $BATS_ROOT_PID; max=$(</proc/sys/fs/inotify/max_queued_events); " +
      'env -i bash -c "for ((i = 0; i < $max; i++)); do : <data; done"; kill -CONT $BATS_ROOT_PID',
  },
};
for (const [when, { flags, body }] of Object.entries(UNHEARD)) {
  testInGit(`everything counts ${when}`, async () => {
    using project = await Recorded.inGit(
      {
        ".gitignore": "build\n",
        "build/deep/out": "1",
        "data": "1",
        "test/a.bats": testsOf({ one: body }),
      },
      "",
      flags,
    );
    assertEquals(await project.reasons(), {});
    assertMatch((await project.reasonsAfter("data", "1", "2")).one, /not known which tests read/);
    assertEquals(await project.chosenBetween("git tag v1", "rm .git/refs/tags/v1"), ["one"]);
    assertEquals(await project.reasons(), {});
    assertEquals(await project.chosenAfter("build/deep/out", "1", "2"), ["one"]);
  });
}

testInGit("ignored folders that are too many to watch count for every test", async () => {
  using project = await Recorded.inGit(
    { ".gitignore": "build\n", "build/1/deep/out": "1", "test/a.bats": testsOf({ one: ":" }) },
    "cd build; mkdir {2..10001}; cd ..",
  );
  assertEquals(await project.reasons(), {});
  assertEquals(await project.chosenAfter("build/1/deep/out", "1", "2"), ["one"]);
});

test("a pass under --update-goldens is no record", async () => {
  using project = new Recorded({
    "test/a.bats": text`
      bats_load_library bats-assert
      @test golden { assert_equals_golden same golden; }
    `,
    "golden": "same",
  });
  assertEquals((await project.changed(["--update-goldens"])).status, 0);
  assertEquals(Object.keys(await project.reasons()), ["golden"]);
});

test("a log that fills during a run counts only for the tests that name it", async () => {
  using project = await Recorded.of({
    "log": "",
    "test/a.bats": testsOf({ fills: 'echo >>"lo"g', looks: "[ -s log ]" }),
  });
  assertEquals(await project.chosenBetween(": >log", ":"), ["looks"]);
});

testInGit(
  "a computed name of a test file, a sibling's script and an ignored checkout count",
  async () => {
    using project = await Recorded.inGit({
      ".gitignore": "dep\n",
      "dep/file": "1",
      "../lib.bash": ":",
      "../elsewhere/lib.bash": "false",
      "test/tool.bats": "",
      "test/a.bats": testsOf({
        computes: "name=tool; [ -f test/$name.bats ]",
        sibling: ". ../lib.bash",
        nested: "git -C dep ls-files",
      }),
    }, "git -C dep init -q; git -C dep add file");
    assertEquals(await project.chosenBetween("mv test/tool.bats ..", "mv ../tool.bats test"), [
      "computes",
      "nested",
    ]);
    await project.sh("cp -a . ../elsewhere/copy");
    const { sibling } = await project.reasons([], { cwd: project.path("../elsewhere/copy") });
    assertMatch(sibling, /lib\.bash changed/);
    assertEquals(await project.chosenAfter("dep/file", "1", "2"), ["nested"]);
  },
);

testWith(["script"], "whether there is a terminal counts for the tests that ask", async () => {
  if (Deno.build.os !== "linux") return;
  using project = await Recorded.of({ "test/a.bats": testsOf({ asks: "[ ! -t 0 ]", other: ":" }) });
  const list = [
    FREETAIL,
    "--changed",
    "--list",
    ...MEASURABLE_SHELL,
    "--changed-ignore '$SHELL' test",
  ];
  const { stdout } = await project.run(["-qec", list.join(" "), "/dev/null"], {
    program: "script",
  });
  assertEquals(stdout.trim(), "test/a.bats:1\tasks\tthe terminal changed");
});

test("a sequence has one record, of all its tests in their order", async () => {
  const sequence = (...titles) =>
    "# bats file_tags=freetail:sequence\n" +
    titles.map((title) => `@test ${title} { cat ${title}; }\n`).join("");
  using project = await Recorded.of({
    "one": "1",
    "two": "2",
    "test/a.bats": sequence("one", "two"),
  });
  const chosenIn = async (...titles) => {
    project.write("test/a.bats", sequence(...titles));
    return Object.keys(await project.reasons());
  };
  assertEquals(await chosenIn("two"), ["two"]);
  assertEquals(await chosenIn("two", "one"), ["two", "one"]);
  assertEquals(await chosenIn("one", "two"), []);
  project.write("one", "3");
  for (const title of ["one", "two"]) await project.changed(["-f", title]);
  assertEquals(await chosenIn("one", "two"), ["one", "two"]);
});

testInGit(
  "sizes count in any code and of ignored files, and so does a test file's mode",
  async () => {
    using project = await Recorded.inGit({
      ".gitignore": "dist\n",
      "dist/app": "1",
      "size": "#!/bin/sh\nstat -c %s dist/app",
      "test/a.bats": testsOf({
        size: "./size",
        modes: "for f in test/*.bats; do [ ! -x $f ]; done",
      }),
    });
    assertEquals(await project.chosenAfter("dist/app", "1", "22"), ["size"]);
    await project.changed();
    assertEquals(
      (await project.chosenBetween("chmod +x test/a.bats", ":")).includes("modes"),
      true,
    );
  },
);

test("a notice tells when a run has changed what a test that was left out reads", async () => {
  using project = await Recorded.of({
    "out": "1",
    "test/a.bats": testsOf({ builds: ": build", reads: "cat out" }),
  });
  project.edit("test/a.bats", ": build", "echo 2 >out");
  assertMatch(
    (await project.changed()).stderr,
    /^freetail: out changed during this run, and tests/,
  );
});

test("a copy passes its sources on to a test that had begun before it was made", async () => {
  const wait = (name) => `until [ -e $BATS_FILE_TMPDIR/${name} ]; do sleep 0.05; done`;
  using project = await Recorded.of({
    "data": "1",
    "test/a.bats": testsOf({
      makes: `text=$(<data); cd $BATS_FILE_TMPDIR; touch read; ${wait("begun")}; echo $text >copy`,
      waits: wait("read"),
      uses: `touch $BATS_FILE_TMPDIR/begun; ${wait("copy")}; cat $BATS_FILE_TMPDIR/copy`,
    }),
  }, ["-j", "2"]);
  assertEquals((await project.chosenAfter("data", "1", "2")).includes("uses"), true);
});

testInGit("a script that sh runs counts with all its text, though bash ran it too", async () => {
  using project = await Recorded.inGit({
    ".gitignore": "build\n",
    "build/keep": "",
    "tool": 'if [ "$1" ]; then\n  [ ! -e build/flag ]\nfi',
    "test/a.bats": testsOf({ both: "bash tool; sh tool 1" }),
  });
  assertEquals(await project.chosenBetween("touch build/flag", ":"), ["both"]);
});
