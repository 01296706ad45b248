// Known causes of a failure, which its message alone does not show.

import { basename } from "@std/path";
import { levenshteinDistance } from "@std/text/levenshtein-distance";
import type { Source } from "../../bash/source.ts";
import type { List, SimpleCommand } from "../../bash/syntax.ts";
import { isCallOf, ownCommands, walk } from "../../bash/walk.ts";
import { KnownFunctions } from "./known_functions.ts";
import { libraryFunctions } from "./libraries.ts";

export interface FailedCommand {
  /** The test file. */
  readonly source: Source;
  /** The line of the test file at which it failed, if that is known. */
  readonly line?: number;
  readonly command: string;
  readonly status: number;
  /** What the test printed; its last lines are enough. */
  readonly output: string;
  /** Functions in addition to those found in the test file and its helpers. */
  readonly definedFunctions?: readonly string[];
}

const NOT_FOUND_STATUS = 127;
/** Matches the messages of bash and zsh. */
const NOT_FOUND = /(?<=: )\w+(?=: command not found$)|(?<=: command not found: )\w+$/gm;
const CHECK_NAME = /^(?:assert|refute|mock)/;
const MAX_EDIT_DISTANCE = 2;

/** A sentence for each cause that fits. */
export function hintsFor(failed: FailedCommand): string[] {
  const functions = new KnownFunctions(failed.source);
  return [...missingFunctionHints(failed, functions), ...lostVariableHints(failed, functions)];
}

function missingFunctionHints(failed: FailedCommand, functions: KnownFunctions): string[] {
  if (failed.status !== NOT_FOUND_STATUS) return [];
  const name = failed.output.match(NOT_FOUND)?.at(-1);
  const defined = [...functions.names, ...failed.definedFunctions ?? []];
  if (name === undefined || defined.includes(name)) return [];
  const library = libraryFunctions().get(name);
  if (library) {
    const isLoadedTooEarly = functions.named("setup_file").some(({ source, node }) =>
      source.text.slice(node.start, node.end).includes(library)
    );
    const fix = isLoadedTooEarly
      ? "What setup_file loads does not reach the tests: load it in `setup` or at the top of the file."
      : `Add \`bats_load_library ${library}\`.`;
    return [`\`${name}\` is in the built-in ${library}, which is not loaded here. ${fix}`];
  }
  const [nearest] = [...defined, ...libraryFunctions().keys()]
    .filter((known) => CHECK_NAME.test(known))
    .map((known) => ({ known, distance: levenshteinDistance(name, known) }))
    .filter(({ distance }) => distance <= MAX_EDIT_DISTANCE)
    .sort((a, b) => a.distance - b.distance);
  return nearest ? [`There is no \`${name}\`. Did you mean \`${nearest.known}\`?`] : [];
}

/** Test files and helpers are sourced inside a function, so a top-level `declare` is local. */
function lostVariableHints(failed: FailedCommand, functions: KnownFunctions): string[] {
  const { source: testFile, line, command, output } = failed;
  const test = functions.tests.find(({ node }) =>
    line !== undefined && testFile.lines.numberAt(node.start) <= line &&
    line <= testFile.lines.numberAt(node.end)
  )?.node;
  const ran = test
    ? ownCommands(test.body).filter(({ start }) => testFile.lines.numberAt(start) <= (line ?? 0))
    : [];
  const files = [
    testFile,
    ...functions.loaded.files.filter(({ isHelper }) => isHelper).map(({ source }) => source),
  ];
  return files.flatMap((source) =>
    localDeclarations(source.body).flatMap(({ name, declaration }) => {
      const expansion = new RegExp(`\\$(?:\\{[#!]?)?${name}\\b`);
      const isUsed = expansion.test(command) || output.includes(`: ${name}: unbound variable`) ||
        ran.some((each) =>
          functions.someCommandFrom(
            each,
            testFile,
            ({ start, end }, { text }) => expansion.test(text.slice(start, end)),
          )
        );
      if (!isUsed || files.some((file) => setsElsewhere(file, name, source))) return [];
      const place = `${basename(source.path)}, line ${source.lines.numberAt(declaration.start)}`;
      const word = declaration.words[0]?.text;
      return [
        `\`${word}\` at the top level (${place}) makes ${name} local, so tests do not see it. Write \`${word} -g\`.`,
      ];
    })
  );
}

function localDeclarations(topLevel: List): { name: string; declaration: SimpleCommand }[] {
  return ownCommands(topLevel).flatMap((declaration) => {
    if (!isCallOf(declaration, "declare", "typeset")) return [];
    const words = declaration.words.slice(1).map(({ text }) => text);
    if (words.some((word) => /^-\w*[gpfF]/.test(word))) return [];
    return words.flatMap((word) => /^[A-Za-z_]\w*/.exec(word) ?? []).map((name) => ({
      name,
      declaration,
    }));
  });
}

/** Whether a test may have the variable from an assignment outside that top level. */
function setsElsewhere(file: Source, name: string, declaredIn: Source): boolean {
  let isSet = false;
  walk(file.body, (command, enclosing) => {
    if (command.kind !== "simple") return;
    if (file === declaredIn && !enclosing.some(({ kind }) => kind === "function")) return;
    isSet ||= [...command.assignments, ...command.words].some(({ text }) =>
      text.startsWith(`${name}=`)
    );
  });
  return isSet;
}
