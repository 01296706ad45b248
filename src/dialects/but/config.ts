import { existsSync } from "@std/fs";
import { join, resolve } from "@std/path";
import { attempt, reasonOf, UserError } from "../../errors.ts";
import { encode } from "../../text/codec.ts";
import { LineIndex } from "../../text/line_index.ts";
import { decodeSaved, lineOfStrayByte, NOT_TEXT } from "../../text/saved_text.ts";

export interface ButConfig {
  readonly path: string;
  readonly name: string;
  /** As written: relative to the working folder. */
  readonly root: string;
  readonly env: Readonly<Record<string, string>>;
  readonly tmp: Readonly<Record<string, string>>;
  /** The first line that is not UTF-8. A file in Latin-1 is a stored format, and stays readable. */
  readonly windows1252Line?: number;
}

const FILE_NAME = ".butrc";
/** Bytes that windows-1252 lacks, or pairs as in Shift JIS. Latin-1 has no text in either. */
const NOT_WESTERN = /[\udc81\udc8d\udc8f\udc90\udc9d]|[\udc80-\udc9f][\udc80-\udcff]/u;

/** Where BUT__CONFIG_SRC points, or else the first of the folders that has a `.butrc`. */
export function findButConfig(cwd: string, folders: readonly string[]): string | undefined {
  const given = Deno.env.get("BUT__CONFIG_SRC");
  if (!given) {
    return [cwd, ...folders].map((folder) => resolve(cwd, folder, FILE_NAME)).find(isFile);
  }
  const found = [resolve(cwd, given), join(resolve(cwd, given), FILE_NAME)].find(isFile);
  if (!found) {
    throw new UserError(`Error: BUT__CONFIG_SRC is ${given}, but there is no ${FILE_NAME} there`);
  }
  return found;
}

export function readButConfig(path: string): ButConfig {
  const fail = (problem: string): never => {
    throw new UserError(`Error: ${path}: ${problem}`);
  };
  const text = decodeSaved(attempt(`read ${path}`, () => Deno.readFileSync(path))) ??
    fail(NOT_TEXT);
  const foreignLine = lineOfStrayByte(text, NOT_WESTERN);
  if (foreignLine) fail(`line ${foreignLine} is not UTF-8. Save the file as UTF-8.`);
  const json = parseJson(asWindows1252(text), fail);
  if (!isObject(json)) return fail("this must be a JSON object");
  const required = (key: string): string => {
    const value = json[key];
    if (typeof value === "string" && value !== "") return value;
    return fail(
      value === undefined
        ? `the key "${key}" is missing`
        : `"${key}" must be a string that is not empty`,
    );
  };
  const variables = (key: string): Record<string, string> => {
    const table = json[key] ?? {};
    if (!isObject(table)) return fail(`"${key}" must be an object of variables`);
    return Object.fromEntries(
      Object.entries(table).map(([name, value]) => {
        if (!/^[A-Za-z_]\w*$/.test(name)) {
          fail(`"${key}" has "${name}", which cannot be a variable's name`);
        }
        if (typeof value === "object" || `${value}`.includes("\0")) {
          fail(`"${key}.${name}" must be a string`);
        }
        return [name, `${value}`];
      }),
    );
  };
  return {
    path,
    name: required("name"),
    root: required("root"),
    env: variables("env"),
    tmp: variables("tmp"),
    windows1252Line: lineOfStrayByte(text),
  };
}

function asWindows1252(text: string): string {
  return text.replace(
    /[\udc80-\udcff]+/gu,
    (bytes) => new TextDecoder("windows-1252").decode(encode(bytes)),
  );
}

function parseJson(text: string, fail: (problem: string) => never): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = offsetOfError(text);
    const column = offset - text.lastIndexOf("\n", offset - 1);
    const reason = reasonOf(error).replace(/(?: in JSON)? at position.*|, (?:\.\.\.)?".*/s, "");
    return fail(
      `not valid JSON at line ${new LineIndex(text).numberAt(offset)}, column ${column}: ${reason}`,
    );
  }
}

/** V8 gives a position for only some errors, so this bisects for the longest valid prefix. */
function offsetOfError(text: string): number {
  let [valid, invalid] = [0, text.length + 1];
  while (invalid - valid > 1) {
    const length = (valid + invalid) >> 1;
    if (isValidPrefix(text.slice(0, length))) valid = length;
    else invalid = length;
  }
  return valid;
}

function isValidPrefix(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (error) {
    const reason = reasonOf(error);
    return reason.includes("end of JSON") || reason.includes(`at position ${start.length} `);
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isFile(path: string): boolean {
  return existsSync(path, { isFile: true });
}
