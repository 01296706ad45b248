import { assertEquals, assertNotEquals, assertStringIncludes } from "@std/assert";
import { existsSync, walkSync } from "@std/fs";
import { dirname, join } from "@std/path";
import { titles } from "../support/expect.ts";
import { Recorded, test, testsOf } from "../support/recorded.ts";
import { Project, ROOT } from "../support/run.ts";

const BASIC = { "README.md": "A tool.", "test/a.bats": testsOf({ hello: ":", bye: ":" }) };

test("a damaged or unwritable store costs only speed, and simultaneous runs lose nothing", async () => {
  using project = new Recorded(BASIC);
  await Promise.all(["hello", "bye"].map((name) => project.changed(["-f", name])));
  assertEquals(await project.reasons(), {});
  for (const { path } of walkSync(project.state, { includeDirs: false })) {
    Deno.writeTextFileSync(path, Deno.readTextFileSync(path).replace("hello", "jello"));
  }
  assertEquals(titles((await project.changed()).stdout), ["hello", "bye"]);
  assertEquals(await project.reasons(), {});
  const { status, stderr } = await project.changed(["--state-dir", "README.md/state"]);
  assertEquals(status, 0);
  assertStringIncludes(stderr, "this run will not be remembered: cannot write to");
});

Deno.test("the store is in the user's cache, and a run inside a test leaves it alone", async () => {
  using project = new Project({
    "inner/a.bats": "@test inner { :; }",
    "outer.bats": "@test outer { bats inner; }",
  });
  const env = { FREETAIL_STATE_DIR: "", XDG_CACHE_HOME: project.state };
  assertEquals((await project.run(["outer.bats"], { env })).status, 0);
  const [{ path }, ...others] = walkSync(`${project.state}/freetail/state/v1`, {
    match: [/results$/],
  });
  assertEquals([others, Deno.readTextFileSync(path).match(/test_\w+/g)], [[], ["test_outer"]]);
});

test("the store is private, and its digests have a key that it does not hold", async () => {
  using project = new Recorded({ "pin": "123456", "test/a.bats": testsOf({ reads: "cat pin" }) });
  const env = { PIN: "123456", FREETAIL_STATE_KEY: "", HOME: project.tmp };
  const key = join(project.tmp, ".local/state/freetail/key");
  const stored = () => {
    const [{ path }] = walkSync(project.state, { match: [/runs$/] });
    assertEquals(Deno.statSync(path).mode & 0o777, 0o600);
    return Deno.readTextFileSync(path);
  };
  const digests = () =>
    [/"\$PIN":"(\w+)/, /"file:pin":"\d+ (\w+)/].map((at) => at.exec(stored())[1]);
  await project.changed([], { env });
  const before = digests();
  assertEquals(Deno.statSync(key).mode & 0o777, 0o600);
  const secret = Deno.readTextFileSync(key);
  assertEquals([secret, "123456"].filter((text) => stored().includes(text)), []);

  Deno.removeSync(key);
  assertEquals(await project.reasons([], { env: { ...env, FREETAIL_STATE_KEY: secret } }), {});
  assertStringIncludes((await project.changed([], { env })).stderr, "set FREETAIL_STATE_KEY");
  digests().forEach((digest, at) => assertNotEquals(digest, before[at]));
});

test("with no home to keep the key in, it goes into the store, with a notice", async () => {
  using project = new Recorded(BASIC);
  const env = { FREETAIL_STATE_KEY: "", HOME: "/dev/null" };
  assertStringIncludes((await project.changed([], { env })).stderr, "Keep the store private");
  assertEquals(await project.reasons([], { env }), {});
});

// fixtures/released/store/results was written by the second release, from `test` there.
Deno.test("the failures and times of the released store carry over, and its records go", async () => {
  const read = (name) => Deno.readTextFileSync(join(ROOT, "fixtures/released/store", name));
  using project = new Project({
    "test/stored.bats": `setup_file() { echo stored >>started; }\n${read("test/stored.bats")}`,
    "test/takes_long.bats": "setup_file() { echo long >>started; }\n" +
      read("test/takes_long.bats"),
    "test/filler.bats": "@test filler { until grep -q stored started; do sleep 0.1; done; }",
  });
  await project.run(["-f", "passes", "test"]);
  const [{ path }] = walkSync(project.state, { match: [/results$/] });
  const records = join(dirname(path), "records");
  Deno.writeTextFileSync(records, "");
  Deno.writeTextFileSync(path, read("results"));
  assertEquals(titles((await project.run(["--last-failed", "test"])).stdout), ["fails"]);
  assertEquals(existsSync(records), false);

  // A new file takes one worker throughout, and the other worker starts with the longest.
  Deno.removeSync(project.path("started"));
  await project.run(["--isolate", "-j", "2", "test"]);
  assertEquals(project.read("started"), "long\nstored\n");
});
