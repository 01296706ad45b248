import { UsageError } from "../../errors.ts";
import { FLAG_NAMES, type FlagName, FLAGS } from "./flags.ts";
import { flagSpelled, flagTurnedOffBy } from "./spellings.ts";
import { adviceOn } from "./suggestions.ts";

/**
 * What a run was asked to do. The command line beats the variables, which beat the defaults that
 * the project sets. A switch has the empty value.
 */
export class Arguments {
  readonly paths: string[] = [];
  /** No path was given, and `paths` are where the project keeps its tests. */
  pathsAreImplied = false;
  #given: [FlagName, string][] = [];
  readonly #turnedOff = new Set<FlagName>();
  readonly #defaults = new Map<FlagName, readonly string[]>();

  add(name: FlagName, value = ""): void {
    this.#given.push([name, value]);
  }

  /** Undoes the flag so far, its variable and its default. */
  turnOff(name: FlagName): void {
    this.#given = this.#given.filter(([given]) => given !== name);
    this.#turnedOff.add(name);
  }

  setDefault(name: FlagName, values: readonly string[]): void {
    this.#defaults.set(name, values);
  }

  /** The flag's last value. */
  get(name: FlagName): string | undefined {
    return this.all(name).at(-1);
  }

  has(name: FlagName): boolean {
    return this.get(name) !== undefined;
  }

  /** The values from the first source that has any: sources do not add up. */
  all(name: FlagName): string[] {
    const given = this.#given.filter(([given]) => given === name).map(([, value]) => value);
    if (given.length > 0 || this.#turnedOff.has(name)) return given;
    const variable = variableOf(name);
    return variable ? [variable] : [...this.#defaults.get(name) ?? []];
  }

  /** Whichever of these flags came last, in the first source that has any. */
  lastOf(...names: FlagName[]): FlagName | undefined {
    const present = names.filter((name) => this.has(name));
    return this.#given.findLast(([name]) => names.includes(name))?.[0] ??
      present.find(variableOf) ?? present.at(-1);
  }

  /** It is on the command line, and not only in a variable or in freetail.toml. */
  isGiven(name: FlagName): boolean {
    return this.#given.some(([given]) => given === name);
  }

  /** The command line or a variable sets the flag, so a default would have no effect. */
  isDecided(name: FlagName): boolean {
    return this.isGiven(name) || this.#turnedOff.has(name) || Boolean(variableOf(name));
  }
}

function variableOf(name: FlagName): string | undefined {
  const { env } = FLAGS[name];
  return env && Deno.env.get(env);
}

// @std/cli's parser is no use here: it would not take `-f --word` as a flag and its value.
export function parseArgs(args: readonly string[]): Arguments {
  const parsed = new Arguments();
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    if (arg === "--") parsed.paths.push(...rest.splice(0));
    else if (arg.startsWith("--")) readLong(arg, rest, parsed);
    else if (arg.startsWith("-") && arg !== "-") readShortFlags(arg, rest, parsed);
    else parsed.paths.push(arg);
  }
  return parsed;
}

/** `--strict`, `--no-strict`, `--jobs 4` or `--jobs=4`. */
function readLong(arg: string, rest: string[], parsed: Arguments): void {
  const [, long = "", value] = /^--([^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
  const name = flagSpelled(long);
  if (name && FLAGS[name].value) return parsed.add(name, value ?? takeValue(name, arg, rest));
  const switched = name ?? flagTurnedOffBy(long);
  if (!switched) throw unknown(arg, adviceOn(`--${long}`));
  if (value !== undefined) throw new UsageError(`Error: --${long} takes no value`);
  if (name) parsed.add(name);
  else parsed.turnOff(switched);
}

/** `-rT`, `-rF tap` or `-j4`. */
function readShortFlags(arg: string, rest: string[], parsed: Arguments): void {
  const named = (letter: string): FlagName | undefined =>
    FLAG_NAMES.find((name) => FLAGS[name].short === letter);
  const letters = [...arg.slice(1)];
  for (const [at, letter] of letters.entries()) {
    const name = named(letter);
    if (!name) {
      const onWhole = adviceOn(arg);
      throw onWhole ? unknown(arg, onWhole) : unknown(`-${letter}`, adviceOn(`-${letter}`));
    }
    const attached = letters.slice(at + 1).join("");
    if (!FLAGS[name].value) parsed.add(name);
    else if (attached === "") return parsed.add(name, takeValue(name, `-${letter}`, rest));
    else if ([...attached].every(named) && !FLAGS[name].complete?.includes(attached)) {
      throw new UsageError(`Error: -${letter} is not allowed within pack of flags.`);
    } else return parsed.add(name, attached.replace(/^=/, ""));
  }
}

function takeValue(name: FlagName, written: string, rest: string[]): string {
  const { optional, value } = FLAGS[name];
  if (optional && !optional.test(rest[0] ?? "")) return "";
  const next = rest.shift();
  if (next === undefined) throw new UsageError(`Error: ${written} needs a value: ${value}`);
  return next;
}

function unknown(written: string, advice: string | undefined): UsageError {
  return new UsageError(
    `Error: Bad command line option '${written}'${advice ? `. ${advice}` : ""}`,
  );
}
