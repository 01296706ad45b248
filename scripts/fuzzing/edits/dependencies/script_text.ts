// Checks that depend on what is no part of a script's structure: its comments and line numbers.

import type { Builder } from "../project/builder.ts";
import { type Check, inherit } from "../project/check.ts";
import { offerComment } from "../project/code_edits.ts";
import { pathIn, pickLocation } from "../project/locations.ts";
import { place, type Route, spell } from "../project/routes.ts";

function placeScript(builder: Builder, lines: readonly string[]): Route {
  return place(builder, {
    name: `${builder.name("script")}.sh`,
    use: "run",
    make: (path, isWrong) => {
      const text = ["#!/usr/bin/env bash", ...isWrong ? ["echo wrong"] : lines, ""].join("\n");
      builder.workspace.create(path, text, 0o755);
    },
  });
}

/** Each script prints its own comment, and each command runs it. */
const SELF_READERS: Record<string, { line: string; command: (script: string) => string }> = {
  "fed itself on stdin": {
    line: 'while read -r first rest; do [ "$first" != "#:" ] || echo "$rest"; done',
    command: (script) => `bash ${script} <${script}`,
  },
  "fed itself through a pipe": {
    line: "sed -n 's/^#: //p'",
    command: (script) => `cat ${script} | ${script}`,
  },
  "reading $0": { line: `sed -n 's/^#: //p' "$0"`, command: (script) => script },
  "run and also searched": {
    line: "true",
    command: (script) => `${script} && sed -n 's/^#: //p' ${script}`,
  },
};

export function commentChecks(builder: Builder): Check[] {
  const word = builder.name("word");
  const [name, { line, command }] = builder.random.pick(Object.entries(SELF_READERS));
  const route = placeScript(builder, [`#: ${word}`, line]);
  builder.offer("code: a comment changed", () => builder.replaceWord(route.resolve(), word));
  const spelling = spell(builder, route);
  return [{
    code: command(spelling.word),
    expected: [word],
    ...inherit({ traits: [`script ${name}`] }, spelling),
  }];
}

/** The last line of each prints its own number, as the second of fields that colons divide. */
const LINE_REPORTERS: Record<string, readonly string[]> = {
  "a missing command": ["no_such_command"],
  "an unset variable": ["set -u", 'echo "$no_such_variable"'],
  "a failed cd": ["cd no_such_folder"],
  LINENO: ['echo "here: line $LINENO"'],
  caller: ['report() { set -- $(caller); echo "here: line $1"; }', "report"],
};

export function lineNumberChecks(builder: Builder): Check[] {
  const { random, workspace } = builder;
  const [name, reporter] = random.pick(Object.entries(LINE_REPORTERS));
  const lines = [...random.several(0, 3, () => "true"), ...reporter];
  const route = placeScript(builder, lines);
  const location = pickLocation(builder, ["tracked", "ignored"]);
  const expected = pathIn(builder, location, `${builder.name("expected")}.out`);
  workspace.create(expected, ` line ${lines.length + 1}\n`);
  for (let count = 0; count < 4; count++) offerComment(builder, route);
  const spelling = spell(builder, route);
  return [{
    code: `${spelling.word} 2>&1 | cut -d: -f2 | diff - ${expected} && echo same`,
    expected: ["same"],
    ...inherit({ traits: [`line number of ${name} in an expected file`] }, spelling),
  }];
}
