import { existsSync } from "@std/fs";
import { join, resolve } from "@std/path";
import { attempt, reasonOf, UserError } from "../../errors.ts";
import { toUnicode } from "../../text/codec.ts";
import { LineIndex } from "../../text/line_index.ts";
import { decodeSaved } from "../../text/saved_text.ts";

export interface ButConfig {
  readonly path: string;
  readonly name: string;
  /** As written: relative to the working folder. */
  readonly root: string;
  readonly env: Readonly<Record<string, string>>;
  readonly tmp: Readonly<Record<string, string>>;
}

const FILE_NAME = ".butrc";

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
  const text = decodeSaved(attempt(`read ${path}`, () => Deno.readFileSync(path)));
  const json = parseJson(toUnicode(text ?? fail("this is a binary file, not JSON")), fail);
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
  };
}

function parseJson(text: string, fail: (problem: string) => never): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = offsetOfFault(text);
    const column = offset - text.lastIndexOf("\n", offset - 1);
    const reason = reasonOf(error).replace(/(?: in JSON)? at position.*|, (?:\.\.\.)?".*/s, "");
    return fail(
      `not valid JSON at line ${new LineIndex(text).numberAt(offset)}, column ${column}: ${reason}`,
    );
  }
}

/** V8 gives a position for only some faults, so this finds the longest start that has none. */
function offsetOfFault(text: string): number {
  let [sound, faulty] = [0, text.length + 1];
  while (faulty - sound > 1) {
    const length = (sound + faulty) >> 1;
    if (isOnlyCutShort(text.slice(0, length))) sound = length;
    else faulty = length;
  }
  return sound;
}

function isOnlyCutShort(start: string): boolean {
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
