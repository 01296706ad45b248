import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { existsSync } from "@std/fs";
import { titles } from "../support/expect.ts";
import { Project, text, until } from "../support/run.ts";
import { Screen } from "../support/screen.ts";
import { testWith } from "../support/tools.ts";

// Only bash 4.1 can leave tests out, which the one on PATH is whatever FREETAIL_SHELL names.
const WATCH = ["--watch", "--shell", "bash"];

function watch(project, ...flags) {
  const run = project.start([...WATCH, ...flags, "test"]);
  run.idle = (times) => until(() => run.stderr.split("watching for changes").length > times);
  run.end = (signal = "SIGINT") => {
    Deno.kill(run.pid, signal);
    return run.finished;
  };
  return run;
}

testWith(["git"], "--watch runs what a change can affect, with failures first", async () => {
  using project = new Project({
    ".gitignore": "ignored\n",
    "src/value": "wrong",
    "README.md": "",
    "test/a.bats": text`
      @test other { :; }
      @test reads { [ "$(<src/value)" = right ]; }
    `,
  });
  await project.run(["init", "-q"], { program: "git" });
  const run = watch(project, "--changed-ignore", "*.md");
  await run.idle(1);
  project.write("ignored", "");
  project.write("notes.md", "");
  project.write("src/value", "right");
  await run.idle(2);
  project.write("test/b.bats", "# bats test_tags=,");
  await run.idle(3);
  project.write("test/b.bats", "@test added { :; }");
  await run.idle(4);
  const { status, stdout, stderr } = await run.end();
  assertEquals([status, titles(stdout)], [130, ["other", "reads", "reads", "added"]]);
  assertEquals(stderr.match(/(?<=freetail: ).*(?= changed\n)/g), [
    "src/value",
    "test/b.bats",
    "test/b.bats",
  ]);
});

testWith(
  ["git"],
  "--watch wakes for an ignored file that a test reads, and rereads its settings",
  async () => {
    using project = new Project({
      ".gitignore": "build\n",
      "build/value": "wrong",
      "freetail.toml": "strict = false",
      "test/a.bats": text`
      @test reads { [ "$(<build/value)" = right ]; }
      @test negates { ! true; true; }
    `,
    });
    await project.run(["init", "-q"], { program: "git" });
    const run = watch(project);
    await run.idle(1);
    project.write("build/value", "right");
    await run.idle(2);
    project.write("freetail.toml", "strict =");
    await run.idle(3);
    project.write("freetail.toml", "strict = true");
    await run.idle(4);
    const { stdout, stderr } = await run.end();
    assertEquals(stdout.match(/^(?:not )?ok .*/gm).map((line) => line.replace(/ \d/, "")), [
      "not ok reads",
      "ok negates",
      "ok reads",
      "ok reads",
      "not ok negates",
    ]);
    assertMatch(stderr, /^Error: .*freetail\.toml/m);
  },
);

Deno.test("a file saved during a run starts another, and one that tests keep writing is named", async () => {
  using project = new Project({
    "value": "right",
    "test/a.bats": text`
      @test reads {
        [ "$(<value)" = right ]
        touch "$BATS_TMPDIR/read"
        until [ "$(<value)" = wrong ]; do sleep 0.1; done
      }
      @test writes { echo "$$" >written.sh; }
    `,
  });
  const run = watch(project);
  await until(() => existsSync(`${project.tmp}/read`));
  project.write("value", "wrong");
  await run.idle(1);
  const { status, stdout, stderr } = await run.end("SIGUSR1");
  assertEquals(status, 138);
  assertMatch(stdout, /^ok 1 reads\n(?:.*\n)*not ok 1 reads\n/m);
  assertStringIncludes(stderr, "ignoring written.sh, written during the run");
});

Deno.test("a file of the user's that every run writes starts only a few", async () => {
  using project = new Project({
    "log": "0\n",
    "test/a.bats": "@test logs { echo $$ >>log; cat log; }",
  });
  const run = watch(project);
  await run.idle(1);
  project.write("test/b.bats", "@test added { :; }");
  await run.idle(2);
  await until(() => {
    project.write("log", String(Date.now()));
    return /b\.bats changed[^]*log changed/.test(run.stderr);
  });
  const { stderr } = await run.end();
  assertEquals(stderr.match(/(?<=freetail: )(?:.* changed$|ignoring log)/gm).slice(0, 8), [
    ...Array(5).fill("log changed"),
    "ignoring log",
    "test/b.bats changed",
    "log changed",
  ]);
});

testWith(["tmux"], "--watch clears the screen and takes keys", async () => {
  using project = new Project({
    "test/golden.txt": "old\n",
    "test/a.bats": text`
      bats_load_library bats-support
      bats_load_library bats-assert
      @test apple { :; }
      @test pear { :; }
      @test golden { assert_equals_golden new test/golden.txt; }
    `,
  });
  const command = `./freetail ${WATCH.join(" ")} test; stty -a | grep -o '.icanon'`;
  await using screen = await Screen.open(project, command, { columns: 40 });
  const last = (pattern) => new RegExp(`${pattern}[^]*\nWatching for changes.*\n.*\n.* q quit$`);
  const press = async (pattern, ...keys) => {
    await screen.press(...keys);
    await until(async () => last(pattern).test(await screen.text("-S", "0")), pattern);
    return screen.text("-S", "0");
  };
  assertMatch(
    await screen.shows(last("3 tests, 1 failure")),
    /\na all {3}f failed {3}\/ filter\nu update golden files {3}q quit$/,
  );
  assertEquals((await press("1 test, 1 failure", "f")).includes("apple"), false);
  assertStringIncludes(await press("✓ pear", "/", "pex", "BSpace", "Enter"), "(filter: pe)");
  await press("3 tests, 1 failure", "a");
  await press("1 test, 0 failures", "u");
  assertStringIncludes(project.read("test/golden.txt"), "new");
  await screen.press("q");
  assertMatch(await screen.final(), /\n icanon\n/);
});
