// Decides which of the file's settings apply to a command line. The file serves every run, so a
// setting that conflicts with a typed flag is dropped, and is not an error.

import { type FlagName, SETTABLE_NAMES } from "../options/flags.ts";
import type { Arguments } from "../options/parse_args.ts";
import type { Config } from "./config.ts";

/** For each typed flag, the settings that it overrides. */
const OVERRIDES: Partial<Record<FlagName, readonly FlagName[]>> = {
  "debug-shell": ["jobs", "isolate", "isolate-project"],
  "jobs": ["debug-shell"],
  "isolate": ["debug-shell"],
  "isolate-project": ["debug-shell"],
  "abort": ["max-fail"],
  "max-fail": ["abort"],
  "changed": ["last-failed"],
  "last-failed": ["changed"],
  "count": ["watch", "debug-shell"],
  "list": ["watch", "debug-shell"],
};

/** Flags that imply another, and so are turned off with it. */
const IMPLIES: Partial<Record<FlagName, FlagName>> = {
  "seed": "shuffle",
  "isolate-project": "isolate",
};

/** Typed, each of these turns coverage on. In the file they only say how it is measured. */
const COVERAGE_DETAILS = SETTABLE_NAMES.filter((name) => name.startsWith("coverage-"));

/** Gives `args` the file's settings as its defaults, and returns those that took effect. */
export function setDefaults(args: Arguments, config: Config): FlagName[] {
  const names = SETTABLE_NAMES.filter((name) => config.has(name) && !args.isDecided(name));
  for (const name of names) args.setDefault(name, config.get(name)?.values ?? []);
  const isOff = (name: FlagName): boolean =>
    !args.has(name) && (args.isDecided(name) || config.has(name));
  const overridden = Object.entries(OVERRIDES).flatMap(([typed, others]) =>
    args.isGiven(typed as FlagName) ? others : []
  );
  for (const name of names) {
    const implied = IMPLIES[name];
    if (overridden.includes(name) || (implied && isOff(implied))) args.setDefault(name, []);
  }
  for (const name of names.filter((name) => !isApplicable(name, args))) args.setDefault(name, []);
  return names.filter((name) => args.has(name));
}

function isApplicable(name: FlagName, args: Arguments): boolean {
  if (COVERAGE_DETAILS.includes(name)) {
    return args.has("coverage") || args.has("merge-coverage") ||
      COVERAGE_DETAILS.some((each) => args.isGiven(each));
  }
  if (name.startsWith("no-parallelize-")) return Number(args.get("jobs") ?? 1) !== 1;
  return name !== "shard-timings" || args.has("shard");
}
