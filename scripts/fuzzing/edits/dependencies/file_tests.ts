// Checks that only test for a file, and never open it.

import type { Builder } from "../project/builder.ts";
import { type Check, inherit } from "../project/check.ts";
import { offerEmptying, offerMode, offerRemoval } from "../project/file_edits.ts";
import { place, type Route, spell } from "../project/routes.ts";

type State = "absent" | "empty" | "file" | "executable" | "folder";

/** The state in which each operator is true, and the one in which it is false. */
const OPERATORS: readonly { operator: string; yes: State; no: State }[] = [
  { operator: "-e", yes: "file", no: "absent" },
  { operator: "-f", yes: "file", no: "absent" },
  { operator: "-x", yes: "executable", no: "file" },
  { operator: "-s", yes: "file", no: "empty" },
  { operator: "-d", yes: "folder", no: "absent" },
];

export function fileTestChecks(builder: Builder): Check[] {
  const { random, workspace } = builder;
  const { operator, yes, no } = random.pick(OPERATORS);
  const isTrue = random.chance(0.6);
  const [state, opposite] = isTrue ? [yes, no] : [no, yes];
  const make = (path: string, wanted: State): void => {
    if (wanted === "folder") workspace.makeFolder(path);
    else if (wanted !== "absent") {
      const mode = wanted === "executable" ? 0o755 : 0o644;
      workspace.create(path, wanted === "empty" ? "" : "text\n", mode);
    }
  };
  const route = place(builder, {
    name: builder.name("marker"),
    use: "not opened",
    make: (path, isWrong) => make(path, isWrong ? opposite : state),
  });
  if (state === "absent") {
    builder.offer(opposite === "folder" ? "folder: added" : "file: added", () => {
      make(route.resolve(), opposite);
      return route.resolve();
    });
  } else offerEdits(builder, route, operator, state);
  const spelling = spell(builder, route);
  const test = random.pick([
    `[ ${operator} ${spelling.word} ]`,
    `test ${operator} ${spelling.word}`,
  ]);
  return [{
    code: `if ${random.pick(["", "", "env "])}${test}; then echo yes; else echo no; fi`,
    expected: [isTrue ? "yes" : "no"],
    ...inherit({ traits: [`${operator} of what is ${state}`] }, spelling),
  }];
}

function offerEdits(builder: Builder, route: Route, operator: string, state: State): void {
  if (operator === "-x") offerMode(builder, route);
  if (state === "empty") {
    builder.offer("data: changed", () => `text ${builder.change(route.resolve(), () => "text\n")}`);
  } else if (operator === "-s") offerEmptying(builder, route);
  offerRemoval(builder, route, state === "folder" ? "folder" : "file");
}
