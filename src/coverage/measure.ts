import type { Source } from "../bash/source.ts";
import type { Command } from "../bash/syntax.ts";
import { walk } from "../bash/walk.ts";
import type { Hit } from "./hits.ts";
import { openingOf } from "../shell/probe.ts";

export interface FileCoverage {
  /** Absolute. */
  readonly path: string;
  /** For each line on which a command starts, in order: whether one of them ran. */
  readonly lines: ReadonlyMap<number, boolean>;
}

/** A script of another shell, which no bash ran. Nothing is known of its lines but their number. */
export interface Unmeasured {
  readonly path: string;
  readonly lines: number;
}

export interface Findings {
  readonly files: readonly FileCoverage[];
  readonly unmeasured: readonly Unmeasured[];
}

/** A command for which bash runs the DEBUG trap. */
interface Step {
  readonly first: number;
  readonly last: number;
  readonly opening: string;
  readonly isInFunction: boolean;
  /** The lines that bash may report for it. */
  readonly reported: readonly [number, number];
}

export function measure(source: Source, hits: readonly Hit[]): FileCoverage {
  const steps = stepsOf(source);
  const lines = new Map(
    steps.map(({ first }) => first).sort((a, b) => a - b).map((n) => [n, false]),
  );
  const byLine = new Map<number, Step[]>();
  for (const step of steps) {
    for (let line = step.reported[0]; line <= step.reported[1]; line++) {
      byLine.set(line, [...byLine.get(line) ?? [], step]);
    }
  }
  for (const hit of hits) {
    const step = stepOf(hit, byLine.get(hit.line) ?? []);
    if (step) lines.set(step.first, true);
  }
  return { path: source.path, lines };
}

export function totals(
  files: readonly FileCoverage[],
): { run: number; all: number; percent: number } {
  const lines = files.flatMap((file) => [...file.lines.values()]);
  const run = lines.filter(Boolean).length;
  return { run, all: lines.length, percent: lines.length === 0 ? 0 : 100 * run / lines.length };
}

/** Rounded down, so that 100.0% means all. */
export function showPercent(percent: number): string {
  return `${(Math.floor(percent * 10 + 1e-9) / 10).toFixed(1)}%`;
}

function stepOf({ line, command }: Hit, candidates: readonly Step[]): Step | undefined {
  const opening = openingOf(command);
  const holds = ({ first, last }: Step): boolean => first <= line && line <= last;
  const equal = candidates.filter((step) => step.opening === opening);
  const alike = equal.length > 0 ? equal : candidates.filter((step) =>
    opening && step.opening &&
    (step.opening.startsWith(opening) || opening.startsWith(step.opening))
  );
  // While a trap runs, BASH_COMMAND stands still; the functions that it calls have only a line.
  return alike.findLast(holds) ?? alike[0] ??
    candidates.find((step) => step.isInFunction && holds(step));
}

function stepsOf({ text, body, lines }: Source): Step[] {
  const steps: Step[] = [];
  walk(body, (command, enclosing) => {
    if (["function", "group", "subshell", "if", "while"].includes(command.kind)) return;
    const first = lines.numberAt(command.start);
    const last = lines.numberAt(endOfHeading(command) - 1);
    // Inside `$(...)`, bash counts lines from wherever it was in the outer command.
    const outer = enclosing.find((each) => holdsInSubstitution(each, command));
    const [from, to] = outer
      ? [lines.numberAt(outer.start), lines.numberAt(endOfHeading(outer) - 1)]
      : [first, last];
    steps.push({
      first,
      last,
      opening: openingOf(text.slice(command.start, command.end).split("\n", 1)[0] ?? ""),
      isInFunction: enclosing.some(({ kind }) => kind === "function"),
      reported: [from, outer ? to + 2 * (to - from) : to],
    });
  });
  return steps;
}

/** Of `for` and `case`, only the part before the body is a step. */
function endOfHeading(command: Command): number {
  if (command.kind !== "for" && command.kind !== "case") return command.end;
  return Math.max(command.start + 1, command.substitutions.flat().at(-1)?.end ?? 0);
}

function holdsInSubstitution({ substitutions }: Command, { start }: Command): boolean {
  return substitutions.some((list) =>
    (list[0]?.start ?? Infinity) <= start && start < (list.at(-1)?.end ?? 0)
  );
}
