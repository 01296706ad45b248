// One quick seed of `scripts/fuzz`, and a check that it can find something.

import { assert, assertEquals } from "@std/assert";
import { findBash, findBats } from "../../scripts/fuzzing/programs.ts";
import { describeFinding, shareOf } from "../../scripts/fuzzing/suites/describe.ts";
import { Runners } from "../../scripts/fuzzing/suites/runners.ts";
import { SuiteSearch } from "../../scripts/fuzzing/suites/search.ts";
import { BASH_VERSION } from "../support/expect.ts";
import { FREETAIL, Project } from "../support/run.ts";

async function searchWith(freetail, tests) {
  const search = new SuiteSearch(new Runners(freetail, await findBats(), await findBash()));
  await search.run(1, { inputs: tests, seconds: Infinity, jobs: 2 });
  return search;
}

Deno.test("generated suites get bats' verdicts, and the right line wherever bats has it", async () => {
  const { findings, grades } = await searchWith(FREETAIL, 99);
  assertEquals(findings.filter(({ kind }) => kind !== "guess").map(describeFinding), []);
  const right = shareOf("right", grades.freetail);
  assert(
    right >= (BASH_VERSION < 400 ? shareOf("right", grades.bats) : 0.85),
    `${right} of the lines are right`,
  );
});

Deno.test("a runner that names another line, or passes a failed test, is found out", async () => {
  using project = new Project({
    faulty:
      `#!/bin/sh\n"${FREETAIL}" "$@" | sed -e 's/^not ok 1 /ok 1 /' -e 's/, line 1/, line 2/'\n`,
  });
  const kinds = (await searchWith(project.path("faulty"), 1)).findings.map(({ kind }) => kind);
  assert(kinds.includes("verdict") && kinds.includes("line"), kinds.join());
});
