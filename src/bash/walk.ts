import type { Command, FunctionDefinition, List, NonEmpty, SimpleCommand } from "./syntax.ts";

/** The lists directly inside a command. */
export function listsIn(command: Command): readonly List[] {
  if (command.kind === "function") return [command.body];
  if (!("bodies" in command)) return command.substitutions;
  return [...command.substitutions, ...command.conditions, ...command.bodies];
}

/**
 * Calls `visit` for each command, outer ones first, with the commands that enclose it.
 * A visit that returns false keeps the walk out of that command.
 */
export function walk(
  list: List,
  visit: (command: Command, enclosing: readonly Command[]) => boolean | void,
  enclosing: Command[] = [],
): void {
  for (const statement of list) {
    for (const pipeline of statement.pipelines) {
      for (const command of pipeline.commands) {
        if (visit(command, enclosing) === false) continue;
        enclosing.push(command);
        for (const inner of listsIn(command)) walk(inner, visit, enclosing);
        enclosing.pop();
      }
    }
  }
}

/** The commands that run as part of `list`, in source order: not those of functions it defines. */
export function ownCommands(list: List): Command[] {
  const commands: Command[] = [];
  walk(list, (command) => {
    if (command.kind === "function") return false;
    commands.push(command);
  });
  return commands.sort((a, b) => a.start - b.start);
}

export function functionsIn(list: List): FunctionDefinition[] {
  const functions: FunctionDefinition[] = [];
  walk(list, (command) => {
    if (command.kind === "function") functions.push(command);
  });
  return functions;
}

/** The first word of a simple command, as written. */
export function nameOf(command: Command): string | undefined {
  return command.kind === "simple" ? command.words[0]?.text : undefined;
}

export function isCallOf(command: Command, ...names: string[]): command is SimpleCommand {
  return names.includes(nameOf(command) ?? "");
}

export function lastOf<T>(items: NonEmpty<T>): T {
  return items.at(-1) ?? items[0];
}
