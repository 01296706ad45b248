// Writes the test files, with one test for each check.

import type { Builder } from "./builder.ts";
import type { Check, Prerequisite } from "./check.ts";
import { addFunction, functionText, indented, offerComment, offerShadowing } from "./code_edits.ts";
import { pathIn, pickLocation } from "./locations.ts";

export const TEST_FOLDER = "test";

/** The checks of a group share files, and mostly a test file too. */
export function writeSuite(builder: Builder, groups: readonly (readonly Check[])[]): void {
  const { random, workspace } = builder;
  const paths = random.several(2, 3, () => `${TEST_FOLDER}/${builder.name("file")}.bats`);
  const placed = groups.flatMap((checks) => {
    const usual = random.pick(paths);
    return checks.map((check) => ({
      check,
      path: random.chance(0.8) ? usual : random.pick(paths),
    }));
  });
  for (const [path, tests] of Map.groupBy(placed, ({ path }) => path)) {
    const checks = tests.map(({ check }) => check);
    const lines = [
      "#!/usr/bin/env bats",
      ...linesAt("top level", checks),
      ...hook("setup_file", checks),
      ...hook("setup", checks),
      ...checks.flatMap((check) => ["", ...testFor(builder, path, check)]),
    ];
    workspace.create(path, `${lines.join("\n")}\n`);
    offerFileEdits(builder, path);
  }
  const suiteHook = hook("setup_suite", groups.flat());
  if (suiteHook.length > 0) {
    workspace.create(`${TEST_FOLDER}/setup_suite.bash`, `${suiteHook.join("\n")}\n`);
  }
  builder.offer("test: added", () => {
    const [path, test] = [`${TEST_FOLDER}/${builder.name("file")}.bats`, newTest(builder)];
    workspace.create(path, `${test}\n`);
    return `${path} with ${JSON.stringify(test)}`;
  });
}

function linesAt(site: Prerequisite["site"], checks: readonly Check[]): string[] {
  const needed = checks.flatMap(({ prerequisites = [] }) => prerequisites);
  return [...new Set(needed.filter((each) => each.site === site).map(({ code }) => code))];
}

function hook(site: Prerequisite["site"], checks: readonly Check[]): string[] {
  const lines = linesAt(site, checks);
  return lines.length > 0 ? functionText(site, lines) : [];
}

function testFor(builder: Builder, path: string, { code, expected, traits }: Check): string[] {
  const { random, workspace } = builder;
  const [title, word] = [builder.name("test"), builder.name("word")];
  builder.traitsOfTests.set(title, traits);
  const observe = random.pick([
    [`output=$(echo ${word}; ${code})`],
    [`observe() { echo ${word}; ${code}; }`, "run observe"],
  ]);
  const wanted = [word, ...expected];
  let compare = `[ "$output" = $'${wanted.join("\\n")}' ]`;
  if (random.chance(0.15)) {
    const location = pickLocation(builder, ["tracked", "ignored"]);
    const file = pathIn(builder, location, `${title}.out`);
    workspace.create(file, `${wanted.join("\n")}\n`);
    builder.offer("data: changed", () => builder.replaceWord(file, word));
    compare = `diff ${file} - <<<"$output"`;
  }
  builder.offer("test: text changed", () => builder.replaceWord(path, word));
  if (random.chance(0.3)) {
    builder.offer("test: text changed", () => {
      const other = builder.name("test");
      builder.traitsOfTests.set(other, traits);
      const where = builder.change(path, (text) => text.replace(`"${title}"`, `"${other}"`));
      return `${title} becomes ${other} ${where}`;
    });
  }
  return [`@test "${title}" {`, ...indented([...observe, compare]), "}"];
}

function newTest(builder: Builder): string {
  return `@test "${builder.name("test")}" {\n  ${builder.random.pick(["true", "false"])}\n}`;
}

function offerFileEdits(builder: Builder, path: string): void {
  const file = { resolve: (): string => path };
  if (builder.random.chance(0.5)) offerComment(builder, file);
  offerShadowing(builder, file, builder.random.pick(["bash", "sed", "cat"]));
  const name = builder.random.pick(["teardown", "teardown_file", "setup", "setup_file"]);
  builder.offer("function: is a hook", () => addFunction(builder, path, name, "false"));
  builder.offer("test: added", () => {
    const test = newTest(builder);
    return `${JSON.stringify(test)} ${builder.change(path, (text) => `${text}${test}\n`)}`;
  });
}

/** The text of a test as it is now, or the whole file if that has no such test. */
export function textOfTest(fileText: string, title: string): string {
  const start = fileText.indexOf(`@test "${title}"`);
  return start < 0 ? fileText : fileText.slice(start, fileText.indexOf("\n}", start) + 2);
}
