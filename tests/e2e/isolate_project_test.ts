import { assert, assertEquals, assertMatch, assertNotMatch } from "@std/assert";
import { existsSync, walkSync } from "@std/fs";
import { dirname, join } from "@std/path";
import { BASH_VERSION, titles, verdicts } from "../support/expect.ts";
import { Project, text } from "../support/run.ts";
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

Deno.test("--changed knows test files by their real names, and doubts any other change", async () => {
  const script = (word) => `#!/usr/bin/env bash\necho ${word}\n`;
  using project = new Project({
    "one": script("one"),
    "two": script("two"),
    "a.bats": "@test a { ./one; }",
    "b.bats": '@test b { "$BATS_TEST_DIRNAME/two"; }',
  });
  const run = async () => titles((await project.run([...COPIED, "--changed", "."])).stdout);
  assertEquals(await run(), ["a", "b"]);
  project.write("two", script("other"));
  assertEquals(await run(), ["a", "b"]);
  project.write("b.bats", "@test b { ./two again; }");
  assertEquals(await run(), BASH_VERSION < 401 ? ["a", "b"] : ["b"]);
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
