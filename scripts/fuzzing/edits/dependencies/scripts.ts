// Moves checks into one script, whose argument chooses among them.

import type { Builder } from "../project/builder.ts";
import { type Check, inherit } from "../project/check.ts";
import {
  addFunction,
  functionText,
  indented,
  offerComment,
  offerFunctionEdits,
} from "../project/code_edits.ts";
import { copyOf } from "../project/copies.ts";
import { offerEmptying, offerMode, offerRemoval } from "../project/file_edits.ts";
import { place, type Route, spell } from "../project/routes.ts";
import { bodyFor } from "./bodies.ts";

interface Command {
  readonly name: string;
  readonly lines: readonly string[];
}

interface Layout {
  /** The function that holds a command, if there is one. */
  readonly functionOf?: (name: string) => string;
  readonly main: (commands: readonly Command[]) => string[];
  readonly needsBash?: boolean;
  /** A function that is run along with the command once somebody defines it. */
  readonly vacancy?: {
    readonly kind:
      | "function: completes a dispatcher"
      | "function: joins a list"
      | "function: is a hook";
    readonly functionOf: (name: string) => string;
  };
}

const LIST = {
  functionOf: (name: string): string => `step_${name}_1`,
  needsBash: true,
  vacancy: { kind: "function: joins a list", functionOf: (name: string) => `step_${name}_2` },
} as const;

const LAYOUTS: Record<string, Layout> = {
  "case": {
    main: (commands) => [
      'case "$1" in',
      ...commands.flatMap(({ name, lines }) =>
        indented([`${name})`, ...indented([...lines, ";;"])])
      ),
      "esac",
    ],
  },
  "if": {
    main: (commands) =>
      commands.flatMap((
        { name, lines },
      ) => [`if [ "$1" = ${name} ]; then`, ...indented(lines), "fi"]),
  },
  '"$@"': { functionOf: (name) => name, main: () => ['"$@"'] },
  "cmd_$1": {
    functionOf: (name) => `cmd_${name}`,
    main: () => ['"cmd_$1_verbosely" 2>/dev/null || "cmd_$1"'],
    vacancy: {
      kind: "function: completes a dispatcher",
      functionOf: (name) => `cmd_${name}_verbosely`,
    },
  },
  "an optional hook": {
    functionOf: (name) => name,
    main: () => ['if command -v "before_$1" >/dev/null; then "before_$1"; fi', '"$1"'],
    vacancy: { kind: "function: is a hook", functionOf: (name) => `before_${name}` },
  },
  "bash's hook for a missing command": {
    functionOf: (name) => name,
    main: () => ["optional_program 2>/dev/null || true", '"$1"'],
    needsBash: true,
    vacancy: { kind: "function: is a hook", functionOf: () => "command_not_found_handle" },
  },
  "compgen": {
    ...LIST,
    main: () => ['for step in $(compgen -A function "step_$1"); do "$step"; done'],
  },
  "declare -F": {
    ...LIST,
    main: () => [`for step in $(declare -F | grep -o "step_$1.*"); do "$step"; done`],
  },
};

interface Launcher {
  readonly command: (script: string, argument: string) => string;
  /** The script gets neither bash's syntax nor the test's variables to rely on. */
  readonly isBare?: boolean;
}

const LAUNCHERS: Record<string, Launcher> = {
  "directly": { command: (script, argument) => `${script} ${argument}` },
  "by bash": { command: (script, argument) => `bash ${script} ${argument}` },
  "by sh": { command: (script, argument) => `sh ${script} ${argument}`, isBare: true },
  "under env -i": {
    command: (script, argument) => `env -i PATH="$PATH" LC_ALL=C ${script} ${argument}`,
    isBare: true,
  },
  "from stdin": { command: (script, argument) => `bash -s ${argument} <${script}` },
  "by bash -c": { command: (script, argument) => `bash -c "$(cat ${script})" name ${argument}` },
  "by sourcing": { command: (script, argument) => `bash -c '. "$0"' ${script} ${argument}` },
};

export function inScript(builder: Builder, checks: readonly Check[]): Check[] {
  const { random, workspace } = builder;
  const [shape, layout] = random.pick(
    Object.entries(LAYOUTS),
    ([name]) => name === "cmd_$1" ? 2 : 1,
  );
  const { functionOf } = layout;
  const commands = checks.map((inner) => ({
    name: builder.name("command"),
    inner,
    ...bodyFor(builder, inner),
  }));
  const banner = builder.name("word");
  const lines = [
    `echo ${banner}`,
    ...commands.flatMap(({ name, lines }) =>
      functionOf ? functionText(functionOf(name), lines) : []
    ),
    ...layout.main(commands),
  ];
  const route = place(builder, {
    name: builder.name("script") + random.pick([".sh", ".bash", ""]),
    use: "run",
    make: (path, isWrong) => {
      const text = ["#!/usr/bin/env bash", ...isWrong ? ["echo wrong"] : lines, ""].join("\n");
      workspace.create(path, text, 0o755);
    },
  });
  builder.offer("code: a line changed", () => builder.replaceWord(route.resolve(), banner));
  offerComment(builder, route);
  offerEmptying(builder, route);
  offerMode(builder, route);
  offerRemoval(builder, route, "file");
  const isCopied = commands.length > 1 && random.chance(0.2);
  const spelling = isCopied ? copyOf(builder, spell(builder, route)) : spell(builder, route);
  return commands.map(({ name, inner, expected, construct, offerEdits }) => {
    offerEdits(route);
    offerLayoutEdits(builder, route, layout, name);
    const [how, { command }] = random.pick(
      Object.entries(LAUNCHERS).filter(([how, { isBare }]) =>
        !(isBare && inner.needsTestEnvironment) && !(how === "by sh" && layout.needsBash)
      ),
      ([how]) => how === "directly" || how === "by bash" ? 2 : 1,
    );
    return {
      code: (spelling.preparation ?? "") + command(spelling.word, name),
      expected: [banner, ...expected],
      ...inherit({ traits: [`script run ${how} (${shape}, ${construct})`] }, spelling, inner),
    };
  });
}

function offerLayoutEdits(builder: Builder, route: Route, layout: Layout, name: string): void {
  const { functionOf, vacancy } = layout;
  if (functionOf) offerFunctionEdits(builder, route, functionOf(name));
  if (!vacancy) return;
  builder.offer(
    vacancy.kind,
    () => addFunction(builder, route.resolve(), vacancy.functionOf(name), "echo added"),
  );
}
