// The reports in fixtures/released/reports were written by the first release, from `suite` there.

import { assertEquals, assertObjectMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { titles } from "../support/expect.ts";
import { Project, ROOT } from "../support/run.ts";

const cwd = join(ROOT, "fixtures/released/reports");
const eventsIn = (lines) => lines.trimEnd().split("\n").map((line) => JSON.parse(line));

Deno.test("JSON lines still have every event and field of the release", async () => {
  using project = new Project();
  const events = eventsIn((await project.run(["-F", "json", "suite"], { cwd })).stdout);
  const released = eventsIn(Deno.readTextFileSync(join(cwd, "run.jsonl")));
  // Times vary, and so does where a timeout finds its test.
  const steady = (event) =>
    JSON.parse(JSON.stringify(event), (key, value) => {
      const isOfTimeout = event.timeoutSeconds && ["failure", "output"].includes(key);
      return key === "milliseconds" || isOfTimeout ? typeof value : value;
    });
  assertEquals(events.length, released.length);
  released.forEach((event, at) => assertObjectMatch(steady(events[at]), steady(event)));
});

Deno.test("the release's shards merge whole, also with a shard of today", async () => {
  using project = new Project();
  const run = (...args) => project.run(args, { cwd });
  const today = await run("-F", "junit", "--shard", "2/2", "suite");
  project.write("2.xml", today.stdout);
  for (const second of ["shard-2.xml", project.path("2.xml")]) {
    const { status, stdout, stderr } = await run("--merge-reports", "shard-1.xml", second);
    assertEquals([status, stderr], [1, ""]);
    assertEquals(titles(stdout), [
      "passes <&> é",
      "skips # skip later",
      "known bug # TODO expected failure",
      "fails",
      "flaky",
      "times out # timeout",
      "setup_file failed",
    ]);
    assertStringIncludes(stdout, "# a note\n");
    assertStringIncludes(stdout, '#   `[ "$count" = 4 ]\' failed\n');
  }
  const dots = await run("--merge-reports", "-F", "dots", "shard-1.xml", "shard-2.xml");
  assertStringIncludes(
    dots.stdout,
    "8 tests, 2 failures, 1 skipped, 1 timed out, 1 not run, 1 expected failure, 1 flaky\n",
  );
});

Deno.test("the release's report still balances shards", async () => {
  using project = new Project();
  const args = ["--list", "--shard", "1/2", "--shard-timings", "shard-1.xml", "suite"];
  const { stdout, stderr } = await project.run(args, { cwd });
  assertEquals([stderr, stdout], ["", "suite/troubles.bats:3\ttimes out\n"]);
});
