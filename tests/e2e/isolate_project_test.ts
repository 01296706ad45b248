import {
  assert,
  assertEquals,
  assertMatch,
  assertNotMatch,
  assertStringIncludes,
} from "@std/assert";
import { existsSync, walkSync } from "@std/fs";
import { dirname, join } from "@std/path";
import { BASH_VERSION, titles, verdicts } from "../support/expect.ts";
import { FREETAIL, Project, text } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const COPIED = ["--isolate-project", "-j2", "--timeout", "30"];
const IDENTITY = Object.fromEntries(
  ["AUTHOR", "COMMITTER"].flatMap((
    who,
  ) => [[`GIT_${who}_NAME`, "t"], [`GIT_${who}_EMAIL`, "t@example.com"]]),
);

async function sh(project, script) {
  const { status, stderr } = await project.run(["-ec", script], { program: "bash", env: IDENTITY });
  assertEquals(status, 0, stderr);
}

/** Every name and content in and beside the project, but for the store. */
function contentsAround(project) {
  const entries = [...walkSync(dirname(project.dir))];
  return Object.fromEntries(
    entries.filter(({ path }) => !path.startsWith(project.state)).map((
      { path, isFile, isSymlink },
    ) => [
      path,
      isFile ? Deno.readFileSync(path).join() : isSymlink && Deno.readLinkSync(path),
    ]),
  );
}

/** Requires that the tests pass, and that nothing changes in or beside the project. */
async function assertPassesApart(project, args = ["."], options = {}) {
  const before = contentsAround(project);
  const result = await project.run([...COPIED, ...args], options);
  assertEquals([result.status, result.stderr], [0, ""], result.stdout);
  assertEquals(contentsAround(project), before);
}

Deno.test("files that write into the checkout at once each have their own", async () => {
  const source = (me, other) =>
    text`
      touch top-level
      @test ${me} {
        echo ${me} >data; echo ${me} >"$BATS_TEST_DIRNAME/new"; touch "$MEETING/${me}"
        until [ -e "$MEETING/${other}" ]; do sleep 0.02; done
        [ "$(cat data new)" = ${me}$'\n'${me} ]
        [ "$BATS_CWD" = "$PWD" ] && [ "\${PWD##*/}" = project ]
      }
    `;
  using meeting = new Project();
  using project = new Project({
    "a.bats": source("a", "b"),
    "b.bats": source("b", "a"),
    "setup_suite.bash": 'setup_suite() { rm "$BATS_TEST_DIRNAME/data"; }',
    "data": "old",
  });
  await assertPassesApart(project, ["."], { env: { MEETING: meeting.dir } });
});

Deno.test("a copy has the modes, times, FIFOs and empty folders of the project", async () => {
  using project = new Project({
    "a.bats": text`
      @test a {
        [ -x tool ]; [ -p pipe ]; [ -d empty ]; [ old -ot tool ]; [ ! old -nt same ]
        [ "$(ls -ld closed | cut -c-10)" = dr-x------ ]; [ -f closed/file ]
      }
    `,
    "tool": "#!/bin/sh",
    "closed/file": "",
  });
  await sh(project, "mkfifo pipe; mkdir empty; touch -t 200101010000 old same; chmod 500 closed");
  const { status, stdout } = await project.run([...COPIED, "."]);
  Deno.chmodSync(project.path("closed"), 0o700);
  assertEquals([status, [...Deno.readDirSync(project.tmp)]], [0, []], stdout);
});

Deno.test("links into the project lead into the copy, and others to where they did", async () => {
  using project = new Project({
    "a.bats": text`
      @test a {
        for link in near absolute around through; do echo "$link" >>"sub/$link"; done
        [ "$(echo $(cat data))" = "near absolute around through" ]
        [ "$(readlink sub/near)" = ../data ]
        [ "$(cat sub/out)" = outside ]
        echo x >sub/dangling; [ -f not-yet ]
      }
    `,
    "data": "",
    "../beside": "outside",
  });
  await sh(
    project,
    `ln -s project ../alias; mkdir sub; ln -s ../data sub/near; ln -s "$PWD/data" sub/absolute
    ln -s ../../project/data sub/around; ln -s ../../alias/data sub/through
    ln -s ../../beside sub/out; ln -s "$PWD/not-yet" sub/dangling`,
  );
  await assertPassesApart(project);
});

Deno.test("variables and registered commands that hold the project's path get the copy's", async () => {
  using project = new Project({
    "bin/tool": '#!/bin/sh\ntouch "$0.ran"',
    "a.bats": text`
      @test a {
        tool; [ -f bin/tool.ran ]
        [ "$ROOT" = "$PWD" ]; [ "$FLAGS" = "-I$PWD/x --in=$PWD" ]; [ "\${LONGER%-2}" != "$PWD" ]
      }
    `,
    "b.bats": text`
      mine() { [ "$1" = "$PWD/bin" ]; }
      bats_test_function -- mine "$BATS_TEST_DIRNAME/bin"
    `,
  });
  const { dir } = project;
  const PATH = `${dir}/bin:${Deno.env.get("PATH")}`;
  const env = { PATH, ROOT: dir, FLAGS: `-I${dir}/x --in=${dir}`, LONGER: `${dir}-2` };
  await assertPassesApart(project, ["."], { env });
});

Deno.test("variables that name the project in any other way get the copy's path", async (t) => {
  using project = new Project({
    "a.bats": '@test a { eval "$CHECK"; }',
    "bin/tool": '#!/bin/sh\ntouch "$0.ran"',
    "data/file": "kept",
    "../beside/file": "outside",
  });
  await sh(
    project,
    `ln -s project ../alias; ln -s project/data ../inner; ln -s project '../a (b), c'
    ln -s project/new/later ../dangling; ln -s .. up; ln -s ../beside out`,
  );
  const top = dirname(project.dir);
  const removes = 'rm "$V/file"; [ ! -e data/file ]';
  const creates = 'mkdir -p new/later "$V"; [ "$V" -ef new/later ]';
  const cases = [
    [`${top}/alias/data`, removes],
    [`${top}/inner`, removes],
    [`${top}/a (b), c/data`, removes],
    [`${top}/beside/../project/data`, removes],
    [`${top}/inner/../data`, removes],
    [`${top}/project/../alias/data`, removes],
    [`${top}/project/up/project/data`, removes],
    [`/${top}//project/./data`, removes],
    ["../alias/data", removes],
    ["up/project/data", removes],
    [`../../../../../../../../..${top}/project/data`, removes],
    [`${top}/alias/new/later`, creates],
    [`${top}/dangling`, creates],
    [`${top}/alias/out`, 'rm "$V"; [ ! -e out ]'],
    [`/bin:${top}/alias/bin:/usr/bin`, "PATH=$V tool; [ -f bin/tool.ran ]"],
    [`-I${top}/inner/ --in=${top}/alias`, '[ "$V" = "-I$PWD/data/ --in=$PWD" ]'],
    [`file://${top}/alias/data`, '[ "$V" = "file://$PWD/data" ]'],
  ];
  for (const [V, CHECK] of cases) {
    const env = { V, CHECK };
    await t.step(V.replace(top, "TOP"), () => assertPassesApart(project, ["a.bats"], { env }));
  }
  if (BASH_VERSION >= 404) {
    const env = { OLDPWD: `${top}/inner`, CHECK: "cd -; rm file" };
    await t.step("OLDPWD", () => assertPassesApart(project, ["a.bats"], { env }));
  }
});

Deno.test("values that do not lead to the real project stay as they are", async () => {
  using project = new Project({ "a.bats": '@test a { echo "$V" >&3; }', "sub/x": "" });
  await sh(project, "ln -s project ../alias; ln -s loop/loop ../loop");
  const top = dirname(project.dir);
  const V = `sub/x:../project/sub:$d/../../alias:/dev/stdout:${top}/loop/x:${top}/alias/../y` +
    `,http:/${top}/alias`;
  const script = `exec "$0" --isolate-project a.bats >log`;
  await project.run(["-c", script, FREETAIL], { program: "bash", env: { V } });
  assertEquals(project.read("log"), `1..1\n${V}\nok 1 a\n`);
});

Deno.test("links that come back to the project by another way lead into the copy", async () => {
  using project = new Project({
    "a.bats": text`
      @test a {
        for link in missing via-parent via-self via-inner; do
          echo x >"$link"; [ -f "new-$link" ]
        done
        [ "$(cat out)" = outside ]
      }
    `,
    "sub/x": "",
    "../beside": "outside",
  });
  await sh(
    project,
    `ln -s project ../alias; ln -s project/sub ../inner; ln -s .. up; ln -s . self
    ln -s ../alias/new-missing missing; ln -s up/project/new-via-parent via-parent
    ln -s self/../alias/new-via-self via-self; ln -s "$PWD/../inner/../new-via-inner" via-inner
    ln -s self/../beside out`,
  );
  await assertPassesApart(project, ["a.bats"]);
});

Deno.test("--list and --count run top-level code in a copy, and make none without need", async () => {
  using project = new Project({
    "a.bats": 'touch ran "$BATS_TEST_DIRNAME/ran"\n@test "in $PWD" { :; }',
    "inert.bats": "@test b { :; }",
    "broken/a.bats": "pwd; false",
  });
  const run = async (...args) => {
    const { status, stdout } = await project.run(args);
    return [status, stdout];
  };
  for (const args of [["--count", "."], ["--list", "."], ["--list", "broken"]]) {
    const copied = await run(...COPIED, ...args);
    assertEquals([existsSync(project.path("ran")), [...Deno.readDirSync(project.tmp)]], [
      false,
      [],
    ]);
    assertEquals(copied, await run(...args));
    await sh(project, "rm -f ran");
  }
  // A copy of this would be refused.
  project.write("big", "");
  Deno.truncateSync(project.path("big"), 3e9);
  assertEquals(await run(...COPIED, "--count", "inert.bats"), [0, "1\n"]);
});

Deno.test("a failure that names both the real project and the copy shows both", async () => {
  using project = new Project();
  const { dir } = project;
  project.write(
    "a.bats",
    text`
      @test printed { echo "want ${dir}"; echo "got $PWD"; false; }
      @test explained { want=${dir} got=$PWD; [ "$got" = "$want" ]; }
      @test written { here=$PWD; [ "$here" = ${dir} ]; }
      @test streamed { echo "# ${dir} is not $PWD" >&3; echo "# only $PWD" >&3; }
      @test ordinary { echo "in $PWD"; alone=$PWD; [ "$alone" = x ]; }
      teardown_file() { echo "hook ${dir}"; echo "hook $PWD"; false; }
    `,
  );
  const { stdout, stderr } = await project.run([...COPIED, "--explain", "--live", "a.bats"]);
  const marked = (output) =>
    output.replace(/\S*\/ft-\w+\/project/g, (path) => path.startsWith('"') ? '"COPY' : "COPY")
      .replaceAll(dir, "REAL");
  const expected = [
    "# want REAL\n# got COPY\n",
    '$got was "COPY"',
    '$want was "REAL"',
    '$here was "COPY"',
    "# REAL is not COPY\n# only REAL\n",
    '$alone was "REAL"',
    "# in REAL\n",
    "# hook REAL\n# hook COPY\n",
    "(in test file a.bats, line 1)",
  ];
  for (const part of expected) assertStringIncludes(marked(stdout), part);
  assertStringIncludes(marked(stderr), "in REAL\n");
});

Deno.test("the working folder may be below the root, behind a link, and hold TMPDIR", async () => {
  using project = new Project({
    ".git/HEAD": "",
    "lib.bash": "greet() { :; }",
    "test/tmp/other": "",
    "test/a.bats": text`
      load ../lib
      @test a { greet; touch ../new "$BATS_TEST_DIRNAME/new"; [ "$(ls tmp)" = other ]; bats --version; }
    `,
  });
  for (
    const [link, target, cwd] of [["root", "project", "root/test"], ["in", "project/test", "in"]]
  ) {
    Deno.symlinkSync(target, project.path(`../${link}`));
    const PWD = project.path(`../${cwd}`);
    await assertPassesApart(project, ["."], { cwd: PWD, env: { PWD, TMPDIR: join(PWD, "tmp") } });
  }
});

Deno.test("failures, output and reports are those of a run in the real project", async () => {
  const source = text`
    load helper
    @test "in $BATS_TEST_DIRNAME" { echo "# $PWD" >&3; }
    @test fails { echo "$BATS_TEST_FILENAME"; run pwd; check "$output"; }
    @test missing { load nothing; }
    teardown_file() { pwd; false; }
  `;
  using project = new Project({
    "helper.bash": 'check() {\n  true\n  [ "$1" = elsewhere ]\n}',
    "a.bats": source,
    "b.bats": source,
    "c.but": "test_it() {\n  pwd\n  false\n}",
    "broken/a.bats": 'pwd\n. "$BATS_TEST_DIRNAME/../helper.bash"\ncheck here',
  });
  for (const args of [["--explain", "a.bats", "b.bats", "c.but"], ["broken"]]) {
    const [copied, real] = [await project.run([...COPIED, ...args]), await project.run(args)];
    assertEquals([copied.status, copied.stdout], [1, real.stdout]);
  }
  const live = await project.run([...COPIED, "--live", "-F", "junit", "a.bats", "b.bats"]);
  assertMatch(live.stderr, new RegExp(`${project.dir}/b.bats`));
  assertNotMatch(live.stdout + live.stderr, new RegExp(project.tmp));
});

Deno.test(
  "coverage counts the lines that ran in any copy",
  { ignore: BASH_VERSION < 401 },
  async () => {
    using project = new Project({
      "tool": '#!/usr/bin/env bash\nif [ "$1" = a ]; then\n  echo a\nelse\n  echo b\nfi\n',
      "a.bats": "@test a { ./tool a; }",
      "b.bats": '@test b { "$BATS_TEST_DIRNAME/tool" b; }',
    });
    await project.run(["--coverage", "."]);
    const expected = project.read("coverage/lcov.info");
    assertMatch(expected, /DA:3,1\nDA:5,1/);
    Deno.removeSync(project.path("coverage"), { recursive: true });
    await project.run([...COPIED, "--coverage", "."]);
    assertEquals(project.read("coverage/lcov.info"), expected);
  },
);

Deno.test("--changed knows test files by their real names, and runs everything after any change", async () => {
  const script = (word) => `#!/usr/bin/env bash\necho ${word}\n`;
  using project = new Project({
    "one": script("one"),
    "two": script("two"),
    "a.bats": "@test a { ./one; }",
    "b.bats": '@test b { "$BATS_TEST_DIRNAME/two"; }',
  });
  const run = async () => titles((await project.run([...COPIED, "--changed", "."])).stdout);
  assertEquals(await run(), ["a", "b"]);
  assertEquals(await run(), BASH_VERSION < 401 ? ["a", "b"] : []);
  project.write("two", script("other"));
  assertEquals(await run(), ["a", "b"]);
  project.write("b.bats", "@test b { ./two again; }");
  assertEquals(await run(), ["a", "b"]);
});

Deno.test("updated golden files, and nothing else, land in the real project", async () => {
  const load = "bats_load_library bats-support; bats_load_library bats-assert\n";
  using project = new Project({
    "a.bats": `${load}@test a { assert_equals_golden one link; touch litter; }`,
    "b.bats": load + text`
      @test b { assert_equals_golden two "$BATS_TEST_DIRNAME/new/b.txt"; }
      @test c { assert_equals_golden three scratch.txt; rm scratch.txt; }
    `,
    "a.txt": "old",
  });
  Deno.symlinkSync("a.txt", project.path("link"));
  const { status, stdout } = await project.run([...COPIED, "--update-goldens", "."]);
  assertEquals([status, project.read("a.txt"), project.read("new/b.txt")], [0, "one", "two"]);
  assertMatch(stdout, new RegExp(`updated golden file ${project.dir}/new/b.txt`));
  const names = [...Deno.readDirSync(project.dir)].map(({ name }) => name).sort();
  assertEquals(names, ["a.bats", "a.txt", "b.bats", "link", "new"]);
  assert(Deno.lstatSync(project.path("link")).isSymlink);
});

const USES_GIT = text`
  @test git {
    [ "$(git rev-parse --show-toplevel)" = "$PWD" ]
    git diff-index --quiet HEAD
    [ -f untracked ]
    for checkout in . $INNER; do
      echo changed >"$checkout/data"
      git -C "$checkout" commit -qam more
      git -C "$checkout" branch extra"$RANDOM"
      git -C "$checkout" config some.key value
      git -C "$checkout" checkout -q HEAD~ -- data
      [ "$(cat "$checkout/data")" = first ]
    done
  }
`;

testWith(["git"], "git in a copy never reaches the real repository", async () => {
  using project = new Project({ "main/a.bats": USES_GIT, "main/data": "first" });
  await sh(
    project,
    `git() { command git -c protocol.file.allow=always "$@"; }
    cd main; git init -q; git add .; git commit -qm first; git clone -q . ../origin
    git submodule -q add "$PWD/../origin" module; git commit -qm module
    git worktree add -q ../tree; git worktree add -q nested; git -C ../tree submodule -q update --init
    git clone -q ../origin ../pinned; git -C ../pinned config core.worktree "$PWD/../pinned"
    touch {.,module,../tree,../pinned}/untracked`,
  );
  const inner = { "main": "module nested", "main/module": "", "tree": "module", "pinned": "" };
  for (const [folder, INNER] of Object.entries(inner)) {
    const options = { cwd: project.path(folder), env: { ...IDENTITY, INNER } };
    await assertPassesApart(project, ["a.bats"], options);
  }
  // As in a hook of a worktree.
  const GIT_DIR = project.path("main/.git/worktrees/tree");
  const env = { ...IDENTITY, GIT_DIR, GIT_INDEX_FILE: `${GIT_DIR}/index` };
  await assertPassesApart(project, ["a.bats"], { cwd: project.path("tree"), env });
});

testWith(["git"], "submodules and nested repositories have a fresh index in a copy", async () => {
  using project = new Project({
    "a.bats": text`
      for checkout in module vendor/nested tree; do
        @test "$checkout" { git -C "$checkout" diff-files --quiet; }
      done
    `,
    "../origin/data": "first",
  });
  await sh(
    project,
    `git() { command git -c protocol.file.allow=always "$@"; }
    (cd ../origin; git init -q; git add .; git commit -qm first)
    git init -q; git submodule -q add "$PWD/../origin" module; git clone -q ../origin vendor/nested
    git -C ../origin worktree add -q "$PWD/tree"
    for checkout in module vendor/nested tree; do
      touch -t 200101010000 $checkout/data; git -C $checkout update-index --refresh
    done`,
  );
  await assertPassesApart(project, ["a.bats"]);
});

testWith(["git"], "a copy knows none of the repository's other worktrees", async () => {
  using project = new Project({
    "main/a.bats": text`
      @test a {
        for checkout in . $INNER; do
          git -C "$checkout" worktree repair || true
          [ "$(git -C "$checkout" worktree list | grep -c spare-)" = 0 ]
        done
      }
    `,
  });
  await sh(
    project,
    `git() { command git -c protocol.file.allow=always "$@"; }
    cd main; git init -q; git add .; git commit -qm first; git clone -q . ../origin
    git worktree add -q ../tree; git worktree add -q ../spare-main
    git submodule -q add "$PWD/../origin" module; git -C module worktree add -q ../../spare-module`,
  );
  for (const [folder, INNER] of [["main", "module"], ["tree", ""]]) {
    await assertPassesApart(project, ["a.bats"], { cwd: project.path(folder), env: { INNER } });
  }
});

Deno.test("what cannot be copied is refused, with the cause", async () => {
  using project = new Project({
    "a.bats": "touch ran\n@test a { :; }",
    "build/big": "",
    "in/x": "",
  });
  const refusal = async (args, options) => {
    const { status, stdout, stderr } = await project.run([...COPIED, ...args], options);
    assertEquals([status, verdicts(stdout), [...Deno.readDirSync(project.tmp)]], [1, [], []]);
    assert(!existsSync(project.path("ran")));
    return stderr;
  };
  assertMatch(await refusal(["../a.bats"], { cwd: project.path("in") }), /a.bats is not in it/);
  Deno.truncateSync(project.path("build/big"), 3e9);
  assertMatch(await refusal(["."]), /too large .* has 3,001 MB in 6 files.* part is build\.\n$/);
  // Other systems have no such names.
  if (Deno.build.os !== "linux") return;
  await sh(project, "rm build/big; touch $'in/\\xff'");
  assertMatch(await refusal(["."]), /cannot copy .*in\/.* not UTF-8/);
});

testWith(
  ["git"],
  "with TMPDIR in the project, git does not find the real repository above",
  async () => {
    using project = new Project({
      "tmp/.keep": "",
      "a.bats":
        '@test a { git rev-parse; cd "$BATS_TEST_TMPDIR"; run git rev-parse; ((status > 0)); }',
    });
    await sh(project, "git init -q");
    const { status, stdout } = await project.run([...COPIED, "a.bats"], {
      env: { TMPDIR: project.path("tmp") },
    });
    assertEquals(status, 0, stdout);
  },
);
