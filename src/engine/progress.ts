import type { Evidence, Frame, ReturnedCall, Stack } from "../verdict/trace/evidence.ts";
import type { JournalRecord } from "../shell/journal.ts";

/** What one shell has reported about itself so far. */
export class Progress {
  pid?: number;
  parentPid?: number;
  /** Set once a test's top-level code has run. */
  begun?: { title: string; timeout: string; errexit: boolean };
  /** Set once a suite's or file's setup hook has passed. */
  ready?: { serial: boolean; timeout: string; hasBashEnv: boolean };
  /** Set when a test's function has returned. */
  completed?: { errexit: boolean; errexitAfterSetup: boolean; runLines: string; run: string };
  tearingDown = false;
  finished?: { passed: boolean; skipReason?: string };
  failure?: Evidence;
  failedInTeardown = false;
  retries = "";
  namePrefix = "";
  lastOutput?: { output: string; stderr: string };
  /** Records that are not about the shell's progress, for the caller to take. */
  readonly notes: JournalRecord[] = [];
  #subshellError?: Stack;
  readonly #copies = new Map<string, string>();

  apply(record: JournalRecord): void {
    const [kind, ...fields] = record;
    const [first, second, third, fourth, fifth] = fields;
    switch (kind) {
      case "started":
        [this.pid, this.parentPid] = [Number(first), Number(second) || undefined];
        break;
      case "begin":
        this.begun = { title: first, timeout: third, errexit: fifth.includes("e") };
        [this.namePrefix, this.retries] = [second, fourth];
        break;
      case "ready":
        this.ready = { serial: Boolean(first), timeout: second ?? "", hasBashEnv: Boolean(third) };
        this.namePrefix = fourth ?? "";
        break;
      case "completed":
        this.completed = {
          errexit: first.includes("e"),
          errexitAfterSetup: second.includes("e"),
          runLines: third,
          run: fourth,
        };
        break;
      case "teardown":
        this.tearingDown = true;
        break;
      case "finished":
        this.finished = { passed: first !== "", skipReason: skipReasonOf(second) };
        [this.retries, this.namePrefix] = [third, fourth];
        break;
      case "last-output":
        this.lastOutput = { output: first, stderr: second };
        break;
      case "subshell-error":
        this.#subshellError = stackOf(fields.slice(2));
        break;
      case "copy":
        this.#copies.set(first, second);
        break;
      case "failure":
        this.retries = fields[5];
        this.failedInTeardown = this.tearingDown;
        this.failure ??= {
          ...stackOf(fields.slice(6)),
          cause: first,
          status: Number(second),
          command: third,
          entry: fourth,
          suffix: fifth,
          subshellError: this.#subshellError,
          copies: this.#copies,
          functions: "",
          values: [],
          secrets: [],
        };
        break;
      default:
        if (!this.failure || !addContext(this.failure, record)) this.notes.push(record);
    }
  }
}

/** `skip` with no reason sets BATS_TEST_SKIPPED to 1. */
function skipReasonOf(skipped: string): string | undefined {
  return skipped === "" ? undefined : skipped === "1" ? "" : skipped;
}

export function stackOf([cwd, ...fields]: readonly string[]): Stack {
  const frames: Frame[] = [];
  for (let at = 0; at + 2 < fields.length; at += 3) {
    frames.push({ name: fields[at], file: fields[at + 1], line: Number(fields[at + 2]) });
  }
  return { cwd, frames };
}

function callOf(field: string): ReturnedCall[] {
  const [, depth, line, caller, command] = /^(\d+) (\d+) (\S*) (.*)$/s.exec(field) ?? [];
  return depth ? [{ depth: Number(depth), line: Number(line), caller, command }] : [];
}

function addContext(evidence: Evidence, [kind, ...fields]: JournalRecord): boolean {
  const [first, second, third] = fields;
  if (kind === "style") evidence.style = { format: first, open: second, close: third };
  else if (kind === "custom-format") evidence.customFormat = first;
  else if (kind === "functions") evidence.functions = first;
  else if (kind === "value") evidence.values.push({ name: first, value: second });
  else if (kind === "last-run") evidence.lastRun = { command: first, status: second };
  else if (kind === "return-line") evidence.returnLine = Number(first);
  else if (kind === "last-calls") evidence.lastCalls = fields.flatMap(callOf);
  else if (kind === "secret") evidence.secrets.push(first);
  else return false;
  return true;
}
