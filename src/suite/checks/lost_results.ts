// FW03 and FW10: a `run` whose result is lost, or is never looked at.

import type { Source } from "../../bash/source.ts";
import type { Command, List, Pipeline, SimpleCommand, Statement } from "../../bash/syntax.ts";
import { isCallOf, lastOf, listsIn, nameOf, ownCommands } from "../../bash/walk.ts";
import { insert, type Violation } from "./violation.ts";
import { isCheck } from "./is_check.ts";
import type { Definition, KnownFunctions } from "./known_functions.ts";
import { readsResult } from "./result_use.ts";

/** The result of these is obvious from the line itself, so ignoring it hides no failure. */
const TRIVIAL_COMMANDS = ["true", ":", "echo", "sleep", "exit"];
const CLEANUP_COMMANDS = ["rm", "rmdir", "kill", "pkill", "killall", "wait", "umount"];

/** Whether the `run` checks the status itself, as `run -0` and `run !` do. */
function checksOwnStatus({ words }: SimpleCommand): boolean {
  for (const { text } of words.slice(1)) {
    const option = text.replace(/["'\\]/g, "");
    if (/^(?:!$|-[\d$])/.test(option)) return true;
    if (!/^--./.test(option)) break;
  }
  return false;
}

function pipelinesIn(list: List): Pipeline[] {
  return list.flatMap(({ pipelines }) => pipelines).flatMap((pipeline) => [
    pipeline,
    ...pipeline.commands.filter(({ kind }) => kind !== "function").flatMap(listsIn).flatMap(
      pipelinesIn,
    ),
  ]);
}

export function runsInPipelines(
  { source, node }: Definition,
  functions: KnownFunctions,
): Violation[] {
  if (!/\brun\b/.test(source.text.slice(node.start, node.end))) return [];
  const pipelines = pipelinesIn(node.body);
  const isSetAnywhere = (option: string): boolean =>
    [functions.testFile, ...functions.loaded.files.map((file) => file.source)]
      .some(({ text }) => text.includes(option));
  return pipelines.filter(({ commands, end }) => {
    const runs = commands.filter((command) => isCallOf(command, "run"));
    if (commands.length === 1 || runs.length === 0) return false;
    // `run` prints nothing, so a pipe from it was meant for its command.
    const [run] = runs;
    if (!run || run !== lastOf(commands)) return true;
    if (isSetAnywhere("lastpipe")) return false;
    const later = ownCommands(node.body).filter(({ start }) => start >= end);
    if (isReadBeforeNextRun(later, source, functions)) return true;
    // Otherwise the `run` is fine if it checks its own status, or a later check tests its effects.
    return !checksOwnStatus(run) &&
      !pipelines.some((pipeline) => pipeline.start >= end && isCheck(pipeline, source));
  }).map(({ start, end }) => ({
    code: "FW03",
    at: start,
    edits: [insert(start, "{ __ft_check_failed FW03; "), insert(end, "; }")],
  }));
}

function isReadBeforeNextRun(
  later: readonly Command[],
  source: Source,
  functions: KnownFunctions,
): boolean {
  const isRun = (command: Command): boolean => isCallOf(command, "run");
  for (const command of later) {
    if (readsResult(command, source)) return true;
    if (functions.someCommandFrom(command, source, isRun)) return false;
    if (functions.someCommandFrom(command, source, readsResult)) return true;
  }
  return false;
}

/** Finds tests that end with an unchecked `run`. --strict fails them only if the command failed. */
export function uncheckedLastRuns(
  { source, node }: Definition,
  functions: KnownFunctions,
): Violation[] {
  const statements = lastStatements(node.body).filter((statement) => {
    const run = plainRunOf(statement, functions);
    if (!run) return false;
    const program = run.words.slice(1).find(({ text }) => !text.startsWith("--"))?.text ?? "";
    if (TRIVIAL_COMMANDS.includes(program)) return false;
    // After a check, `run` is also a way to clean up, or to run a command that may fail.
    const isBestEffort = CLEANUP_COMMANDS.includes(program) || endsWithBareIf(node.body);
    return !isBestEffort ||
      !pipelinesIn(node.body).some((each) => each.end < statement.start && isCheck(each, source));
  });
  if (statements.length === 0 || isCheckedInTeardown(functions)) return [];
  return statements.map(({ start, end }) => ({
    code: "FW10",
    at: start,
    edits: [insert(end, "; ((status == 0)) || __ft_check_failed FW10")],
  }));
}

function soleCommandOf(
  { pipelines: [first, ...chained], background }: Statement,
): Command | undefined {
  const { commands: [command, ...piped], negated } = first;
  return chained.length + piped.length > 0 || negated || background ? undefined : command;
}

/** The `run` without an expected status that the statement is, or that it calls a wrapper of. */
function plainRunOf(statement: Statement, functions: KnownFunctions): SimpleCommand | undefined {
  const command = soleCommandOf(statement);
  const [wrapper, ...others] = command ? functions.calledBy(command) : [];
  const [wrapped, ...more] = wrapper?.node.body ?? [];
  const run = wrapped && others.length + more.length === 0 ? soleCommandOf(wrapped) : command;
  if (!run || !isCallOf(run, "run") || checksOwnStatus(run)) return undefined;
  // `run "$@"` may be handed an expected status.
  return /^"?\$\{?[@*1]/.test(run.words[1]?.text ?? "") ? undefined : run;
}

/** Whether the test ends with an `if` that has no `else`. */
function endsWithBareIf(body: List): boolean {
  const block = body.at(-1)?.pipelines[0].commands[0];
  return block?.kind === "if" && block.bodies.length === block.conditions.length;
}

/** The statements with which a list may end. */
function lastStatements(list: List): Statement[] {
  return list.slice(-1).flatMap((statement) => {
    const command = soleCommandOf(statement);
    // The condition of a `while` comes after its body.
    const isBlock = command && "bodies" in command && command.kind !== "while";
    return isBlock ? command.bodies.flatMap(lastStatements) : [statement];
  });
}

/** A teardown that only prints the result checks nothing; one that checks mocks does. */
function isCheckedInTeardown(functions: KnownFunctions): boolean {
  const uses = (command: Command, source: Source): boolean =>
    (readsResult(command, source) && !isCallOf(command, "echo", "printf")) ||
    /^(?:unstub$|assert_mock_)/.test(nameOf(command) ?? "");
  return functions.named("teardown").some(({ node, source }) =>
    ownCommands(node.body).some((command) => functions.someCommandFrom(command, source, uses))
  );
}
