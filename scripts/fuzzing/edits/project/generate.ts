// Composes a project: each test reaches a dependency through up to two scripts or libraries.

import type { Random } from "../../random.ts";
import { dataChecks } from "../dependencies/data.ts";
import {
  offerUnreadVariable,
  searchPathChecks,
  variableChecks,
} from "../dependencies/environment.ts";
import { fileTestChecks } from "../dependencies/file_tests.ts";
import { folderChecks } from "../dependencies/folders.ts";
import { inLibrary } from "../dependencies/libraries.ts";
import { FIRST_COMMIT, repositoryChecks } from "../dependencies/repository.ts";
import { commentChecks, lineNumberChecks } from "../dependencies/script_text.ts";
import { inScript } from "../dependencies/scripts.ts";
import type { Edit } from "../edit.ts";
import type { Workspace } from "../workspace.ts";
import { Builder } from "./builder.ts";
import type { Check } from "./check.ts";
import { offerCheckoutEdits } from "./checkout_edits.ts";
import { cached } from "./copies.ts";
import { GITIGNORE } from "./locations.ts";
import { writeSuite } from "./suite.ts";

const LEAST_TESTS = 9;

const DEPENDENCIES: readonly { make: (builder: Builder) => Check[]; weight: number }[] = [
  { make: dataChecks, weight: 3 },
  { make: fileTestChecks, weight: 3 },
  { make: folderChecks, weight: 2 },
  { make: repositoryChecks, weight: 3.5 },
  { make: variableChecks, weight: 2 },
  { make: searchPathChecks, weight: 1 },
  { make: commentChecks, weight: 1 },
  { make: lineNumberChecks, weight: 1.5 },
];

const FLAGS: readonly (readonly string[])[] = [
  [],
  ["-j", "2"],
  ["--isolate", "-j", "2"],
  ["--isolate-project"],
];

export interface Project {
  readonly flags: readonly string[];
  readonly edits: readonly Edit[];
  readonly traitsOfTests: ReadonlyMap<string, readonly string[]>;
}

export function generateProject(random: Random, workspace: Workspace): Project {
  const builder = new Builder(random, workspace);
  const flags = random.pick(FLAGS, ({ length }) => length === 0 ? 5 : 1);
  workspace.create(".gitignore", GITIGNORE);
  workspace.create("README.md", "# A project\n");
  const groups: Check[][] = [];
  while (groups.flat().length < LEAST_TESTS) groups.push(generateGroup(builder));
  writeSuite(builder, groups);
  if (random.chance(0.5)) offerUnreadVariable(builder);
  offerCheckoutEdits(builder);
  workspace.run("git", "init", "--template=", "--initial-branch=main");
  workspace.run("git", "add", "--all");
  workspace.run("git", "commit", "-m", FIRST_COMMIT);
  for (const step of builder.afterFirstCommit) step();
  workspace.keep();
  return { flags, edits: builder.edits, traitsOfTests: builder.traitsOfTests };
}

/** Up to four checks, which share their scripts and libraries. */
function generateGroup(builder: Builder): Check[] {
  const { random } = builder;
  let checks = random.several(
    1,
    2,
    () => random.pick(DEPENDENCIES, ({ weight }) => weight).make(builder),
  ).flat();
  for (let layers = random.pick([0, 1, 1, 1, 2]); layers > 0; layers--) {
    checks = random.chance(0.55)
      ? inScript(builder, checks)
      : inLibrary(builder, checks, layers === 1);
  }
  if (checks.length > 2 || !random.chance(0.2)) return checks;
  return checks.map((check) => cached(builder, check)).flatMap((check) => [check, check]);
}
