// A suite whose tests look at their shell after each construct, and log what they see.

import type { Random } from "../random.ts";
import { shortened } from "../shrink.ts";
import { type Code, print } from "../suites/code.ts";
import { TEST_FILE } from "../suites/render.ts";
import { type Construct, CONSTRUCTS, FILES } from "./constructs.ts";

const TESTS_IN_A_FILE = 15;
const MOST_NESTING = 2;

export interface Action {
  readonly construct: Construct;
  readonly inner: readonly Action[];
}

export interface ObserverSuite {
  readonly setup: readonly Action[];
  readonly teardown: readonly Action[];
  readonly tests: readonly (readonly Action[])[];
}

export function generateObservers(random: Random, bashVersion: number): ObserverSuite {
  const available = CONSTRUCTS.filter(({ since = 0 }) => since <= bashVersion);
  const actions = (least: number, most: number, nesting = 0): Action[] =>
    random.several(least, most, () => {
      const construct = random.pick(available, ({ weight = 1 }) => weight);
      const isNested = construct.holdsCode && nesting < MOST_NESTING;
      return { construct, inner: isNested ? actions(0, 2, nesting + 1) : [] };
    });
  return {
    setup: actions(0, 1),
    teardown: actions(0, 1),
    tests: random.several(TESTS_IN_A_FILE, TESTS_IN_A_FILE, () => actions(1, 4)),
  };
}

/** No function does this, as calling one would change some of what there is to see. */
const LOOK = 'seen=("$_" "$?" "${PIPESTATUS[*]}" "$-"); ' +
  '{ printf "last %q\\n" "$seen"; echo "@state ${seen[@]:1}"; trap -p; echo @functions; compgen -A function; ' +
  'echo @variables; compgen -v; echo @end; } >>"$log"';

/** The text of the test's own functions, and how many variables hold that of a command. */
const LAST_LOOK = '{ declare -f setup teardown "$BATS_TEST_NAME" | cksum; ' +
  "declare -p | grep -c 'setting=need[l]e' || true; } >>\"$log\"";

export function renderObservers({ setup, teardown, tests }: ObserverSuite): Record<string, string> {
  const observed = (actions: readonly Action[]): Code => [
    LOOK,
    ...actions.flatMap(({ construct, inner }) => [...construct.code(observed(inner)), LOOK]),
  ];
  const code = [
    "bats_require_minimum_version 1.5.0",
    "here=$BATS_TEST_DIRNAME seen=()",
    "load helper",
    "bats_load_library bats-support",
    "bats_load_library bats-assert",
    "setup() {",
    ["log=$BATS_TEST_TMPDIR/log", ": setup", ...observed(setup)],
    "}",
    "teardown() {",
    [": teardown", ...observed(teardown), 'cat "$log"'],
    "}",
    ...tests.flatMap((
      actions,
      at,
    ) => [`@test "t${at + 1}" {`, [...observed(actions), LAST_LOOK], "}"]),
  ];
  return { ...FILES, [TEST_FILE]: print(code) };
}

/** Smaller suites of only the test at `at`. */
export function* smallerObservers(suite: ObserverSuite, at: number): Generator<ObserverSuite> {
  const test = suite.tests[at] ?? [];
  if (suite.tests.length > 1) return yield { ...suite, tests: [test] };
  for (const setup of fewer(suite.setup)) yield { ...suite, setup };
  for (const teardown of fewer(suite.teardown)) yield { ...suite, teardown };
  for (const actions of fewer(test)) yield { ...suite, tests: [actions] };
}

function* fewer(actions: readonly Action[]): Generator<readonly Action[]> {
  yield* shortened(actions);
  for (const [at, action] of actions.entries()) {
    if (action.inner.length > 0) yield actions.toSpliced(at, 1, ...action.inner);
    for (const inner of fewer(action.inner)) yield actions.with(at, { ...action, inner });
  }
}

/** One line for the test at `at` and its hooks. */
export function describeObserver({ setup, teardown, tests }: ObserverSuite, at: number): string {
  const list = (actions: readonly Action[]): string =>
    actions.map(({ construct, inner }) => construct.name.replace("…", () => list(inner) || "…"))
      .join(" ⏎ ");
  return Object.entries({ setup, test: tests[at] ?? [], teardown })
    .filter(([, actions]) => actions.length > 0)
    .map(([part, actions]) => `${part}: ${list(actions)}`).join(" · ");
}
