// One quick seed of `scripts/fuzz edits`, and a check that it can find something.

import { assert, assertEquals } from "@std/assert";
import { describeEditFinding } from "../../scripts/fuzzing/edits/describe.ts";
import { judge } from "../../scripts/fuzzing/edits/judge.ts";
import { EditSearch } from "../../scripts/fuzzing/edits/search.ts";
import { findBash } from "../../scripts/fuzzing/programs.ts";
import { FREETAIL, Project } from "../support/run.ts";

const SEED = 1;
const bash = await findBash();
// Elsewhere --changed runs everything after most edits.
const ignore = Deno.build.os !== "linux" || bash.version < 401;

async function searchWith(freetail, edits) {
  const search = new EditSearch(freetail, bash, SEED);
  await search.run({ inputs: edits, seconds: Infinity, jobs: 1 });
  return search;
}

Deno.test({
  name: "--changed leaves out no test that a generated edit breaks",
  ignore,
  async fn() {
    const { trials, findings } = await searchWith(FREETAIL, 8);
    assert(trials.some(({ hasBroken }) => hasBroken), "no edit broke a test");
    assert(trials.some(({ leftOut }) => leftOut > 0), "--changed left out no test");
    assertEquals(findings.map(describeEditFinding), []);
  },
});

Deno.test({
  name: "a --changed that leaves out a failing test is found out",
  ignore,
  async fn() {
    using project = new Project({
      faulty: `#!/bin/sh\ncase "$*" in *--changed*) ;; *) exec "${FREETAIL}" "$@" ;; esac\n` +
        `"${FREETAIL}" "$@" | sed '/"outcome":"failed"/d'\n`,
    });
    const { findings } = await searchWith(project.path("faulty"), 1);
    assertEquals(findings.map(({ faults }) => faults[0].type), ["miss"]);
  },
});

Deno.test("a verdict that differs, and a run without a summary, are findings", () => {
  const report = (hasPassed, isComplete = true) => ({
    isComplete,
    verdicts: [{ file: "a.bats", name: "a", hasPassed, isHook: false }],
  });
  const faultsOf = (changed, full) => judge(changed, full).faults.map(({ type }) => type);
  assertEquals(faultsOf(report(true), report(false)), ["verdict"]);
  assertEquals(faultsOf(report(false), report(true)), ["verdict"]);
  assertEquals(faultsOf(report(false), report(false)), []);
  assertEquals(faultsOf(report(true, false), report(true)), ["crash"]);
});
