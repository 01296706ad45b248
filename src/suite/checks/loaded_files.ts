// Finds the files that `load` and `source` read, where that can be told without running anything.

import { dirname, relative, resolve } from "@std/path";
import { readSource, type Source } from "../../bash/source.ts";
import type { SimpleCommand } from "../../bash/syntax.ts";
import { isCallOf, nameOf, walk } from "../../bash/walk.ts";
import { UserError } from "../../errors.ts";
import { projectRoot } from "../../project/root.ts";
import { LIBRARY_NAME } from "./libraries.ts";

export interface LoadedFile {
  readonly source: Source;
  /** A project file read by `load`. A file that is only sourced counts as code under test. */
  readonly isHelper: boolean;
}

export interface LoadedFiles {
  readonly files: readonly LoadedFile[];
  /** False if some file could not be followed, so that any function may be defined there. */
  readonly isComplete: boolean;
  readonly hasLibrary: boolean;
}

const OWN_FOLDER =
  /\$\{BASH_SOURCE(?:\[0\])?%\/\*\}|\$\(dirname (?:-- )?\$\{?BASH_SOURCE(?:\[0\])?\}?\)/g;
const TEST_FOLDER = /\$\(dirname (?:-- )?\$\{?BATS_TEST_FILENAME\}?\)/g;
const MAX_BYTES = 2 ** 20;

export function filesLoadedBy(testFile: Source): LoadedFiles {
  const testFolder = dirname(testFile.path);
  const variables = new Map<string, string | undefined>([["BATS_TEST_DIRNAME", testFolder]]);
  const files = new Map<string, LoadedFile>();
  let isComplete = true;
  let hasLibrary = false;

  const valueOf = (word: string, { path }: Source): string | undefined => {
    const value = word.replace(/["']/g, "")
      .replace(OWN_FOLDER, () => dirname(path))
      .replace(TEST_FOLDER, () => testFolder)
      .replace(/\$(\w+)|\$\{(\w+)\}/g, (all, bare, braced) => variables.get(bare ?? braced) ?? all);
    return /[$`*?\\~]/.test(value) ? undefined : value;
  };
  const follow = (command: SimpleCommand, from: Source): void => {
    const word = command.words[1]?.text ?? "";
    // The four libraries are known without being read.
    if (LIBRARY_NAME.test(word)) return void (hasLibrary = true);
    const isLoaded = nameOf(command) === "load";
    const path = isCallOf(command, "bats_load_library") ? undefined : valueOf(word, from);
    // For `source` a relative path depends on the working folder.
    const candidates = path === undefined
      ? []
      : isLoaded
      ? [`${path}.bash`, path].map((each) => resolve(testFolder, each))
      : [path].filter((each) => each.startsWith("/")).map((each) => resolve(each));
    const source = candidates.values().map(readIfPlain).find(Boolean);
    if (!source) isComplete = false;
    if (!source || files.has(source.path) || source.path === testFile.path) return;
    files.set(source.path, {
      source,
      isHelper: isLoaded && isOfProject(source.path, testFile.path),
    });
    visit(source);
  };
  const visit = (source: Source): void => {
    walk(source.body, (command) => {
      if (command.kind !== "simple") return;
      for (const [name, word] of assignmentsIn(command)) {
        const value = valueOf(word, source);
        variables.set(
          name,
          !variables.has(name) || variables.get(name) === value ? value : undefined,
        );
      }
      if (isCallOf(command, "load", "source", ".", "bats_load_library")) follow(command, source);
    });
  };
  visit(testFile);
  return { files: [...files.values()], isComplete, hasLibrary };
}

/** Outside a repository, the folder above the tests is taken for the project. */
function isOfProject(path: string, testFile: string): boolean {
  const root = projectRoot(dirname(dirname(testFile)), testFile);
  const below = relative(root, path);
  return !/^\.\.\/|(?:^|\/)(?:node_modules|vendor|bats-[^/]*)\//.test(below);
}

function assignmentsIn(command: SimpleCommand): [name: string, word: string][] {
  const { assignments, words } = command;
  const declared = isCallOf(command, "export", "readonly", "local", "declare") ? words : [];
  return (words.length === 0 ? assignments : declared).flatMap(({ text }) => {
    const [, name, word = ""] = /^(\w+)=(.*)$/s.exec(text) ?? [];
    return name ? [[name, word]] : [];
  });
}

/** Many test files load the same helpers, which may change between the runs of a watch. */
const cache = new Map<string, { version: string; source: Source }>();

function readIfPlain(path: string): Source | undefined {
  try {
    const { isFile, size, mtime, ctime } = Deno.statSync(path);
    if (!isFile || size > MAX_BYTES) return undefined;
    const version = [size, mtime?.getTime(), ctime?.getTime()].join();
    const cached = cache.get(path);
    if (cached?.version === version) return cached.source;
    const source = readSource(path);
    cache.set(path, { version, source });
    return source;
  } catch (error) {
    // Skip an unreadable file. bash reports the problem when a test loads it.
    if (error instanceof UserError || (error instanceof Error && "code" in error)) return undefined;
    throw error;
  }
}
