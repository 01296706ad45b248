// lcov's tracefile. The probe tells whether a line ran and not how often, so each count is 1 or 0.
// The format has no way to say "not measured", so such scripts are named in comments at the end.

import { relative } from "@std/path";
import { UserError } from "../errors.ts";
import { oneLine } from "../report/common/text.ts";
import { type CoverageData, type FileCoverage, totals, type Unmeasured } from "./measure.ts";

/** The 1 is the version of this comment's format. */
const UNMEASURED = "#freetail-1 not-measured";

/** A file of the project is named from `root`, so that the report holds on another machine. */
export function lcovOf({ files, unmeasured }: CoverageData, root: string): string {
  const nameOf = (path: string): string =>
    oneLine(relative(root, path).startsWith("../") ? path : relative(root, path));
  const records = files.map((file) => {
    const { run, all } = totals([file]);
    const lines = [...file.lines].map(([line, ran]) => `DA:${line},${Number(ran)}\n`).join("");
    return `TN:\nSF:${nameOf(file.path)}\n${lines}LF:${all}\nLH:${run}\nend_of_record\n`;
  });
  const comments = unmeasured.map(({ path, lines }) => `${UNMEASURED} ${lines} ${nameOf(path)}\n`);
  return [...records, ...comments].join("");
}

/** Paths are returned as written. Function and branch records are ignored. */
export function parseLcov(text: string, name: string): CoverageData {
  const files: FileCoverage[] = [];
  const unmeasured: Unmeasured[] = [];
  let open: { path: string; lines: Map<number, boolean> } | undefined;
  for (const [at, line] of text.split(/\r?\n/).entries()) {
    const [, number, count] = /^DA:([1-9]\d{0,6}),(\d+)(?:,.*)?$/.exec(line) ?? [];
    const [, lines, path] = new RegExp(`^${UNMEASURED} (\\d+) (.+)`).exec(line) ?? [];
    if (path) unmeasured.push({ path, lines: Number(lines) });
    else if (line.startsWith("SF:") && !open) open = { path: line.slice(3), lines: new Map() };
    else if (number && open) {
      open.lines.set(Number(number), Number(count) > 0 || open.lines.get(Number(number)) === true);
    } else if (line === "end_of_record" && open) {
      files.push(open);
      open = undefined;
    } else if (!/^(?:$|#|(?!SF:|DA:)[A-Z]+:)/.test(line)) {
      throw new UserError(`Error: ${name} is not an lcov file: see its line ${at + 1}`);
    }
  }
  if (open) throw new UserError(`Error: ${name} is cut short, in its record of ${open.path}`);
  return { files, unmeasured };
}
