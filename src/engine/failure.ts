import type { Subject } from "../verdict/trace/code_map.ts";
import type { Evidence } from "../verdict/trace/evidence.ts";
import type { Failure } from "../events.ts";
import type { Run } from "./run.ts";
import type { Shell } from "../shell/shell.ts";

export type Ended = Pick<Shell, "progress" | "exit" | "timedOutAfter" | "stoppedBy">;

/** The signals whose numbers Linux and macOS agree on. */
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

/** Whether the shell got to its end with its test or hooks passed or skipped. */
export function hasPassed({ progress, timedOutAfter }: Ended): boolean {
  return Boolean(progress.finished?.passed) && !progress.failedInTeardown && !timedOutAfter;
}

/** Says why a shell failed. `line` is blamed when the shell could not tell where it was. */
export function failureOf(run: Run, ended: Ended, subject: Subject, line: number): Failure {
  const { failure } = ended.progress;
  if (failure) return run.diagnosis.ofFailure(failure, subject, endingOf(failure, ended, subject));
  run.workspace.checkSpace();
  return run.diagnosis.atLine(subject, line, describeSilentEnd(ended));
}

function endingOf(evidence: Evidence, ended: Ended, subject: Subject): string {
  const { cause, status, suffix } = evidence;
  if (ended.timedOutAfter) return " due to timeout";
  if (cause === "SIGINT") return " with status 130";
  // A signal that has no trap runs the EXIT trap, and then kills the shell.
  const fatal = cause === "exit" && ended.exit !== status ? signalOf(ended.exit) : undefined;
  const signal = cause.startsWith("SIG") ? cause : fatal;
  if (signal) return ` due to ${ended.stoppedBy ?? signal}`;
  // For a test, though not for a hook, bats reports these two as plain failures.
  const isPlain = subject.testFunction && cause === "exit" &&
    (status === 0 || ended.progress.failedInTeardown);
  return status === 1 || isPlain ? suffix : ` with status ${status}${suffix}`;
}

function describeSilentEnd({ progress, exit, timedOutAfter, stoppedBy }: Ended): string {
  if (timedOutAfter) return "failed due to timeout";
  if (stoppedBy) return `failed due to ${stoppedBy}`;
  if (exit === "lost") return "failed: the shell that started this one was killed";
  const when = progress.tearingDown ? " during the teardown" : "";
  const signal = signalOf(exit);
  if (signal) return `failed: the shell was killed by ${signal}${when}`;
  if (progress.finished) return "failed: the teardown cleared BATS_TEST_COMPLETED";
  if (progress.pid === undefined && !progress.notes.length) {
    return `failed: the shell could not be started (status ${exit})`;
  }
  return `failed: the shell ended with status ${exit}${when} and gave no result, ` +
    "as after `exec`, or `exit` under another EXIT trap";
}

function signalOf(exit: Ended["exit"]): string | undefined {
  if (typeof exit !== "number" || exit <= 128 || exit > 128 + 64) return undefined;
  return `SIG${SIGNAL_NAMES[exit - 128] ?? exit - 128}`;
}
