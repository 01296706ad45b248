import { oneLine, plainLine } from "../report/common/text.ts";
import { type FileCoverage, showPercent, totals } from "./measure.ts";

export function coverageTable(files: readonly FileCoverage[]): string {
  const row = (name: string, of: readonly FileCoverage[]): string => {
    const { run, all, percent } = totals(of);
    return `${showPercent(percent).padStart(8)} ${`${run}/${all}`.padStart(11)}  ${
      plainLine(name)
    }\n`;
  };
  return `\nCoverage       Lines  File\n${files.map((file) => row(file.name, [file])).join("")}${
    row("total", files)
  }`;
}

/** The probe tells whether a line ran and not how often, so each count is 1 or 0. */
export function lcovInfo(files: readonly FileCoverage[]): string {
  return files.map((file) => {
    const { run, all } = totals([file]);
    const lines = [...file.lines].map(([line, ran]) => `DA:${line},${Number(ran)}\n`).join("");
    return `TN:\nSF:${oneLine(file.source.path)}\n${lines}LF:${all}\nLH:${run}\nend_of_record\n`;
  }).join("");
}
