import { join, relative, resolve } from "@std/path";
import { attempt } from "../errors.ts";
import { statOf } from "../system/files.ts";
import { notify } from "../system/notify.ts";
import { decode } from "../text/codec.ts";
import { parseLcov } from "./lcov.ts";
import type { CoverageData, FileCoverage } from "./measure.ts";

/** `inputs` are lcov files, or folders that have one. A line is covered if it is in any of them. */
export function mergeCoverage(inputs: readonly string[], root: string): CoverageData {
  const all = inputs.map((input) => {
    const path = statOf(input)?.isDirectory ? join(input, "lcov.info") : input;
    return parseLcov(decode(attempt(`read ${path}`, () => Deno.readFileSync(path))), path);
  });
  const measured = Map.groupBy(all.flatMap(({ files }) => files), ({ path }) => locate(path, root));
  const unmeasured = new Map(
    all.flatMap((each) => each.unmeasured).map(({ path, lines }) => [locate(path, root), lines]),
  );
  const byPath = (a: { path: string }, b: { path: string }): number => a.path < b.path ? -1 : 1;
  return {
    files: [...measured].map(([path, records]) => mergeRecords(path, records, root)).sort(byPath),
    unmeasured: [...unmeasured].filter(([path]) => !measured.has(path))
      .map(([path, lines]) => ({ path, lines })).sort(byPath),
  };
}

function mergeRecords(path: string, records: readonly FileCoverage[], root: string): FileCoverage {
  const numbers = [...new Set(records.flatMap(({ lines }) => [...lines.keys()]))];
  if (records.some(({ lines }) => lines.size < numbers.length)) {
    notify(
      `the reports differ on which lines ${relative(root, path)} has: was it edited between them?`,
    );
  }
  const ran = (line: number): boolean => records.some(({ lines }) => lines.get(line));
  return { path, lines: new Map(numbers.sort((a, b) => a - b).map((line) => [line, ran(line)])) };
}

/**
 * Older reports have absolute paths, perhaps of another checkout. Uses the longest suffix that
 * exists under `root`.
 */
function locate(path: string, root: string): string {
  if (!path.startsWith("/") || !relative(root, path).startsWith("../")) return resolve(root, path);
  const segments = path.split("/");
  return segments.map((_, at) => join(root, ...segments.slice(at))).find((each) =>
    statOf(each)?.isFile
  ) ??
    path;
}
