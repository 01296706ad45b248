import { UserError } from "../../errors.ts";
import type { FlagName } from "./flags.ts";
import type { Arguments } from "./parse_args.ts";

export function wholeNumber(args: Arguments, name: FlagName, least: number): number | undefined {
  const value = args.get(name);
  if (value === undefined) return undefined;
  if (/^\d{1,15}$/.test(value) && Number(value) >= least) return Number(value);
  throw new UserError(`Error: --${name} needs a whole number of at least ${least}, not '${value}'`);
}

export function seconds(args: Arguments, name: FlagName): number | undefined {
  const value = args.get(name);
  if (value === undefined) return undefined;
  if (/^\d+(?:\.\d+)?$/.test(value)) return Number(value);
  throw new UserError(`Error: --${name} needs a number of seconds, not '${value}'`);
}
