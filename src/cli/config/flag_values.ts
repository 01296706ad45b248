// From a TOML value to the values that its flag would have on a command line.

import { join, relative, resolve } from "@std/path";
import { type Flag, type FlagName, FLAGS } from "../options/flags.ts";

interface Folders {
  /** The folder of freetail.toml. Paths in the file are relative to it. */
  readonly home: string;
  readonly cwd: string;
}

/** Numeric values, keyed by their placeholder in the help. */
const NUMBERS: Readonly<Record<string, readonly [RegExp, string]>> = {
  N: [/^\d+$/, "a whole number"],
  SECONDS: [/^\d+(?:\.\d+)?$/, "a number of seconds"],
  PERCENT: [/^\d+(?:\.\d+)?%?$/, "a percentage"],
};

/** A name is looked up; only a value with a slash is a path. */
const PROGRAMS: readonly FlagName[] = ["shell", "formatter", "report-formatter"];

export function flagValuesOf(
  name: FlagName,
  value: unknown,
  folders: Folders,
  refuse: (wanted: string) => never,
): string[] {
  const flag = FLAGS[name];
  if (value === false) return [];
  if (value === true && (!flag.value || flag.optional)) return [""];
  if (!flag.value) return refuse("true or false, with no quotes");
  const texts = Array.isArray(value) && !flag.repeats ? undefined : textsOf(value);
  return (texts ?? refuse(expectedValueOf(name))).map((text) => {
    if (PROGRAMS.includes(name) && text.includes("/")) return resolve(folders.home, text);
    return isValid(name, text)
      ? resolvePath(name, text, folders)
      : refuse(`${expectedValueOf(name)}, not '${text}'`);
  });
}

/** A string or a number, or a list of them. */
export function textsOf(value: unknown): string[] | undefined {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  const isText = (item: unknown): boolean => typeof item === "string" || typeof item === "number";
  return items.every(isText) ? items.map(String) : undefined;
}

function isValid(name: FlagName, text: string): boolean {
  const flag = FLAGS[name];
  if (wordsOf(flag).includes(text)) return true;
  if (name === "jobs") return /^[1-9]\d*$/.test(text);
  if (text.includes("\0") || (isPath(flag) && text === "")) return false;
  return NUMBERS[flag.value ?? ""]?.[0].test(text) ?? !isChoice(flag);
}

function expectedValueOf(name: FlagName): string {
  const flag = FLAGS[name];
  const words = wordsOf(flag).map((word) => `"${word}"`);
  if (name === "jobs") return `a whole number of at least 1, or ${words}`;
  if (isChoice(flag)) return `one of ${words.join(", ")}`;
  const one = NUMBERS[flag.value ?? ""]?.[1] ?? `a string (${flag.value})`;
  return flag.repeats ? `${one} or a list of them` : one;
}

function resolvePath(name: FlagName, text: string, { home, cwd }: Folders): string {
  // These globs are matched from the project's root, and the others from the working folder.
  if (name === "changed-ignore" || PROGRAMS.includes(name) || !isPath(FLAGS[name])) return text;
  if (FLAGS[name].value !== "GLOB") return resolve(home, text);
  return text.startsWith("/") ? text : join(relative(cwd, home), text);
}

function isPath({ complete }: Flag): boolean {
  return complete === "file" || complete === "folder";
}

/** Whether the flag accepts only the words in its completion list. */
function isChoice({ value }: Flag): boolean {
  return value === "FORMAT" || value === "STATUS";
}

function wordsOf({ complete }: Flag): readonly string[] {
  return typeof complete === "object" ? complete : [];
}
