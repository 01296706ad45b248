// One quick seed of `scripts/fuzz observers`, and a check that it can find something.

import { assert, assertEquals } from "@std/assert";
import { describeObservation, ObserverSearch } from "../../scripts/fuzzing/observers/search.ts";
import { findBash, findBats } from "../../scripts/fuzzing/programs.ts";
import { Runners } from "../../scripts/fuzzing/suites/runners.ts";
import { BASH_VERSION } from "../support/expect.ts";
import { FREETAIL, Project } from "../support/run.ts";

async function findingsOf(freetail, tests) {
  const search = new ObserverSearch(new Runners(freetail, await findBats(), await findBash()));
  await search.run(1, { inputs: tests, seconds: Infinity, jobs: 2 });
  return search.findings;
}

Deno.test({
  name: "generated tests see of their shell what they see under bats",
  // There, bats' own DEBUG trap overwrites PIPESTATUS.
  ignore: BASH_VERSION < 402,
  async fn() {
    assertEquals((await findingsOf(FREETAIL, 60)).map(describeObservation), []);
  },
});

Deno.test("a runner that adds a function in mid-test is found out", async () => {
  using project = new Project({
    faulty:
      `#!/bin/sh\n"${FREETAIL}" "$@" | awk '{ print } /@functions/ && ++n > 1 { print "# added" }'\n`,
  });
  const findings = await findingsOf(project.path("faulty"), 1);
  assert(findings[0].differences.includes("+new function added"));
});
