// Moves checks into the functions of one library.

import type { Builder } from "../project/builder.ts";
import { type Check, inherit, type Prerequisite } from "../project/check.ts";
import {
  addFunction,
  functionText,
  offerComment,
  offerFunctionEdits,
} from "../project/code_edits.ts";
import { offerEmptying, offerRemoval } from "../project/file_edits.ts";
import { place, type Route, spell } from "../project/routes.ts";
import { type Body, bodyFor } from "./bodies.ts";

interface Use {
  readonly code: (name: string) => string;
  /** The test also depends on the text of code that does not run. */
  readonly isPrinted?: boolean;
  readonly isListed?: boolean;
}

const USES: Record<string, Use> = {
  "called": { code: (name) => name },
  "called from a list": {
    code: (name) => `for each in $(compgen -A function ${name}); do "$each"; done`,
    isListed: true,
  },
  "exported": { code: (name) => `export -f ${name}; bash -c ${name}` },
  "passed as text": { code: (name) => `bash -c "$(declare -f ${name}); ${name}"` },
  "printed by declare -f": { code: (name) => `declare -f ${name}`, isPrinted: true },
  "printed by type": { code: (name) => `type ${name}`, isPrinted: true },
};

/** With `mayLoad`, the checks may rely on `load`, and so must stay in a test's own shell. */
export function inLibrary(builder: Builder, checks: readonly Check[], mayLoad: boolean): Check[] {
  const { random } = builder;
  const functions = checks.map((inner) => ({
    name: builder.name("helper"),
    inner,
    body: bodyFor(builder, inner),
    isOverride: random.chance(0.3),
  }));
  const route = placeLibrary(
    builder,
    functions.flatMap(({ name, body, isOverride }) => [
      ...isOverride ? functionText(name, ["echo overridden"]) : [],
      ...functionText(name, body.lines),
    ]),
  );
  offerComment(builder, route);
  offerEmptying(builder, route);
  offerRemoval(builder, route, "file");
  return functions.map(({ name, inner, body }) => {
    offerFunctionEdits(builder, route, name);
    body.offerEdits(route);
    const use = useOf(builder, route, name, body);
    const source = sourceOf(builder, route, mayLoad);
    return {
      code: `(${source.code}${use.code})`,
      expected: use.expected,
      ...inherit(use, source, inner),
      needsTestEnvironment: true,
    };
  });
}

function placeLibrary(builder: Builder, lines: readonly string[]): Route {
  return place(builder, {
    name: `${builder.name("library")}.bash`,
    use: "sourced",
    make: (path, isWrong) =>
      builder.workspace.create(path, ["# A library.", ...isWrong ? [] : lines, ""].join("\n")),
  });
}

function sourceOf(builder: Builder, route: Route, mayLoad: boolean): Omit<Check, "expected"> {
  const { random } = builder;
  if (!mayLoad || random.chance(0.3)) {
    const spelling = spell(builder, route);
    const code = `${random.pick([".", "source"])} ${spelling.word}; `;
    return { code, ...inherit({ traits: ["sourced"] }, spelling) };
  }
  const code = `load '${route.path.startsWith("/") ? "" : "../"}${route.path}'`;
  const site = random.pick<Prerequisite["site"] | "test">(["top level", "setup", "test"]);
  const traits = [`loaded in ${site}`, ...route.traits];
  if (site === "test") return { code: `${code}; `, traits };
  if (site === "top level") {
    builder.offer(
      "function: is a hook",
      () => addFunction(builder, route.resolve(), "teardown", "false"),
    );
  }
  return { code: "", traits, prerequisites: [{ site, code }] };
}

function useOf(builder: Builder, route: Route, name: string, body: Body): Check {
  const { random } = builder;
  const [how, use] = random.pick(Object.entries(USES), ([how]) => how === "called" ? 3 : 1);
  const traits = [`function ${how} (${body.construct})`];
  let code = use.code(name);
  if (how !== "called" && random.chance(0.4)) {
    const wrapper = builder.name("wrapper");
    const second = placeLibrary(builder, functionText(wrapper, [use.code('"$1"')]));
    const path = second.path.startsWith("/") ? second.path : `./${second.path}`;
    code = `. '${path}'; ${wrapper} ${name}`;
    traits.push(`by a second library (${second.traits.join(" to ")})`);
  }
  if (use.isListed) {
    builder.offer(
      "function: joins a list",
      () => addFunction(builder, route.resolve(), `${name}_more`, "echo added"),
    );
  }
  if (!use.isPrinted) return { code, expected: body.expected, traits };
  builder.offer("code: a line changed", () => builder.replaceWord(route.resolve(), body.unreached));
  return {
    code: `${name}; ${code} | grep -o ${body.unreached}`,
    expected: [...body.expected, body.unreached],
    traits,
  };
}
