import { levenshteinDistance } from "@std/text/levenshtein-distance";
import { UsageError } from "../../errors.ts";
import { FLAG_NAMES, type FlagName, FLAGS } from "./flags.ts";

/** A command line, taken apart. A switch has the empty value. */
export class Arguments {
  readonly paths: string[] = [];
  readonly #given: [FlagName, string][] = [];

  add(name: FlagName, value = ""): void {
    this.#given.push([name, value]);
  }

  /** The flag's last value or, failing that, its environment variable's. */
  get(name: FlagName): string | undefined {
    const { env } = FLAGS[name];
    return this.all(name).at(-1) ?? (env && Deno.env.get(env) || undefined);
  }

  has(name: FlagName): boolean {
    return this.get(name) !== undefined;
  }

  all(name: FlagName): string[] {
    return this.#given.filter(([given]) => given === name).map(([, value]) => value);
  }

  /** Whichever of these flags came last. */
  lastOf(...names: FlagName[]): FlagName | undefined {
    return this.#given.findLast(([name]) => names.includes(name))?.[0];
  }
}

// @std/cli's parser is no use here: it would not take `-f --word` as a flag and its value.
export function parseArgs(args: readonly string[]): Arguments {
  const parsed = new Arguments();
  const rest = [...args];
  const takeValue = (name: FlagName, written: string): string => {
    const { optional, value } = FLAGS[name];
    if (optional) return optional.test(rest[0] ?? "") ? rest.shift()! : "";
    if (rest.length === 0) throw new UsageError(`Error: ${written} needs a value: ${value}`);
    return rest.shift()!;
  };
  for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
    if (arg === "--") {
      parsed.paths.push(...rest.splice(0));
    } else if (arg.startsWith("--")) {
      const [, long = "", value] = /^--([^=]*)(?:=(.*))?$/s.exec(arg) ?? [];
      const name = FLAG_NAMES.find((name) => name === long || FLAGS[name].aliases?.includes(long));
      if (!name) throw unknown(arg, long);
      if (FLAGS[name].value) parsed.add(name, value ?? takeValue(name, arg));
      else if (value === undefined) parsed.add(name);
      else throw new UsageError(`Error: --${long} takes no value`);
    } else if (arg.startsWith("-") && arg !== "-") {
      readPack(arg, parsed, takeValue);
    } else {
      parsed.paths.push(arg);
    }
  }
  return parsed;
}

/** `-rT`, `-rF tap` or `-j4`. */
function readPack(
  arg: string,
  parsed: Arguments,
  takeValue: (name: FlagName, as: string) => string,
): void {
  const named = (letter: string): FlagName | undefined =>
    FLAG_NAMES.find((name) => FLAGS[name].short === letter);
  for (let at = 1; at < arg.length; at++) {
    const name = named(arg.charAt(at));
    if (!name) {
      throw unknown(
        arg.length > 2 && nearest(arg.slice(1)) ? arg : `-${arg.charAt(at)}`,
        arg.slice(1),
      );
    }
    const attached = arg.slice(at + 1);
    if (!FLAGS[name].value) parsed.add(name);
    else if (attached === "") return parsed.add(name, takeValue(name, `-${arg.charAt(at)}`));
    else if ([...attached].every(named) && !FLAGS[name].complete?.includes(attached)) {
      throw new UsageError(`Error: -${arg.charAt(at)} is not allowed within pack of flags.`);
    } else return parsed.add(name, attached.replace(/^=/, ""));
  }
}

function unknown(written: string, long: string): UsageError {
  const guess = nearest(long);
  return new UsageError(
    `Error: Bad command line option '${written}'${guess ? `. Did you mean '--${guess}'?` : ""}`,
  );
}

function nearest(long: string): FlagName | undefined {
  if (long.length < 3) return undefined;
  const distance = (name: string): number =>
    name.startsWith(long) ? 1 : levenshteinDistance(name, long);
  const [best] = FLAG_NAMES.toSorted((a, b) => distance(a) - distance(b));
  return best && distance(best) <= Math.min(3, Math.ceil(long.length / 3)) ? best : undefined;
}
