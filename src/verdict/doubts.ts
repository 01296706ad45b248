// Silent checks that show only once a test has run. The scanner in suite/ finds the others.

import { basename } from "@std/path";
import type { Source } from "../bash/source.ts";
import type { Command, FunctionDefinition, List } from "../bash/syntax.ts";
import { functionsIn, isCallOf, ownCommands } from "../bash/walk.ts";
import { firstOf, type ShellRecord } from "../protocol/records.ts";
import { RUNTIME_FUNCTIONS } from "../protocol/runtime_functions.ts";
import { switchesErrexitOff } from "../suite/silent_checks.ts";
import { definitionsIn } from "./trace/code_map.ts";

export interface Doubt {
  readonly code: "FW05" | "FW06";
  readonly line: number;
  /** The lines on which a no-warn comment covers it: that one, and any that sources code. */
  readonly silencedAt: readonly number[];
}

export interface DoubtedTest {
  readonly source: Source;
  readonly node?: FunctionDefinition;
  readonly line: number;
  /** The line of top-level code that switched errexit off, as the file's shell saw it. */
  readonly laxFrom?: number;
}

/** Why a test that ran to its end may not have been able to fail. */
export function doubtsAbout(
  { source, node, line: testLine, laxFrom }: DoubtedTest,
  records: readonly ShellRecord[],
  isOurs: (file: string) => boolean,
): Doubt[] {
  const completed = firstOf(records, "completed");
  const listing = firstOf(records, "run-defined")?.listing;
  if (!completed || listing === undefined) return [];
  const runFile = definitionsIn(listing)[0]?.file ?? "";
  const isLax = !completed.options.includes("e");
  if (!isLax && isOurs(runFile)) return [];

  const helpers = functionsIn(source.body).filter(({ testHeader }) => !testHeader);
  const body = node?.body ?? [];
  const ownCode = [source.body, ...helpers.map((helper) => helper.body), body];
  const sourcings = ownCode.flatMap(sourcingsIn);
  const lineOf = ({ start }: Command): number => source.lines.numberAt(start);
  const sole = ([first, second]: Command[]): number | undefined =>
    first && !second ? lineOf(first) : undefined;
  const doubt = (code: Doubt["code"], line: number): Doubt => ({
    code,
    line,
    silencedAt: [line, ...sourcings.map(lineOf)],
  });

  const doubts: Doubt[] = [];
  if (isLax && !ownCode.some(switchesErrexitOff)) {
    doubts.push(doubt("FW05", completed.errexitOffLine ?? laxFrom ?? sole(sourcings) ?? testLine));
  }
  const isOwnRun = [...helpers, ...functionsIn(body)].some(({ name }) =>
    name === RUNTIME_FUNCTIONS.run
  );
  const missed = isOurs(runFile) || isOwnRun
    ? undefined
    : missedRun(source, body, completed.runLines);
  if (missed) {
    const stem = basename(runFile).replace(/\.bash$/, "");
    const naming = sourcings.filter(({ start, end }) =>
      source.text.slice(start, end).split(/[\s/"']|\.bash\b/).includes(stem)
    );
    doubts.push(doubt("FW06", sole(naming) ?? sole(sourcings) ?? lineOf(missed)));
  }
  return doubts;
}

function sourcingsIn(list: List): Command[] {
  const { load, loadLibrary } = RUNTIME_FUNCTIONS;
  return ownCommands(list).filter((c) => isCallOf(c, "source", ".", load, loadLibrary));
}

/** The test's first call of `run` after its last sourcing, if none of those calls reached ours. */
function missedRun(
  { lines }: Source,
  body: List,
  runLines: readonly number[],
): Command | undefined {
  const after = sourcingsIn(body).at(-1)?.end ?? 0;
  const calls = ownCommands(body).filter((c) =>
    isCallOf(c, RUNTIME_FUNCTIONS.run) && c.start >= after
  );
  const hasReached = (after === 0 && runLines.length > 0) ||
    runLines.some((line) =>
      calls.some(({ start, end }) => lines.numberAt(start) <= line && line <= lines.numberAt(end))
    );
  return hasReached ? undefined : calls[0];
}
