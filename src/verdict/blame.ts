// Puts into words why a shell failed. trace/ finds where it failed.

import { firstOf, type RecordOf } from "../protocol/records.ts";
import type { Exit, Observation } from "../shell/observation.ts";

export type Blame =
  /** The shell recorded the command. `ending` follows the word "failed", as in " with status 2". */
  | { readonly on: "command"; readonly ending: string }
  /** No command is at fault, or none is known. */
  | { readonly on: "circumstance"; readonly message: string; readonly line?: number };

/** By number. Linux and macOS number BUS, USR1 and USR2 differently. */
const SIGNAL_NAMES: Readonly<Record<number, string>> = {
  1: "HUP",
  2: "INT",
  3: "QUIT",
  4: "ILL",
  5: "TRAP",
  6: "ABRT",
  8: "FPE",
  9: "KILL",
  11: "SEGV",
  13: "PIPE",
  14: "ALRM",
  15: "TERM",
  24: "XCPU",
  25: "XFSZ",
  ...Deno.build.os === "linux"
    ? { 7: "BUS", 10: "USR1", 12: "USR2" }
    : { 10: "BUS", 30: "USR1", 31: "USR2" },
};

export function blameOf(observation: Observation, part: string): Blame {
  const problem = firstOf(observation.records, "problem");
  if (problem) return { on: "circumstance", message: `failed: ${problem.message}` };
  const failure = firstOf(observation.records, "failed");
  return failure
    ? { on: "command", ending: endingOf(failure, observation, part === "test") }
    : { on: "circumstance", message: describeUnrecordedEnd(observation) };
}

function endingOf(failure: RecordOf<"failed">, observation: Observation, isTest: boolean): string {
  const { cause, status, suffix } = failure;
  const { records, exit, clock } = observation;
  if (clock.some(({ type }) => type === "timed-out")) return " due to timeout";
  if (cause === "SIGINT") return " with status 130";
  // A signal that has no trap runs the EXIT trap, and then kills the shell.
  const fatal = cause === "exit" && `${exit}` !== status ? signalOf(exit) : undefined;
  const signal = cause.startsWith("SIG") ? cause : fatal;
  if (signal) return ` due to ${stopSignalOf(observation) ?? signal}`;
  // bats names no status for a test's `exit 0`, or an `exit` in its teardown. For a hook it does.
  const isInTeardown = firstOf(records.slice(0, records.indexOf(failure)), "tearing-down");
  const isPlain = isTest && cause === "exit" && (status === "0" || isInTeardown);
  return status === "1" || isPlain ? suffix : ` with status ${status}${suffix}`;
}

function describeUnrecordedEnd(observation: Observation): string {
  const { records, exit, clock } = observation;
  if (clock.some(({ type }) => type === "timed-out")) return "failed due to timeout";
  if (clock.length > 0) return `failed due to ${stopSignalOf(observation)}`;
  if (exit === "lost") return "failed: the shell that started this one was killed";
  const when = firstOf(records, "tearing-down") ? " during the teardown" : "";
  const signal = signalOf(exit);
  if (signal) return `failed: the shell was killed by ${signal}${when}`;
  if (firstOf(records, "finished")?.isStillCompleted === false) {
    return "failed: the teardown cleared BATS_TEST_COMPLETED";
  }
  if (records.length === 0) return `failed: the shell could not be started (status ${exit})`;
  return `failed: the shell ended with status ${exit}${when} and gave no result, ` +
    "as after `exec`, or `exit` under another EXIT trap";
}

function stopSignalOf({ clock }: Observation): string | undefined {
  return clock.find((event) => event.type === "stopped")?.signal;
}

function signalOf(exit: Exit | undefined): string | undefined {
  if (typeof exit !== "number" || exit <= 128 || exit > 128 + 64) return undefined;
  return `SIG${SIGNAL_NAMES[exit - 128] ?? exit - 128}`;
}
