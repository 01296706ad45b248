// Where a command stands in its script, and what may run after it.

import type { Source } from "../../bash/source.ts";
import type { Command, List, Pipeline, Span, Statement } from "../../bash/syntax.ts";
import { listsIn } from "../../bash/walk.ts";

export interface Position {
  readonly command: Command;
  readonly pipeline: Pipeline;
  readonly statement: Statement;
  readonly list: List;
  /** The command that `list` belongs to. */
  readonly outer?: Position;
}

export function spansLine({ lines }: Source, { start, end }: Span, line: number): boolean {
  return lines.numberAt(start) <= line && line <= lines.numberAt(end - 1);
}

/** The commands that span the line, outer ones first. */
export function positionsOn(source: Source, line: number): Position[] {
  const within = (list: List, outer?: Position): Position[] =>
    list.filter((statement) => spansLine(source, statement, line)).flatMap((statement) =>
      statement.pipelines.flatMap((pipeline) =>
        pipeline.commands.filter((command) => spansLine(source, command, line)).flatMap(
          (command) => {
            const position = { command, pipeline, statement, list, outer };
            return [position, ...listsIn(command).flatMap((inner) => within(inner, position))];
          },
        )
      )
    );
  return within(source.body);
}

export interface Successors {
  /** The pipelines that may run next, before any other command adds a step to the trail. */
  readonly pipelines: readonly Pipeline[];
  /** The function or file may end instead. */
  readonly mayEnd: boolean;
}

export function successorsOf(position: Position): Successors {
  const { command } = position;
  const pipelines = "bodies" in command ? command.bodies.flatMap(firstPipelinesOf) : [];
  for (let at: Position | undefined = position; at; at = at.outer) {
    const { statement, list, outer }: Position = at;
    const later = list.slice(list.indexOf(statement) + 1);
    const chained = statement.pipelines.slice(statement.pipelines.indexOf(at.pipeline) + 1);
    pipelines.push(...chained.flatMap(withNestedPipelines));
    pipelines.push(...firstPipelinesOf(later));
    if (later.some(addsStep)) return { pipelines, mayEnd: false };
    if (!outer || outer.command.kind === "function") break;
    if (!("bodies" in outer.command)) continue;
    const { kind, conditions, bodies } = outer.command;
    const goesOnInside = conditions.includes(list) || kind === "while" || kind === "for";
    if (goesOnInside) pipelines.push(...[...conditions, ...bodies].flatMap(firstPipelinesOf));
  }
  return { pipelines, mayEnd: true };
}

/**
 * The pipelines of a list that may start before a step is added to the trail, inner ones included.
 */
export function firstPipelinesOf(list: List): Pipeline[] {
  const first = list.findIndex(addsStep);
  return list.slice(0, first < 0 ? undefined : first + 1).flatMap(({ pipelines }) => {
    const stepping = pipelines.findIndex((pipeline) => !isUnannounced(pipeline));
    return pipelines.slice(0, stepping < 0 ? undefined : stepping + 1);
  }).flatMap(withNestedPipelines);
}

function withNestedPipelines(pipeline: Pipeline): Pipeline[] {
  const [command, ...piped] = pipeline.commands;
  const isEntered = piped.length === 0 && "bodies" in command &&
    ["group", "if", "while"].includes(command.kind);
  return [
    pipeline,
    ...firstPipelinesOf(isEntered ? command.conditions[0] ?? command.bodies[0] ?? [] : []),
  ];
}

/** The `if` or loop of which the command is, or is part of, a condition. */
export function testedBy({ list, outer }: Position): Command | undefined {
  if (!outer || outer.command.kind === "function") return undefined;
  const { command } = outer;
  return "bodies" in command && command.conditions.includes(list) ? command : testedBy(outer);
}

function addsStep({ pipelines: [first], background }: Statement): boolean {
  return !background && first !== undefined && !isUnannounced(first);
}

/** bash announces neither a definition, nor a compound command that gets a process of its own. */
function isUnannounced({ commands }: Pipeline): boolean {
  return commands.every(({ kind }) =>
    kind === "function" || kind === "subshell" || (commands.length > 1 && kind !== "simple")
  );
}
