import type { Command, List } from "../../bash/syntax.ts";
import { lastOf, ownCommands } from "../../bash/walk.ts";
import type { Definition, KnownFunctions } from "./known_functions.ts";

/** The commands whose failure errexit would act on: not those of conditions or substitutions. */
function commandsUnderErrexit(list: List): Command[] {
  return list.flatMap(({ pipelines, background }) => {
    const { negated, commands } = lastOf(pipelines);
    if (negated || background) return [];
    const command = lastOf(commands);
    return "bodies" in command ? command.bodies.flatMap(commandsUnderErrexit) : [command];
  });
}

function closure(
  roots: readonly Definition[],
  functions: KnownFunctions,
  commandsOf: (list: List) => Command[],
): Set<Definition> {
  // A set's loop also visits what is added during it.
  const reached = new Set(roots);
  for (const { node } of reached) {
    for (const command of commandsOf(node.body)) {
      for (const callee of functions.calledBy(command)) reached.add(callee);
    }
  }
  return reached;
}

/** `roots` and the functions that they call by name, directly or not. */
export function calledFrom(
  roots: readonly Definition[],
  functions: KnownFunctions,
): Set<Definition> {
  return closure(roots, functions, ownCommands);
}

/** `roots` and the functions that they call where a failing line would fail the test. */
export function calledUnderErrexit(
  roots: readonly Definition[],
  functions: KnownFunctions,
): Set<Definition> {
  return closure(roots, functions, commandsUnderErrexit);
}
