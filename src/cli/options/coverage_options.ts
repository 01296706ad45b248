import type { CoverageOptions } from "../../coverage/publish.ts";
import { UserError } from "../../errors.ts";
import { FLAG_NAMES, type FlagName, FLAGS } from "./flags.ts";
import type { Arguments } from "./parse_args.ts";

export function coverageFlagOf(args: Arguments): FlagName | undefined {
  return FLAG_NAMES.find((name) => FLAGS[name].group === "Coverage" && args.has(name));
}

/** Any of the coverage flags switches it on. `zsh` is the shell of the tests, if that is one. */
export function coverageOptionsOf(args: Arguments, zsh?: string): CoverageOptions | undefined {
  const flag = coverageFlagOf(args);
  if (flag === undefined) return undefined;
  if (zsh) throw new UserError(`Error: --${flag} needs bash, and ${zsh} is zsh`);
  const minimum = args.get("coverage-min")?.replace(/%$/, "");
  if (minimum !== undefined && !(/^\d+(?:\.\d+)?$/.test(minimum) && Number(minimum) <= 100)) {
    throw new UserError(`Error: --coverage-min needs a percentage from 0 to 100, not '${minimum}'`);
  }
  return {
    include: args.all("coverage-include"),
    exclude: args.all("coverage-exclude"),
    minimum: minimum === undefined ? undefined : Number(minimum),
    folder: args.get("coverage-dir") ?? "coverage",
  };
}
