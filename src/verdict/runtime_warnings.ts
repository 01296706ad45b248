// The warnings that need a test to have run: errexit was off (FW05), or `run` was replaced (FW06).
// suite/ finds the other silent checks by reading the code.

import { basename } from "@std/path";
import type { Source } from "../bash/source.ts";
import type { Command, FunctionDefinition, List } from "../bash/syntax.ts";
import { functionsIn, isCallOf, ownCommands } from "../bash/walk.ts";
import { firstOf, type ShellRecord } from "../protocol/records.ts";
import { RUNTIME_FUNCTIONS } from "../protocol/runtime_functions.ts";
import { switchesErrexitOff } from "../suite/silent_checks.ts";
import { definitionsIn } from "./trace/code_map.ts";

export interface RuntimeWarning {
  readonly code: "FW05" | "FW06";
  readonly line: number;
  /**
   * The lines on which a no-warn comment silences it: `line`, and each line that sources a file.
   */
  readonly silencedAt: readonly number[];
}

export interface CompletedTest {
  readonly source: Source;
  readonly node?: FunctionDefinition;
  readonly line: number;
  /** The line of top-level code that switched errexit off, as the file's shell saw it. */
  readonly fileErrexitOffLine?: number;
}

/** Why a test that ran to its end may not have been able to fail. */
export function runtimeWarningsOf(
  { source, node, line: testLine, fileErrexitOffLine }: CompletedTest,
  records: readonly ShellRecord[],
  isOurs: (file: string) => boolean,
): RuntimeWarning[] {
  const completed = firstOf(records, "completed");
  const listing = firstOf(records, "run-defined")?.listing;
  if (!completed || listing === undefined) return [];
  const runFile = definitionsIn(listing)[0]?.file ?? "";
  const isErrexitOff = !completed.options.includes("e");
  if (!isErrexitOff && isOurs(runFile)) return [];

  const helpers = functionsIn(source.body).filter(({ testHeader }) => !testHeader);
  const body = node?.body ?? [];
  const ownCode = [source.body, ...helpers.map((helper) => helper.body), body];
  const sourcings = ownCode.flatMap(sourcingsIn);
  const lineOf = ({ start }: Command): number => source.lines.numberAt(start);
  const lineIfOnlyOne = ([first, second]: Command[]): number | undefined =>
    first && !second ? lineOf(first) : undefined;
  const warning = (code: RuntimeWarning["code"], line: number): RuntimeWarning => ({
    code,
    line,
    silencedAt: [line, ...sourcings.map(lineOf)],
  });

  const warnings: RuntimeWarning[] = [];
  if (isErrexitOff && !ownCode.some(switchesErrexitOff)) {
    warnings.push(
      warning(
        "FW05",
        completed.errexitOffLine ?? fileErrexitOffLine ?? lineIfOnlyOne(sourcings) ?? testLine,
      ),
    );
  }
  const isOwnRun = [...helpers, ...functionsIn(body)].some(({ name }) =>
    name === RUNTIME_FUNCTIONS.run
  );
  const missed = isOurs(runFile) || isOwnRun
    ? undefined
    : missedRun(source, body, completed.runLines);
  if (missed) {
    const stem = basename(runFile).replace(/\.bash$/, "");
    const ofRunFile = sourcings.filter(({ start, end }) =>
      source.text.slice(start, end).split(/[\s/"']|\.bash\b/).includes(stem)
    );
    warnings.push(
      warning("FW06", lineIfOnlyOne(ofRunFile) ?? lineIfOnlyOne(sourcings) ?? lineOf(missed)),
    );
  }
  return warnings;
}

function sourcingsIn(list: List): Command[] {
  const { load, loadLibrary } = RUNTIME_FUNCTIONS;
  return ownCommands(list).filter((c) => isCallOf(c, "source", ".", load, loadLibrary));
}

/**
 * The test's first call of `run` after its last sourcing, if none of them called the runtime's
 * `run`.
 */
function missedRun(
  { lines }: Source,
  body: List,
  runLines: readonly number[],
): Command | undefined {
  const after = sourcingsIn(body).at(-1)?.end ?? 0;
  const calls = ownCommands(body).filter((c) =>
    isCallOf(c, RUNTIME_FUNCTIONS.run) && c.start >= after
  );
  const hasCalledOurs = (after === 0 && runLines.length > 0) ||
    runLines.some((line) =>
      calls.some(({ start, end }) => lines.numberAt(start) <= line && line <= lines.numberAt(end))
    );
  return hasCalledOurs ? undefined : calls[0];
}
