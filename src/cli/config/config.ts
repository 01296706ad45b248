// freetail.toml: what its keys mean.

import { dirname, relative, resolve } from "@std/path";
import { UserError } from "../../errors.ts";
import { type FlagName, SETTABLE_NAMES } from "../options/flags.ts";
import { flagSpelled, flagTurnedOffBy } from "../options/spellings.ts";
import { equivalentFlag, nearest } from "../options/suggestions.ts";
import { flagValuesOf, textsOf } from "./flag_values.ts";
import { isTable, type KeyPath, type Table, TomlFile } from "./toml_file.ts";

export const CONFIG_NAME = "freetail.toml";
export const CONFIG_VERSION = 1;

/** A flag, or `paths` for what is run when the command line names nothing. */
export type Key = FlagName | "paths";

export interface Setting {
  /** As on a command line, with paths made absolute. None, if the flag is turned off. */
  readonly values: readonly string[];
  /** `FILE:LINE`, which is slow to find. */
  readonly place: () => string;
}

export type Config = ReadonlyMap<Key, Setting>;

const KEYS: readonly Key[] = [...SETTABLE_NAMES, "paths"];

/** The file's settings, with those of a profile over them. Every profile is checked. */
export async function readConfig(path: string, cwd: string, chosen?: string): Promise<Config> {
  const shownAs = relative(cwd, path);
  const file = await TomlFile.read(path, shownAs);
  const { version = CONFIG_VERSION, profile = {}, ...top } = file.table;
  checkVersion(file, version);
  const folders = { home: dirname(path), cwd };
  const base = settingsOf(file, top, [], folders);
  if (!isTable(profile)) {
    throw file.errorAt(
      ["profile"],
      "a profile is a table, headed [profile.NAME], and --profile NAME chooses it",
    );
  }
  const profiles = new Map(
    Object.entries(profile).map(([name, table]) => {
      const keys = ["profile", name];
      if (!isTable(table)) {
        throw file.errorAt(keys, `'${name}' belongs under a heading [profile.NAME]`);
      }
      return [name, settingsOf(file, table, keys, folders)];
    }),
  );
  const added = chosen === undefined ? [] : profiles.get(chosen);
  if (added) return new Map([...base, ...added]);
  const known = [...profiles.keys()].join(", ") || "none";
  throw new UserError(`Error: ${shownAs} has no [profile.${chosen}]. Its profiles: ${known}`);
}

function checkVersion(file: TomlFile, version: unknown): void {
  if (version === CONFIG_VERSION) return;
  throw file.errorAt(
    ["version"],
    Number.isInteger(version) && Number(version) > CONFIG_VERSION
      ? `version ${version} needs a newer freetail: this one reads version ${CONFIG_VERSION}`
      : `'version' is that of the file's format, and must be ${CONFIG_VERSION}`,
  );
}

function settingsOf(
  file: TomlFile,
  table: Table,
  heading: KeyPath,
  folders: { home: string; cwd: string },
): [Key, Setting][] {
  return Object.entries(table).map(([written, value]) => {
    const keys = [...heading, written];
    const fail = (problem: string): never => {
      throw file.errorAt(keys, problem);
    };
    const key = KEYS.find((key) => key === written) ?? fail(unknownKeyMessage(written, value));
    const refuse = (wanted: string): never => fail(`'${key}' takes ${wanted}`);
    const values = key === "paths"
      ? (textsOf(value) ?? refuse("a list of files and folders")).map((path) =>
        resolve(folders.home, path)
      )
      : flagValuesOf(key, value, folders, refuse);
    return [key, { values, place: () => file.placeOf(keys) }];
  });
}

function unknownKeyMessage(key: string, value: unknown): string {
  if (key === "version" || key === "profile") return `'${key}' belongs at the top of the file`;
  if (key === "pretty" || key === "tap") return `unknown key '${key}'. Write formatter = "${key}".`;
  const flag = flagSpelled(key);
  if (flag && !KEYS.includes(flag)) return `--${key} is only for the command line`;
  const opposite = flagTurnedOffBy(key);
  if (opposite) return `unknown key '${key}'. Write ${opposite} = ${value === false}.`;
  const guess = flag ?? equivalentFlag(`--${key}`) ?? nearest(key, [...KEYS, "profile", "version"]);
  const advice = guess
    ? `Did you mean '${guess}'?`
    : "The keys are the long flags in --help, and 'paths'.";
  return `unknown key '${key}'. ${advice}`;
}
