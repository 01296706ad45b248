import type { CoverageOptions } from "../../coverage/coverage.ts";
import { UserError } from "../../errors.ts";
import { FLAG_NAMES, FLAGS } from "./flags.ts";
import type { Arguments } from "./parse_args.ts";

/** Any of the coverage flags switches it on. */
export function coverageOptionsOf(args: Arguments): CoverageOptions | undefined {
  if (!FLAG_NAMES.some((name) => FLAGS[name].group === "Coverage" && args.has(name))) {
    return undefined;
  }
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
