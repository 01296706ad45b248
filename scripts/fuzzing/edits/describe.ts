// Puts the figures and findings of a search into words.

import { KINDS } from "./edit.ts";
import { FAULTS } from "./judge.ts";
import type { EditFinding, EditSearch, Trial } from "./search.ts";

const HEADINGS = ["edits", "broke", "missed", "left out"];

function row(label: string, cells: readonly (string | number)[]): string {
  return label.padEnd(34) + cells.map((cell) => String(cell).padStart(10)).join("");
}

function figuresOf(trials: readonly Trial[]): (string | number)[] {
  const sum = (key: "tests" | "leftOut"): number =>
    trials.reduce((all, each) => all + each[key], 0);
  return [
    trials.length,
    trials.filter(({ hasBroken }) => hasBroken).length,
    trials.filter(({ faults }) => faults.some(({ type }) => type === "miss")).length,
    sum("tests") === 0 ? "-" : `${Math.round(100 * sum("leftOut") / sum("tests"))}%`,
  ];
}

export function describeTrials({ trials, projects, findings }: EditSearch): string {
  const faults = findings.flatMap(({ faults }) => faults);
  const count = (wanted: keyof typeof FAULTS): number =>
    faults.filter(({ type }) => type === wanted).length;
  return [
    row("", HEADINGS),
    ...Object.keys(KINDS).map((kind) =>
      row(kind, figuresOf(trials.filter((each) => each.kind === kind)))
    ),
    row("all", figuresOf(trials)),
    "",
    `Projects: ${projects}`,
    `Tests missed: ${count("miss")}`,
    `Verdicts that differ: ${count("verdict")}`,
    `Runs without a summary: ${count("crash")}`,
  ].join("\n");
}

export function summarizeEditFinding(
  { project, edit, flags, kind, description }: EditFinding,
): string {
  const what = kind ? `${kind}: ${description}` : description;
  return `Project ${project} (${flags.join(" ") || "no flags"}), edit ${edit}: ${what}`;
}

/** Shows the text of one test, since those that one edit breaks are much alike. */
export function describeEditFinding(finding: EditFinding): string {
  const { seed, project, edit, faults, output } = finding;
  const details = [
    ...faults.map(({ type, test }) =>
      `${test ? `${test.name} in ${test.file}` : "A run"} ${FAULTS[type]}`
    ),
    faults[0]?.traits.join(" · "),
    faults[0]?.text,
    output,
    `scripts/fuzz edits --seed ${seed} --project ${project} --count ${
      Math.max(edit, 1)
    } --keep FOLDER`,
  ];
  return `${summarizeEditFinding(finding)}\n${
    details.filter(Boolean).join("\n").replace(/^/gm, "  ")
  }`;
}
