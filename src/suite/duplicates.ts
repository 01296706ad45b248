import { UserError } from "../errors.ts";
import type { FoundFile } from "./plan.ts";

export function rejectDuplicateNames({ file, tests }: FoundFile): void {
  const repeated = [...Map.groupBy(tests, ({ id }) => id)].filter(([, same]) => same.length > 1);
  if (repeated.length === 0) return;
  const ids = repeated.map(([id]) => id).join(" ");
  throw new UserError([
    `ERROR: Duplicate test name(s) in file "${file.source.path}": ${ids}`,
    ...repeated.map(([, same]) => {
      const lines = [...new Set(same.map(({ line }) => line))];
      return lines.length > 1
        ? `  "${same[0]?.title}" is on lines ${lines.join(", ")}`
        : `  "${same[0]?.title}" on line ${lines[0]} is declared ${same.length} times`;
    }),
  ].join("\n"));
}
