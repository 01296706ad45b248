import { join, relative, resolve } from "@std/path";
import { attempt } from "../errors.ts";
import { counted, plainLine } from "../report/common/text.ts";
import { projectRoot } from "../project/root.ts";
import { notify } from "../system/notify.ts";
import { encode } from "../text/codec.ts";
import { stderr } from "../text/sink.ts";
import { coveragePage } from "./html.ts";
import { lcovOf } from "./lcov.ts";
import { type CoverageData, showPercent, totals } from "./measure.ts";
import { coverageTable } from "./table.ts";

export interface CoverageOptions {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly minimum?: number;
  readonly folder: string;
}

/** Prints the table and writes the reports. Returns whether the minimum is certainly met. */
export function publish(
  coverage: CoverageData,
  { folder, minimum }: CoverageOptions,
  cwd: string,
): boolean {
  const [page, lcov] = [join(folder, "index.html"), join(folder, "lcov.info")];
  attempt(`write the coverage reports to ${folder}`, () => {
    Deno.mkdirSync(resolve(cwd, folder), { recursive: true });
    Deno.writeFileSync(resolve(cwd, lcov), encode(lcovOf(coverage, projectRoot(cwd))));
    Deno.writeTextFileSync(resolve(cwd, page), coveragePage(coverage, cwd));
  });
  if (coverage.files.length + coverage.unmeasured.length === 0) {
    notify("coverage found no script to measure; see --coverage-include");
  } else stderr.write(`${coverageTable(coverage, cwd)}Reports: ${page}, ${lcov}\n`);
  return minimum === undefined || meetsMinimum(minimum, coverage, cwd);
}

/** A line that was not measured may never have run, so the minimum must hold without it. */
function meetsMinimum(minimum: number, { files, unmeasured }: CoverageData, cwd: string): boolean {
  const { run, all, percent } = totals(files);
  const [first] = unmeasured;
  const flag = `--coverage-min ${minimum}`;
  if (!first || (all > 0 && percent < minimum)) {
    if (percent >= minimum) return true;
    notify(`failing the run: coverage of ${showPercent(percent)} is below ${flag}`);
    return false;
  }
  const least = 100 * run / unmeasured.reduce((sum, { lines }) => sum + lines, all);
  const which = unmeasured.length === 1
    ? `${plainLine(relative(cwd, first.path))} was`
    : `${counted(unmeasured.length, "script")} were`;
  const caveat = `${which} not measured, so coverage may be as low as ${showPercent(least)}`;
  notify(
    least >= minimum
      ? `${caveat}, which still meets ${flag}`
      : `failing the run: ${caveat}, below ${flag}. --coverage-exclude leaves a script out.`,
  );
  return least >= minimum;
}
