import { join } from "@std/path";
import { notify } from "../system/notify.ts";
import { readReport } from "./read_report.ts";

export interface ShardableTest {
  readonly file: string;
  readonly title: string;
  readonly tags: readonly string[];
}

/** What starting a test's shell costs, which a report's times leave out. */
const OVERHEAD_MILLISECONDS = 5;

/**
 * Each test's expected time, in whole milliseconds. A test that the report lacks is taken to be
 * like the others in its file or, in a new file, like the others in the suite.
 */
export function expectedTimes(tests: readonly ShardableTest[], reportPath?: string): number[] {
  if (reportPath === undefined) return tests.map(() => 1);
  // `join` drops the `./` that the names have after `freetail .`.
  const bySuite = Map.groupBy(readReport(reportPath).cases, ({ suite }) => join(suite));
  const files = new Map([...new Set(tests.map(({ file }) => file))].map((file) => {
    const cases = suffixesOf(file).map((suffix) => bySuite.get(suffix)).find(Boolean) ?? [];
    const times = new Map(cases.map(({ title, milliseconds }) => [title, milliseconds]));
    return [file, { times, usual: mean([...times.values()]) }];
  }));
  const known = tests.map(({ file, title }) => {
    const { times, usual } = files.get(file)!;
    return times.get(title) ?? usual;
  });
  const usual = mean(known.filter((time) => time !== undefined));
  if (usual === undefined && tests.length > 0) {
    notify(`${reportPath} has no time for any of these files, so shares go by number of tests`);
  }
  return known.map((time) => (time ?? usual ?? 0) + OVERHEAD_MILLISECONDS);
}

/** The names that a report may have given the file, longest first: /a/b, a/b, b. */
function suffixesOf(file: string): string[] {
  return file.split("/").map((_, at, parts) => parts.slice(at).join("/"));
}

function mean(times: readonly number[]): number | undefined {
  if (times.length === 0) return undefined;
  return Math.round(times.reduce((sum, time) => sum + time) / times.length);
}
