// A run with no path, freetail.toml and --init.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync } from "@std/fs";
import { titles } from "../support/expect.ts";
import { FREETAIL, Project, ROOT, text } from "../support/run.ts";

/** A repository in which each `.bats` file has one test, named for the file. */
function repository(names, files = {}) {
  const named = names.map((
    name,
  ) => [name, name.endsWith(".bats") ? `@test "${name}" { :; }\n` : ""]);
  const project = new Project({ ".git/HEAD": "", ...Object.fromEntries(named), ...files });
  project.listed = async (args = [], folder = ".") => {
    const { stdout, stderr } = await project.run(["--list", ...args], {
      cwd: project.path(folder),
    });
    assertEquals(stderr, "");
    return stdout.match(/(?<=\t)\S+\.bats/g);
  };
  return project;
}

function asBats(project) {
  Deno.symlinkSync(FREETAIL, project.path("bats"));
  return { program: project.path("bats") };
}

Deno.test("with no path the project's own tests run, and no library's or fixture", async () => {
  const own = ["test/a.bats", "test/bats/b.bats", "test/unit/tests/c.bats", "tests/d.bats"];
  const others = [
    "test/libs/bats-assert/test/x.bats",
    "test/libs/submodule/x.bats",
    "test/libs/copy/tests/x.bats",
    "test/libs/loaded/test/x.bats",
    "test/node_modules/x.bats",
    "test/fixtures/x.bats",
    "test/.hidden/x.bats",
  ];
  const signs = [
    "test/libs/submodule/.git",
    "test/libs/copy/LICENSE.md",
    "test/libs/loaded/load.bash",
  ];
  using project = repository([...own, ...others, ...signs, "loose.bats", "src/main.sh"]);
  assertEquals(titles((await project.run([])).stdout), own);
  assertEquals(await project.listed(["-r"], "src"), own);
  assertEquals(await project.listed([], "test"), own.slice(0, 3));
  assertEquals(await project.listed(["--no-recursive"]), ["test/a.bats", "tests/d.bats"]);
  assertEquals((await project.listed(["-r", "test", "tests"])).sort(), [...own, ...others].sort());
});

Deno.test("with no folder of tests, the files of the working folder run", async () => {
  using project = repository(["a.bats", "sub/b.bats", "test/bats-core/test/x.bats"]);
  assertEquals(await project.listed(), ["a.bats"]);
  assertEquals(await project.listed(["-r"]), ["a.bats", "sub/b.bats"]);
});

Deno.test("where nothing is found, the message says what to do", async () => {
  using project = repository(["test/helper.bash"]);
  const empty = await project.run([]);
  assertEquals([empty.status, empty.stdout], [1, ""]);
  assertMatch(empty.stderr, /Must specify at least one <test>.*\n.* --init' writes/);
  project.write("spec/unit/a.bats", "");
  assertMatch((await project.run([])).stderr, / -r' runs .* spec\/unit\/a\.bats/);
  const folder = await project.run(["spec"]);
  assertEquals([folder.status, folder.stdout], [1, "1..0\n"]);
  assertStringIncludes(folder.stderr, "spec has tests only in its subfolders: add -r");
  assertEquals((await project.run(["spec"], asBats(project))).stderr.includes("add -r"), false);
});

Deno.test("freetail.toml is found upwards, but not beyond the repository", async () => {
  using project = repository(["spec/deep/a.bats", "test/b.bats", "inner/.git", "inner/c.bats"], {
    "freetail.toml": 'paths = ["spec"]',
  });
  assertEquals(await project.listed([], "test"), ["spec/deep/a.bats"]);
  assertEquals(await project.listed(["--no-config"]), ["test/b.bats"]);
  assertEquals(await project.listed([], "inner"), ["inner/c.bats"]);
  // Anyone could have left the file and a .git in a folder like /tmp.
  Deno.chmodSync(project.dir, 0o1777);
  assertEquals(await project.listed([], "test"), ["test/b.bats"]);
});

Deno.test("flags beat variables, which beat a profile, which beats the file", async () => {
  using project = repository(["test/a.bats"], {
    "freetail.toml": 'formatter = "tap13"\n[profile.ci]\nformatter = "junit"',
  });
  const start = async (args, env) => (await project.run(args, { env })).stdout.slice(0, 4);
  assertEquals(
    await Promise.all([
      start([]),
      start(["--profile", "ci"]),
      start([], { FREETAIL_PROFILE: "ci" }),
      start(["--profile", "ci"], { BATS_FORMATTER: "tap" }),
      start(["-F", "junit"], { BATS_FORMATTER: "tap" }),
      start(["--no-formatter"], { BATS_FORMATTER: "junit" }),
    ]),
    ["TAP ", "<?xm", "<?xm", "1..1", "<?xm", "1..1"],
  );
});

Deno.test("an error over a setting names the line that made it", async () => {
  using project = repository(["test/a.bats"], { "freetail.toml": "\nrepeat = 0" });
  const { status, stderr } = await project.run([]);
  assertEquals(status, 1);
  assertMatch(stderr, /--repeat needs .*\nfreetail.toml:2 sets 'repeat'\n$/);
  project.write("freetail.toml", '\n\npaths = ["gone"]');
  assertMatch(
    (await project.run([])).stderr,
    /freetail.toml:3: 'paths' has .*gone, which does not/,
  );
});

Deno.test("under the name bats there is no configuration, and a path is needed", async () => {
  using project = repository(["test/a.bats"], { "freetail.toml": "not TOML" });
  const bats = asBats(project);
  assertEquals((await project.run(["test"], bats)).stdout, "1..1\nok 1 test/a.bats\n");
  const bare = await project.run([], bats);
  assertEquals([bare.status, bare.stdout], [1, ""]);
  assertStringIncludes(
    bare.stderr,
    "Must specify at least one <test>\nUsage: bats [OPTIONS] <tests>",
  );
});

Deno.test("a run inside a test ignores the file, and does not start its own suite again", async () => {
  using project = repository(["inner.bats"], {
    "freetail.toml": "[profile.ci]\nfilter = 'outer'\ntimeout = 30",
    "test/outer.bats": text`
      @test outer {
        [ "$("$FREETAIL" inner.bats)" = $'1..1\nok 1 inner.bats' ]
        [ "$("$FREETAIL" --profile ci --count inner.bats)" = 0 ]
        run "$FREETAIL" --count
        [[ $output == *"Must specify at least one <test>"* ]]
      }
    `,
  });
  const { stdout } = await project.run([], { env: { FREETAIL, FREETAIL_PROFILE: "ci" } });
  assertEquals(stdout, "1..1\nok 1 outer\n");
});

Deno.test("--init makes a project that passes, in its ci profile too", async () => {
  using project = repository([]);
  assertMatch(
    (await project.run(["--init"])).stdout,
    /^Wrote freetail.toml\nWrote test\/example.bats\n/,
  );
  for (const args of [[], ["--profile", "ci"]]) {
    const { status, stdout, stderr } = await project.run(args);
    assertEquals([status, titles(stdout).length, stderr], [0, 1, ""]);
  }
  assertStringIncludes(project.read("reports/report.xml"), "<testcase");
});

Deno.test("--init overwrites nothing, and goes by the tests that there are", async () => {
  using configured = repository(["tests/helper.bash"], { "freetail.toml": "# mine" });
  assertEquals((await configured.run(["--init"])).status, 0);
  assertEquals(configured.read("freetail.toml"), "# mine");
  assertEquals(existsSync(configured.path("tests/example.bats")), true);

  for (const name of ["tests/example.bats", "loose.bats"]) {
    using tested = repository([name]);
    await tested.run(["--init"]);
    assertEquals([existsSync(tested.path("freetail.toml")), await tested.listed()], [true, [name]]);
  }
});

Deno.test("the freetail.toml that the second release's --init wrote still applies", async () => {
  using project = new Project({
    "freetail.toml": Deno.readFileSync(`${ROOT}/fixtures/released/config/freetail.toml`),
    "test/a.bats": "@test negates { ! true; true; }",
  });
  assertEquals((await project.run([])).status, 0);
  assertEquals((await project.run(["--profile", "ci"])).status, 1);
  assertStringIncludes(project.read("reports/report.xml"), 'failures="1"');
});
