// FW01, FW02, FW04 and FW09: checks in places where errexit does not apply.

import type { Source } from "../../bash/source.ts";
import type { Command, List, Statement } from "../../bash/syntax.ts";
import { isCallOf, lastOf, nameOf } from "../../bash/walk.ts";
import type { FreetailCode } from "../../warnings/codes.ts";
import { errexitIn } from "./errexit.ts";
import { insert, type Violation } from "./violation.ts";
import { isAssertion, isChainOfChecks, isCheck } from "./is_check.ts";
import type { Definition, KnownFunctions } from "./known_functions.ts";
import { libraryFunctions } from "./libraries.ts";
import { readsStatus } from "./result_use.ts";

/** For a function that runs under errexit. Before bash 4.1, errexit ignores `[[ ]]` and `(( ))`. */
export function checksThatErrexitMisses(
  { source, node }: Definition,
  functions: KnownFunctions,
  oldBash: boolean,
): Violation[] {
  const setups = node.testHeader ? functions.named("setup") : [];
  const isErrexitOn = errexitIn(
    node.body,
    setups.every((setup) => errexitIn(setup.node.body, true)(setup.node.end)),
  );
  return innermostStatements(node.body, () => true, source, functions).flatMap(
    ({ statement, isRead }) => {
      const code = warningCodeOf(statement, source, oldBash);
      if (!code || !isErrexitOn(statement.start) || isRead()) return [];
      const isEffective = code === "FW02" && statement.pipelines.slice(0, -1)
        .every(({ commands }) => mayExit(lastOf(commands), source, functions));
      return isEffective ? [] : [violationAt(statement, code)];
    },
  );
}

/** For a teardown hook, where errexit is off. */
export function checksBeforeTheEnd(
  { source, node }: Definition,
  functions: KnownFunctions,
): Violation[] {
  return innermostStatements(node.body, () => true, source, functions)
    .filter(({ statement, isRead }) =>
      isChainOfChecks(statement, source) && !isRead() &&
      !statement.pipelines.some(({ commands }) => mayExit(lastOf(commands), source, functions))
    )
    .map(({ statement }) => violationAt(statement, "FW04"));
}

function violationAt({ start, end, pipelines }: Statement, code: FreetailCode): Violation {
  // bash accepts `fi` or `}` directly after `]]` or `}`, so the edit must then end in `}` too.
  const call = `__ft_check_failed ${code}`;
  const isSimple = lastOf(lastOf(pipelines).commands).kind === "simple";
  return { code, at: start, edits: [insert(end, isSimple ? ` || ${call}` : ` || { ${call}; }`)] };
}

/** `isRead` tells whether a statement's status is returned or used. It is lazy, as it is costly. */
function innermostStatements(
  list: List,
  isLastRead: () => boolean,
  source: Source,
  functions: KnownFunctions,
): { statement: Statement; isRead: () => boolean }[] {
  return list.flatMap((statement, index) => {
    if (statement.background) return [];
    const next = list[index + 1];
    const isRead = next ? () => readsStatus([next], source, functions) : isLastRead;
    const { negated, commands } = lastOf(statement.pipelines);
    const command = lastOf(commands);
    if (negated || !("bodies" in command)) return [{ statement, isRead }];
    // A subshell's status is checked. A loop's status is only that of its last iteration.
    const isLoop = command.kind === "for" || command.kind === "while";
    const isSubshell = command.kind === "subshell" || commands.length > 1;
    const counts = (): boolean => !isLoop && (isSubshell || isRead());
    return command.bodies.flatMap((body) => innermostStatements(body, counts, source, functions));
  });
}

function warningCodeOf(
  statement: Statement,
  source: Source,
  oldBash: boolean,
): FreetailCode | undefined {
  const { pipelines, operators } = statement;
  const last = lastOf(pipelines);
  if (operators.length > 0 && isChainOfChecks(statement, source)) {
    // `[ -n "$x" ] && assert_output "$x"` is a condition and a check, not two checks.
    const isGuard = !isAssertion(pipelines[0].commands[0]) && isAssertion(last.commands[0]);
    if (!isGuard) return "FW02";
  }
  const [command, ...piped] = last.commands;
  const isEmpty = command.kind === "simple" &&
    command.words.length + command.assignments.length === 0;
  if (operators.includes("&&") || isEmpty) return undefined;
  if (last.negated) return "FW01";
  const isExpression = piped.length === 0 &&
    (command.kind === "conditional" || command.kind === "arithmetic");
  return oldBash && isExpression && isCheck(last, source) ? "FW09" : undefined;
}

/**
 * Whether a false check may exit the shell, as an assertion with `|| exit 1` does. A check that may
 * be defined in a file that could not be followed is assumed to.
 */
function mayExit(check: Command, source: Source, functions: KnownFunctions): boolean {
  if (isAssertion(check) && functions.calledBy(check).length === 0) {
    const { isComplete, hasLibrary } = functions.loaded;
    // The libraries' assertions end in `fail`, which a suite may have replaced.
    if (functions.named("fail").length > 0) return true;
    return !isComplete && !(hasLibrary && libraryFunctions().has(nameOf(check) ?? ""));
  }
  const exits = (command: Command): boolean =>
    isCallOf(command, "exit", "kill", "exec", "builtin", "eval");
  const isUnknownFailure = (command: Command): boolean =>
    !functions.loaded.isComplete && /^(?:fail|flunk|die|abort|fatal)/.test(nameOf(command) ?? "") &&
    functions.calledBy(command).length === 0;
  return functions.someCommandFrom(
    check,
    source,
    (command) => exits(command) || isUnknownFailure(command),
  );
}
