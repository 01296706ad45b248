import { mergeCoverage } from "../../coverage/merge.ts";
import { publish } from "../../coverage/publish.ts";
import { filterOf } from "../../coverage/scope.ts";
import { UsageError, UserError } from "../../errors.ts";
import { projectRoot } from "../../project/root.ts";
import { coverageOptionsOf } from "../options/coverage_options.ts";
import { FLAG_NAMES, FLAGS } from "../options/flags.ts";
import type { Arguments } from "../options/parse_args.ts";
import { workingFolder } from "../options/settings.ts";

export function mergeCoverageCommand(args: Arguments): number {
  const options = coverageOptionsOf(args);
  if (!options || args.paths.length === 0) {
    throw new UsageError("Error: --merge-coverage needs a coverage folder or an lcov file");
  }
  // Variables and freetail.toml are meant for the runs as well, so only typed flags count.
  const refused = FLAG_NAMES.filter((name) =>
    args.isGiven(name) && !["Coverage", "Configuration"].includes(FLAGS[name].group)
  );
  if (refused.length > 0) {
    const flags = refused.map((name) => `--${name}`).join(", ");
    throw new UserError(`Error: --merge-coverage runs no test, and cannot honour ${flags}`);
  }
  const cwd = Deno.realPathSync(workingFolder());
  const { files, unmeasured } = mergeCoverage(args.paths, projectRoot(cwd));
  const scripts = [...files, ...unmeasured].map(({ path }) => path);
  const isWanted = filterOf({ ...options, cwd }, scripts, () => true);
  const findings = {
    files: files.filter(({ path }) => isWanted(path)),
    unmeasured: unmeasured.filter(({ path }) => isWanted(path)),
  };
  return publish(findings, options, cwd) ? 0 : 1;
}
