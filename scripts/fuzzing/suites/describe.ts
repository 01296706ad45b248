import { type Difference, KINDS } from "./judge.ts";
import { render } from "./render.ts";
import type { Grade, Result } from "./results.ts";
import type { SuiteSearch } from "./search.ts";

const GRADES: readonly Grade[] = ["right", "coarse", "unsettled", "wrong"];

export function shareOf(grade: Grade, grades: readonly Grade[]): number {
  return grades.filter((each) => each === grade).length / Math.max(grades.length, 1);
}

export function describeFigures({ tests, grades, explained, findings }: SuiteSearch): string {
  const counted = (count: number, what: string): string => `${String(count).padStart(6)} ${what}`;
  return [
    counted(tests, "tests"),
    ...Object.entries(KINDS).map(([kind, meaning]) =>
      counted(findings.filter((finding) => finding.kind === kind).length, meaning)
    ),
    ...[...Map.groupBy(explained, (row) => row)].map(([row, { length }]) =>
      counted(length, `differences with a row in docs/compatibility.md: ${row}`)
    ),
    ...Object.entries(grades).map(([runner, all]) => {
      const shares = GRADES.map((grade) => `${(100 * shareOf(grade, all)).toFixed(1)}% ${grade}`);
      return counted(all.length, `failures under ${runner}, with lines ${shares.join(", ")}`);
    }),
  ].join("\n");
}

export function headline({ kind, traits }: Difference): string {
  return `${kind}: ${traits.join(" · ")}`;
}

/** A finding with all that is needed to see it again. */
export function describeFinding(finding: Difference): string {
  const { files, traces } = render(finding.suite);
  const right = traces[finding.at]?.find(({ exact }) => exact)?.frames ?? [];
  const numbered = (text: string): string[] =>
    text.trimEnd().split("\n").map((line, at) => `${String(at + 1).padStart(4)}  ${line}`);
  const said = (results: readonly Result[]): string[] =>
    results.flatMap(({ verdict, places, message, output }) => [
      `      ${[verdict, places.join(" < "), message].join("  ").trimEnd()}`,
      ...output.map((line) => `      ${line}`),
    ]);
  return [
    headline(finding),
    ...Object.entries(files).flatMap(([name, text]) => [`  ${name}`, ...numbered(text)]),
    `  the fault of t${finding.at + 1}: ${right.map((frame) => frame.join(" or ")).join(" < ")}`,
    "  bats",
    ...said(finding.bats),
    "  freetail",
    ...said(finding.freetail),
  ].join("\n");
}
