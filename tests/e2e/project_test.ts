// What belongs to a project, as coverage and --changed both see it.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { MEASURABLE_SHELL } from "../support/expect.ts";
import { Project } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const FILES = {
  ".gitignore": ".venv\ncoverage\n",
  ".venv/tool": "#!/usr/bin/env bash\nnever",
  "hi": "#!/usr/bin/env bash\necho hi",
  "test/a.bats": "@test hi { ./hi; }",
};
const COVERED = ["--coverage-min", "100", ...MEASURABLE_SHELL, "test"];

testWith(
  ["git"],
  "ignored files are left out of a checkout that git would refuse, and in a hook",
  async () => {
    using project = new Project(FILES);
    await project.run(["init", "-q"], { program: "git" });
    if (Deno.uid() === 0) await project.run(["-R", "1000", "."], { program: "chown" });
    const { status, stderr } = await project.run(COVERED, { env: { GIT_WORK_TREE: project.tmp } });
    assertEquals(status, 0, stderr);
  },
);

Deno.test("where git cannot tell what it ignores, the cause is named", async () => {
  using project = new Project({
    ...FILES,
    ".git/HEAD": "",
    "../bin/git": "#!/bin/sh\necho 'fatal: out of order' >&2; exit 128",
  });
  const env = { PATH: `${project.path("../bin")}:${Deno.env.get("PATH")}` };
  const { status, stderr } = await project.run(COVERED, { env });
  assertEquals(status, 1);
  assertMatch(stderr, /^freetail: the files that git ignores in .* fatal: out of order$/m);
});

Deno.test("a glob that matches no file earns a notice", async () => {
  using project = new Project(FILES);
  for (const flag of ["--coverage-include", "--coverage-exclude", "--changed-ignore"]) {
    const globs = [flag, ".venv/*", flag, "scr/*"];
    const { stderr } = await project.run(["--changed", ...globs, ...MEASURABLE_SHELL, "test"]);
    assertStringIncludes(stderr, `freetail: ${flag} "scr/*" matches no file\n`);
    assertEquals(stderr.match(/matches no file/g).length, 1);
  }
});
