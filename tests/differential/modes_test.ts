// One quick seed of `scripts/fuzz modes`, and a check that it can find something.

import { assertEquals } from "@std/assert";
import { buildRelease } from "../../scripts/fuzzing/modes/release.ts";
import { describeModeFinding, ModeSearch } from "../../scripts/fuzzing/modes/search.ts";
import { findBash, findBats } from "../../scripts/fuzzing/programs.ts";
import { Runners } from "../../scripts/fuzzing/suites/runners.ts";
import { capture } from "../../scripts/toolchain/script.ts";
import { FREETAIL, Project } from "../support/run.ts";

const LAST_RELEASE = "df74841";
// A shallow clone lacks it, and so does an archive.
const HAS_RELEASE = await capture("git", { args: ["cat-file", "-e", `${LAST_RELEASE}^{commit}`] })
  .then(({ success }) => success, () => false);

async function findingsOf(freetail, release, tests) {
  const runnersOf = async (program) => new Runners(program, await findBats(), await findBash());
  const search = new ModeSearch(await runnersOf(freetail), release && await runnersOf(release));
  await search.run(1, { inputs: tests, seconds: Infinity, jobs: 2 });
  return search.findings;
}

Deno.test(`generated suites get the same verdicts in every mode${HAS_RELEASE ? ", and as in the last release" : ""}`, async () => {
  using project = new Project();
  const release = HAS_RELEASE ? await buildRelease(LAST_RELEASE, project.dir) : undefined;
  assertEquals((await findingsOf(FREETAIL, release, 47)).map(describeModeFinding), []);
});

Deno.test("a mode that changes a verdict, and a release that got one right, are found out", async () => {
  using project = new Project({
    faulty: `#!/bin/sh\n[ "$1" != --jobs ] || exec "${FREETAIL}" "$@"\n` +
      `"${FREETAIL}" "$@" | sed 's/^not ok 1 /ok 1 /'\n`,
  });
  const modes = (await findingsOf(project.path("faulty"), FREETAIL, 1)).map(({ mode }) => mode);
  assertEquals([...new Set(modes)], ["--jobs 2", "the release"]);
});
