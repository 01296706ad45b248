import type { Source } from "../../bash/source.ts";
import type { Command, Pipeline, Statement } from "../../bash/syntax.ts";
import { isCallOf, lastOf, nameOf } from "../../bash/walk.ts";

const ASSERTION = /^(?:assert|refute)(?:_\w+)?$/;

export function isAssertion(command: Command): boolean {
  return ASSERTION.test(nameOf(command) ?? "");
}

/** Whether the pipeline is there for its status alone. */
export function isCheck({ commands }: Pipeline, source: Source): boolean {
  const command = lastOf(commands);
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

export function isChainOfChecks({ pipelines, operators }: Statement, source: Source): boolean {
  return !operators.includes("||") && pipelines.every((pipeline) => isCheck(pipeline, source));
}
