// Silent checks that show only once a test has run: suite/silent_checks.ts finds the others.

import type { Source } from "../bash/source.ts";
import type { Command, FunctionDefinition, List } from "../bash/syntax.ts";
import { functionsIn, isCallOf, ownCommands } from "../bash/walk.ts";
import { switchesErrexitOff } from "../suite/silent_checks.ts";
import type { Progress } from "./progress.ts";

export interface Doubt {
  readonly code: "FW05" | "FW06";
  readonly line: number;
}

/** Why a test that passed may not have been able to fail. */
export function doubtsAbout(
  { begun, completed }: Progress,
  source: Source,
  test: FunctionDefinition | undefined,
  testLine: number,
): Doubt[] {
  if (!begun || !completed) return [];
  const isRunOurs = completed.run.includes("__ft_run");
  if (completed.errexit && isRunOurs) return [];
  const helpers = functionsIn(source.body).filter(({ testHeader }) => !testHeader);
  const setup = helpers.findLast(({ name }) => name === "setup")?.body ?? [];
  const body = test?.body ?? [];
  const lineOfSourcing = (...lists: List[]): number => {
    const command = lists.flatMap(sourcingsIn).at(0);
    return command ? source.lines.numberAt(command.start) : testLine;
  };
  const doubts: Doubt[] = [];
  const ownCode = [source.body, body, ...helpers.map((helper) => helper.body)];
  if (!completed.errexit && !ownCode.some(switchesErrexitOff)) {
    const culprit = !begun.errexit ? source.body : !completed.errexitAfterSetup ? setup : body;
    doubts.push({ code: "FW05", line: lineOfSourcing(culprit) });
  }
  const isOwnRun = [...helpers, ...functionsIn(body)].some(({ name }) => name === "run");
  if (!isRunOurs && !isOwnRun && hasMissedRun(source, body, completed.runLines)) {
    doubts.push({ code: "FW06", line: lineOfSourcing(body, setup, source.body) });
  }
  return doubts;
}

function sourcingsIn(list: List): Command[] {
  return ownCommands(list).filter((c) => isCallOf(c, "source", ".", "load", "bats_load_library"));
}

/** Whether the test calls `run` after its last sourcing, and none of those calls reached ours. */
function hasMissedRun({ lines }: Source, body: List, runLines: string): boolean {
  const after = sourcingsIn(body).at(-1)?.end ?? 0;
  const calls = ownCommands(body).filter((c) => isCallOf(c, "run") && c.start >= after);
  if (calls.length === 0 || (after === 0 && runLines !== "")) return false;
  return !runLines.split(" ").map(Number).some((line) =>
    calls.some(({ start, end }) => lines.numberAt(start) <= line && line <= lines.numberAt(end))
  );
}
