// Finds checks that cannot fail a test, in a test file and in the helpers that it loads.

import type { Source } from "../bash/source.ts";
import type { FunctionDefinition } from "../bash/syntax.ts";
import type { FreetailCode } from "../warnings/codes.ts";
import type { Violation } from "./checks/violation.ts";
import { type Definition, KnownFunctions } from "./checks/known_functions.ts";
import { runsInPipelines, uncheckedLastRuns } from "./checks/lost_results.ts";
import { canBeRedefined } from "./checks/overlay.ts";
import { checksBeforeTheEnd, checksThatErrexitMisses } from "./checks/ignored_failures.ts";
import { calledFrom, calledUnderErrexit } from "./checks/call_graph.ts";
import type { Edit } from "./edits.ts";

export { switchesErrexitOff } from "./checks/errexit.ts";

export interface SilentCheck {
  readonly code: FreetailCode;
  /** The test file or a helper. */
  readonly source: Source;
  readonly line: number;
  /** The test or other function that it is in. */
  readonly owner: FunctionDefinition;
  /** Makes it fail the test, for --strict. Without any, it stays a warning. */
  readonly edits: readonly Edit[];
}

/**
 * The silent checks in the selected tests, the hooks, and the functions that they call. `oldBash`
 * means before 4.1, where errexit ignores `[[ ]]` and `(( ))`.
 */
export function silentChecksOf(
  testFile: Source,
  oldBash: boolean,
  isSelected: (test: FunctionDefinition) => boolean = () => true,
): SilentCheck[] {
  const functions = new KnownFunctions(testFile);
  const tests = functions.tests.filter(({ node }) => isSelected(node));
  const setups = functions.named("setup", "setup_file", "setup_suite");
  const teardowns = functions.named("teardown", "teardown_file", "teardown_suite");
  const helpers = functions.loaded.files.filter(({ isHelper }) => isHelper);
  const own = new Set([testFile, ...helpers.map(({ source }) => source)]);
  const each = (
    definitions: Iterable<Definition>,
    find: (definition: Definition, functions: KnownFunctions, oldBash: boolean) => Violation[],
  ): SilentCheck[] =>
    [...definitions].filter(({ source }) => own.has(source)).flatMap((definition) => {
      const { source, node: owner } = definition;
      return find(definition, functions, oldBash).map(({ code, at, edits }) => ({
        code,
        source,
        line: source.lines.numberAt(at),
        owner,
        edits: source === testFile || canBeRedefined(definition, functions) ? edits : [],
      }));
    });
  const isRunOurs = functions.named("run").length === 0;
  return [
    ...each(calledUnderErrexit([...tests, ...setups], functions), checksThatErrexitMisses),
    ...each(teardowns, checksBeforeTheEnd),
    ...each(
      isRunOurs ? calledFrom([...tests, ...setups, ...teardowns], functions) : [],
      runsInPipelines,
    ),
    ...each(isRunOurs ? tests : [], uncheckedLastRuns),
  ].sort((a, b) => a.line - b.line);
}
