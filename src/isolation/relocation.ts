// Redirects the paths in shells' variables to a copy of the project.

import { escapeRegExp } from "../text/regexp.ts";
import type { Variables } from "../text/shell_quote.ts";

export interface Renaming {
  readonly from: string;
  readonly to: string;
}

/** The project that a shell runs in: the real one, or a copy. */
export interface ProjectView {
  /** Absent for the real project, where shells inherit the working folder. */
  readonly cwd?: string;
  toCopy(text: string): string;
}

export const REAL_PROJECT: ProjectView = { toCopy: (text) => text };

const PATH_START = String.raw`(?<=^|[:;,="'\s(]|://|(?:^|\s)-[A-Za-z])`;
const PATH_END = String.raw`(?=$|[/:;,"')\n]|\s+[-/])`;
const NOT_IN_URL = String.raw`(?<!(?:^|[;,="'\s(])[A-Za-z][\w+.-]*:(?=//))`;

/** The variables of a job that may hold a path of the project. */
const PATH_VARIABLES = [
  "BATS_TEST_FILENAME",
  "BATS_TEST_DIRNAME",
  "BATS_TEST_SOURCE",
  "BATS_TEST_COMMAND",
  "BATS_FT_JOB_FILES",
  "BATS_FT_JOB_DOTENV",
  "BATS_FT_JOB_EXPORTS",
];

/**
 * Renames the folders wherever a path starts with one: alone, in a list such as PATH, or in options.
 * The innermost folder wins, so renaming one to itself exempts it.
 */
export function renamer(folders: readonly Renaming[]): (text: string) => string {
  const names = new Map(folders.map(({ from, to }) => [from, to]));
  const pattern = new RegExp(`${PATH_START}(?:${anyOf([...names.keys()])})${PATH_END}`, "g");
  return (text) => text.replace(pattern, (from) => names.get(from) ?? from);
}

/** Passes everything in `text` that may be a path, absolute or relative, through `replace`. */
export function replacePaths(text: string, replace: (path: string) => string): string {
  // `$dir/..` is no relative path: it is for a shell or a linker to expand.
  const word = String.raw`${PATH_START}${NOT_IN_URL}(?!-)[^/\s:;,="'()$]*/.*?(?!/)${PATH_END}`;
  // The second pattern finds a path with punctuation in its names, alone or in a list.
  const listEntry = `(?<=^|:)${NOT_IN_URL}/[^:]*`;
  return [word, listEntry].reduce(
    (each, pattern) => each.replace(new RegExp(pattern, "g"), (path) => replace(path)),
    text,
  );
}

/** A regular expression for any of the texts, which prefers the longest. */
export function anyOf(texts: readonly string[]): string {
  return texts.toSorted((a, b) => b.length - a.length)
    .map(escapeRegExp).join("|");
}

export function relocated<Job extends object>(job: Job, view: ProjectView): Job {
  if (view === REAL_PROJECT) return job;
  const changes = Object.entries(job as Variables)
    .filter(([name]) => PATH_VARIABLES.includes(name))
    .map(([name, value]) => [
      name,
      typeof value === "object" ? value.map((each) => view.toCopy(each)) : view.toCopy(`${value}`),
    ]);
  return { ...job, ...Object.fromEntries(changes) };
}
