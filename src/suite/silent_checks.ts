// Finds checks that cannot fail a test, because of where errexit does not apply.

import type { Source } from "../bash/source.ts";
import type { Command, FunctionDefinition, List, Pipeline, Statement } from "../bash/syntax.ts";
import { functionsIn, isCallOf, listsIn, nameOf, ownCommands } from "../bash/walk.ts";
import type { FreetailCode } from "../warnings/codes.ts";
import type { Edit } from "./edits.ts";

export interface SilentCheck {
  readonly code: FreetailCode;
  readonly line: number;
  /** The test or other function that it is in. */
  readonly owner: FunctionDefinition;
  /** Makes it fail the test, for --strict. */
  readonly edits: readonly Edit[];
}

const SETUP_HOOK = /^setup(?:_file|_suite)?$/;
const TEARDOWN_HOOK = /^teardown(?:_file|_suite)?$/;
const ASSERTION = /^(?:assert|refute)(?:_\w+)?$/;
const READS_STATUS = /\$\?|\$\{\?|PIPESTATUS|^return\s*$/;

/** `oldBash` is for those before 4.1, where errexit overlooks `[[ ]]` and `(( ))`. */
export function findSilentChecks(source: Source, oldBash: boolean): SilentCheck[] {
  const found: SilentCheck[] = [];
  const keepsLastPipe = source.text.includes("lastpipe");
  for (const owner of functionsIn(source.body)) {
    const note = (code: FreetailCode, at: number, edits: Edit[]): void => {
      found.push({ code, line: source.lines.numberAt(at), owner, edits });
    };
    for (const { start, end } of pipelinesWithRun(owner.body, keepsLastPipe)) {
      note("FW03", start, [insert(start, "{ __ft_overlooked FW03; "), insert(end, "; }")]);
    }
    const inTeardown = !owner.testHeader && TEARDOWN_HOOK.test(owner.name);
    const isJudged = inTeardown || owner.testHeader || SETUP_HOOK.test(owner.name);
    if (!isJudged) continue;
    for (const statement of overlookedStatements(source, owner.body, true)) {
      const code = inTeardown
        ? (isChainOfChecks(source, statement) ? "FW04" : undefined)
        : faultOf(source, statement, oldBash);
      if (!code || (!inTeardown && switchesErrexitOff(owner.body))) continue;
      note(code, statement.start, [insert(statement.end, ` || __ft_overlooked ${code}`)]);
    }
  }
  return found;
}

/** Whether the code has a `set +e` of its own, which shows that its author chose this. */
export function switchesErrexitOff(list: List): boolean {
  return ownCommands(list).some((command) =>
    isCallOf(command, "set") &&
    /(?:^| )\+(?:[a-zA-Z]*e|[a-zA-Z]*o errexit)/.test(command.words.map((w) => w.text).join(" "))
  );
}

function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

function pipelinesWithRun(list: List, keepsLastPipe: boolean): Pipeline[] {
  return list.flatMap(({ pipelines }) => pipelines).flatMap((pipeline) => {
    const { commands } = pipeline;
    const inSubshells = keepsLastPipe ? commands.slice(0, -1) : commands;
    if (commands.length > 1 && inSubshells.some((c) => isCallOf(c, "run"))) return [pipeline];
    return commands.filter(({ kind }) => kind !== "function")
      .flatMap(listsIn)
      .flatMap((inner) => pipelinesWithRun(inner, keepsLastPipe));
  });
}

/** The statements whose status neither ends the function nor is looked at. */
function overlookedStatements(source: Source, list: List, endsFunction: boolean): Statement[] {
  return list.flatMap((statement, index) => {
    const next = list.at(index + 1);
    if (statement.background) return [];
    const counts = next ? readsStatus(source, next) : endsFunction;
    const [{ negated, commands: [command, ...piped] }, ...chained] = statement.pipelines;
    if (negated || piped.length > 0 || chained.length > 0 || !("bodies" in command)) {
      return counts ? [] : [statement];
    }
    // A subshell's status is checked, and a loop's is only that of its last turn.
    const isLoop = command.kind === "for" || command.kind === "while";
    const lastCounts = command.kind === "subshell" || (counts && !isLoop);
    return command.bodies.flatMap((body) => overlookedStatements(source, body, lastCounts));
  });
}

function readsStatus(source: Source, statement: Statement): boolean {
  const [firstLine] = source.text.slice(statement.start, statement.end).split("\n", 1);
  return READS_STATUS.test(firstLine);
}

function faultOf(source: Source, statement: Statement, oldBash: boolean): FreetailCode | undefined {
  const { pipelines, operators } = statement;
  const last = pipelines.at(-1)!;
  if (operators.length > 0 && isChainOfChecks(source, statement)) {
    // `[ -n "$x" ] && assert_output "$x"` is a condition and a check, not two checks.
    const isGuard = !isAssertion(pipelines[0].commands[0]) && isAssertion(last.commands[0]);
    if (!isGuard) return "FW02";
  }
  if (last.negated && !operators.includes("&&")) return "FW01";
  const [{ kind }] = last.commands;
  const isExpression = last.commands.length === 1 &&
    (kind === "conditional" || kind === "arithmetic");
  if (oldBash && isExpression && isCheck(source, last) && !operators.includes("&&")) return "FW09";
}

function isChainOfChecks(source: Source, { pipelines, operators }: Statement): boolean {
  return !operators.includes("||") && pipelines.every((pipeline) => isCheck(source, pipeline));
}

function isAssertion(command: Command): boolean {
  return ASSERTION.test(nameOf(command) ?? "");
}

/** Whether the pipeline is there for its status alone. */
function isCheck(source: Source, { commands }: Pipeline): boolean {
  const command = commands.at(-1)!;
  if (command.kind === "arithmetic") {
    const text = source.text.slice(command.start, command.end);
    return /[=!]=|[<>]/.test(text) && !/\+\+|--|[^=!<>]=(?!=)|<<|>>/.test(text);
  }
  if (isCallOf(command, "grep")) {
    return command.words.some(({ text }) => /^-\w*q|^--quiet/.test(text));
  }
  return command.kind === "conditional" || isAssertion(command) ||
    ["[", "test"].includes(nameOf(command) ?? "");
}
