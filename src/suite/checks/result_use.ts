// Whether a command uses the previous command's status, or the results of the last `run`.

import type { Source } from "../../bash/source.ts";
import type { Command, List } from "../../bash/syntax.ts";
import { isCallOf, listsIn, nameOf } from "../../bash/walk.ts";
import type { KnownFunctions } from "./known_functions.ts";

const STATUS = /\$\{?\?|PIPESTATUS/;
const RESULT_NAME = "(?:status|output|lines|stderr|stderr_lines)\\b";
const EXPANDED_RESULT = new RegExp(`\\$(?:\\{[#!]?)?${RESULT_NAME}`);
const BARE_RESULT = new RegExp(`\\b${RESULT_NAME}`);
const ASSERTION_ON_RESULT = /^(?:assert|refute)_(?:success|failure|status|output|line|stderr)/;

/** The command's own words, without the code inside it and what single quotes keep as text. */
function expandedText(command: Command, { text }: Source): string {
  if (command.kind === "function") return "";
  let own = "";
  let at = command.start;
  for (const { start, end } of listsIn(command).flat().sort((a, b) => a.start - b.start)) {
    own += text.slice(at, start);
    at = end;
  }
  own += text.slice(at, command.end);
  // `eval` reads what is quoted, and in a here-document quotes are text.
  if (nameOf(command) === "eval" || /(?<!<)<<(?!<)/.test(own)) return own;
  return own.replace(
    /\\.|'[^']*'|"(?:[^"\\]|\\.)*"|(?<=\s)#[^\n]*/gs,
    (part) => part.startsWith('"') ? part.replace(/\\./gs, "") : "",
  );
}

/** Whether the first thing that `list` does is to use the status of what came before. */
export function readsStatus(
  list: List,
  source: Source,
  functions: KnownFunctions,
  entered: Set<List> = new Set(),
): boolean {
  if (entered.has(list)) return false;
  entered.add(list);
  return list[0]?.pipelines[0].commands.some((command) => {
    if (command.kind === "function") return false;
    const [opening] = "bodies" in command ? [...command.conditions, ...command.bodies] : [];
    const inner = command.kind === "case" ? command.bodies : opening ? [opening] : [];
    return (isCallOf(command, "return", "exit") && command.words.length === 1) ||
      STATUS.test(expandedText(command, source) + hereDocumentOf(command, source)) ||
      [...command.substitutions, ...inner].some((each) =>
        readsStatus(each, source, functions, entered)
      ) ||
      functions.calledBy(command).some(({ node, source }) =>
        readsStatus(node.body, source, functions, entered)
      );
  }) ?? false;
}

/** Whether the command itself, and not a function that it calls, uses what `run` has set. */
export function readsResult(command: Command, source: Source): boolean {
  const text = expandedText(command, source) + hereDocumentOf(command, source);
  const takesNames = command.kind === "arithmetic" ||
    /\$\(\(|^\[\[.* -(?:eq|ne|[lg][te]) /s.test(text);
  return (takesNames ? BARE_RESULT : EXPANDED_RESULT).test(text) ||
    ASSERTION_ON_RESULT.test(nameOf(command) ?? "");
}

function hereDocumentOf(command: Command, { text, hereDocuments }: Source): string {
  if (!command.redirected || !text.slice(command.start, command.end).includes("<<")) return "";
  const start = text.indexOf("\n", command.end) + 1;
  return text.slice(start, hereDocuments.find((each) => each.start === start)?.end ?? start);
}
