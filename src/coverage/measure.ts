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

/** A script for another shell, which bash never ran. Only its number of lines is known. */
export interface Unmeasured {
  readonly path: string;
  readonly lines: number;
}

export interface CoverageData {
  readonly files: readonly FileCoverage[];
  readonly unmeasured: readonly Unmeasured[];
}

/** A command for which bash runs the DEBUG trap. */
interface TracedCommand {
  readonly first: number;
  readonly last: number;
  readonly opening: string;
  readonly isInFunction: boolean;
  /** The lines that bash may report for it. */
  readonly reported: readonly [number, number];
}

export function measure(source: Source, hits: readonly Hit[]): FileCoverage {
  const commands = tracedCommandsOf(source);
  const lines = new Map(
    commands.map(({ first }) => first).sort((a, b) => a - b).map((n) => [n, false]),
  );
  const byLine = new Map<number, TracedCommand[]>();
  for (const traced of commands) {
    for (let line = traced.reported[0]; line <= traced.reported[1]; line++) {
      byLine.set(line, [...byLine.get(line) ?? [], traced]);
    }
  }
  for (const hit of hits) {
    const traced = commandOfHit(hit, byLine.get(hit.line) ?? []);
    if (traced) lines.set(traced.first, true);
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

function commandOfHit(
  { line, command }: Hit,
  candidates: readonly TracedCommand[],
): TracedCommand | undefined {
  const opening = openingOf(command);
  const spansLine = ({ first, last }: TracedCommand): boolean => first <= line && line <= last;
  const equal = candidates.filter((traced) => traced.opening === opening);
  const alike = equal.length > 0
    ? equal
    : candidates.filter((traced) =>
      opening && traced.opening &&
      (traced.opening.startsWith(opening) || opening.startsWith(traced.opening))
    );
  // BASH_COMMAND does not change inside a trap, so functions that it calls are matched by line.
  return alike.findLast(spansLine) ?? alike[0] ??
    candidates.find((traced) => traced.isInFunction && spansLine(traced));
}

function tracedCommandsOf({ text, body, lines }: Source): TracedCommand[] {
  const commands: TracedCommand[] = [];
  walk(body, (command, enclosing) => {
    if (["function", "group", "subshell", "if", "while"].includes(command.kind)) return;
    const first = lines.numberAt(command.start);
    const last = lines.numberAt(endOfHeading(command) - 1);
    // Inside `$(...)`, bash counts lines from wherever it was in the outer command.
    const outer = enclosing.find((each) => holdsInSubstitution(each, command));
    const [from, to] = outer
      ? [lines.numberAt(outer.start), lines.numberAt(endOfHeading(outer) - 1)]
      : [first, last];
    commands.push({
      first,
      last,
      opening: openingOf(text.slice(command.start, command.end).split("\n", 1)[0] ?? ""),
      isInFunction: enclosing.some(({ kind }) => kind === "function"),
      reported: [from, outer ? to + 2 * (to - from) : to],
    });
  });
  return commands;
}

/** For `for` and `case`, the DEBUG trap covers only the part before the body. */
function endOfHeading(command: Command): number {
  if (command.kind !== "for" && command.kind !== "case") return command.end;
  return Math.max(command.start + 1, command.substitutions.flat().at(-1)?.end ?? 0);
}

function holdsInSubstitution({ substitutions }: Command, { start }: Command): boolean {
  return substitutions.some((list) =>
    (list[0]?.start ?? Infinity) <= start && start < (list.at(-1)?.end ?? 0)
  );
}
