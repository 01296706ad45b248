import { relative } from "@std/path";
import { plainLine } from "../report/common/text.ts";
import { type CoverageData, type FileCoverage, showPercent, totals } from "./measure.ts";

export function coverageTable({ files, unmeasured }: CoverageData, cwd: string): string {
  const row = (share: string, lines: string, name: string): string =>
    `${share.padStart(8)} ${lines.padStart(11)}  ${plainLine(name)}\n`;
  const measured = (name: string, of: readonly FileCoverage[]): string => {
    const { run, all, percent } = totals(of);
    return row(showPercent(percent), `${run}/${all}`, name);
  };
  return [
    "\n",
    row("Coverage", "Lines", "File"),
    ...files.map((file) => measured(relative(cwd, file.path), [file])),
    files.length > 0 ? measured("total", files) : "",
    ...unmeasured.map(({ path, lines }) =>
      row("-", `?/${lines}`, `${relative(cwd, path)} (not measured: not run by bash)`)
    ),
  ].join("");
}
