import type { JunitReport } from "./read_report.ts";

/** Why these reports are not exactly the shards of one run. Reports of unsharded runs are exempt. */
export function completenessProblems(reports: readonly JunitReport[]): string[] {
  const shards = reports.flatMap(({ path, label }) => label ? [{ path, ...label }] : []);
  const [first] = shards;
  if (first === undefined) return [];
  const problems = reports.filter(({ label }) => !label)
    .map(({ path }) => `${path} is not the report of a shard, but ${first.path} is`);
  for (const { path, index, count, division } of shards) {
    if (count !== first.count) {
      problems.push(
        `${path} is shard ${index}/${count}, but ${first.path} is one of ${first.count}`,
      );
    } else if (division !== first.division) {
      problems.push(
        `${path} and ${first.path} divided the tests differently: ` +
          "all shards need the same files, filters and --shard-timings",
      );
    }
  }
  const byIndex = Map.groupBy(shards.filter(({ count }) => count === first.count), (s) => s.index);
  for (let index = 1; index <= first.count; index++) {
    const paths = byIndex.get(index)?.map(({ path }) => path) ?? [];
    const shard = `shard ${index}/${first.count}`;
    if (paths.length === 0) problems.push(`${shard} is missing`);
    if (paths.length > 1) problems.push(`${shard} is given more than once: ${paths.join(", ")}`);
  }
  return problems;
}
