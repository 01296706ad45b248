// Decides whether a test or a hook passed, and is pure. A pass needs the records that a shell
// writes only when it runs to the end. Anything else is a failure.

import { allOf, firstOf, type ShellRecord } from "../protocol/records.ts";
import type { Observation } from "../shell/observation.ts";
import { type Blame, blameOf } from "./blame.ts";

/**
 * What is being judged. A `test` includes its setup and teardown. `setup` and `teardown` are the
 * hooks of a file or suite, and `top-level` is a file's code as the gather shell runs it.
 */
export type JudgedPart = "top-level" | "setup" | "test" | "teardown";

/** A reason to fail a test or hook whose records show a pass. */
export interface FailureReason {
  readonly message: string;
  readonly line?: number;
}

/**
 * One of the shell's processes, such as a mock, reported a failure. Its text follows in the output.
 */
export const REPORTED_FAILURE: FailureReason = { message: "failed, although it ran to its end:" };

export interface JudgeOptions {
  /** The test is tagged `freetail:xfail`. */
  readonly expectsFailure?: boolean;
  readonly failureReasons?: readonly FailureReason[];
}

export type Judgement =
  | { readonly outcome: "passed" }
  | { readonly outcome: "skipped"; readonly reason: string }
  | { readonly outcome: "failed"; readonly blame: Blame; readonly skipReason?: string }
  | { readonly outcome: "timed-out"; readonly blame: Blame; readonly seconds: number }
  | { readonly outcome: "expected-failure"; readonly blame: Blame };

export function judge(
  observation: Observation,
  part: JudgedPart,
  options: JudgeOptions = {},
): Judgement {
  const { protocolError, clock } = observation;
  if (protocolError !== undefined) {
    return failedWith({ message: `failed by an internal error of freetail: ${protocolError}` });
  }
  const plain = judgeRecords(observation, part, options.failureReasons ?? []);
  if (!options.expectsFailure || clock.length > 0) return plain;
  if (plain.outcome === "failed") return { outcome: "expected-failure", blame: plain.blame };
  if (plain.outcome !== "passed") return plain;
  return failedWith({ message: "passed, but is tagged freetail:xfail" });
}

function judgeRecords(
  observation: Observation,
  part: JudgedPart,
  [reason]: readonly FailureReason[],
): Judgement {
  const timeout = observation.clock.find((event) => event.type === "timed-out");
  if (timeout) {
    return { outcome: "timed-out", blame: blameOf(observation, part), seconds: timeout.seconds };
  }
  const skipReason = skipReasonOf(observation.records, part);
  if (!PASS_CONDITIONS[part](observation)) {
    return { outcome: "failed", blame: blameOf(observation, part), skipReason };
  }
  if (reason) return failedWith(reason);
  return skipReason === undefined
    ? { outcome: "passed" }
    : { outcome: "skipped", reason: skipReason };
}

/**
 * The records that each part needs to pass. A `skipped` record replaces those that `skip` cut off.
 */
const PASS_CONDITIONS: Readonly<Record<JudgedPart, (observation: Observation) => boolean>> = {
  "top-level": ({ records, exit }) =>
    hasExitedWithZero(records) ||
    (exit === 0 && (hasReturned(records, "top-level") || has(records, "skipped"))),
  // As in bats, the teardown's result is ignored after a skip: there was nothing to clean up.
  "setup": ({ records }) =>
    !has(records, "problem") &&
    (has(records, "skipped") || (hasReturned(records, "setup") && has(records, "ready"))),
  "test": ({ records }) =>
    (has(records, "completed") || has(records, "skipped")) && isTornDown(records) &&
    firstOf(records, "finished")?.isStillCompleted === true,
  "teardown": ({ records }) => hasReturned(records, "setup") && isTornDown(records),
};

/**
 * Also true if no teardown was due: after a skip in top-level code, or in a suite without hooks.
 */
function isTornDown(records: readonly ShellRecord[]): boolean {
  const start = records.findIndex(({ kind }) => kind === "tearing-down");
  if (start < 0) {
    return has(records, "finished") && !has(records, "begun") && !has(records, "failed");
  }
  const since = records.slice(start);
  return hasReturned(since, "teardown") && !has(since, "failed") && has(since, "finished");
}

/**
 * Top-level code may call `exit 0`. Some fatal errors also give status 0, but no `exiting` record.
 */
function hasExitedWithZero(records: readonly ShellRecord[]): boolean {
  const failure = firstOf(records, "failed");
  return has(records, "exiting") && failure?.cause === "exit" && failure.status === "0";
}

function skipReasonOf(records: readonly ShellRecord[], part: JudgedPart): string | undefined {
  if (part !== "test" && !(part === "setup" && has(records, "skipped"))) return undefined;
  const skipped = firstOf(records, "finished")?.skipped ?? "";
  if (skipped === "") return has(records, "skipped") ? "" : undefined;
  // `skip` with no reason sets BATS_TEST_SKIPPED to 1.
  return skipped === "1" ? "" : skipped;
}

function has(records: readonly ShellRecord[], kind: ShellRecord["kind"]): boolean {
  return firstOf(records, kind) !== undefined;
}

function hasReturned(records: readonly ShellRecord[], stage: string): boolean {
  return allOf(records, "returned").some((record) => record.stage === stage);
}

function failedWith({ message, line }: FailureReason): Judgement {
  return { outcome: "failed", blame: { on: "circumstance", message, line } };
}
