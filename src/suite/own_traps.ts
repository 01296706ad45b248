// A test that sets an EXIT trap displaces the one that runs its teardown. Our ERR trap normally
// takes it back. These are the remedies for when it cannot; a test could notice them, so each is
// used only where it is needed.

import type { Source } from "../bash/source.ts";
import type { Command } from "../bash/syntax.ts";
import { functionsIn, isCallOf, ownCommands, walk } from "../bash/walk.ts";
import type { Edit } from "./edits.ts";

const SOURCING = ["load", "source", "."];
const EXIT = /^['"]?(?:EXIT|0)['"]?$/i;
const ERR = /^['"]?ERR['"]?$/i;

/** When `exit` must become a function: see lazy/exit_guard.bash. */
export function exitGuardFor({ text, body }: Source): "always" | "if-trapped" | "never" {
  const commands: Command[] = [];
  if (/trap|load|source|\. /.test(text)) walk(body, (command) => void commands.push(command));
  const calls = (...names: string[]): boolean => commands.some((each) => isCallOf(each, ...names));
  if (commands.some((command) => traps(command, EXIT))) return "always";
  if (!calls(...SOURCING)) return "never";
  // What a test sources itself comes too late for the look at the trap that follows setup.
  const testSources = functionsIn(body).some((node) =>
    node.testHeader && ownCommands(node.body).some((command) => isCallOf(command, ...SOURCING))
  );
  return testSources || calls("exit") ? "always" : "if-trapped";
}

/** Where a test and its setup take the ERR trap as well, the EXIT trap is taken back at once. */
export function exitTrapReclaims({ text, body }: Source): Edit[] {
  // Our call would set off a RETURN trap, and `trap -p` would show the exchange.
  if (!/\bERR\b/i.test(text) || /\bRETURN\b|trap +-p/.test(text)) return [];
  const functions = functionsIn(body);
  const inSetup = functions.filter(({ name, testHeader }) => name === "setup" && !testHeader)
    .flatMap((setup) => ownCommands(setup.body));
  const exitTraps = functions.filter(({ testHeader }) => testHeader).flatMap((test) => {
    const commands = [...inSetup, ...ownCommands(test.body)];
    const takesErr = commands.some((command) => traps(command, ERR));
    return takesErr ? commands.filter((command) => traps(command, EXIT)) : [];
  });
  return [...new Set(exitTraps)]
    .map(({ end }) => ({ start: end, end, text: " && __ft_lazy failure __ft_reclaim_exit_trap" }));
}

function traps(command: Command, condition: RegExp): boolean {
  return isCallOf(command, "trap") && command.words.some(({ text }) => condition.test(text));
}
