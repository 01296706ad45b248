// All that a shell can tell the engine through its journal: see docs/protocol.md.

import {
  type Field,
  flag,
  ifPresent,
  integer,
  integers,
  oneOf,
  ProtocolError,
  rest,
  stack,
  text,
  unlessEmpty,
} from "./fields.ts";

const FIELDS = {
  // Progress.
  "started": { pid: integer, lanePid: unlessEmpty(integer) },
  "iterations": { count: integer },
  "begun": { title: text, namePrefix: text, timeout: text, retries: text },
  "no-hook": { stage: oneOf("setup", "teardown") },
  "umask": { mask: text },
  "ready": { isSerial: flag, timeout: text, hasBashEnv: flag, namePrefix: text },
  "paused": {},
  "resumed": {},
  "tearing-down": {},
  "jobs": { pids: integers },
  "finished": { isStillCompleted: flag, skipped: text, retries: text, namePrefix: text },

  // A pass needs these. A shell writes them only when its code runs to an end.
  "returned": { stage: oneOf("top-level", "setup", "teardown") },
  "completed": { options: text, errexitOffLine: unlessEmpty(integer), runLines: integers },
  "skipped": {},
  "exiting": {},

  // Failures.
  "failed": {
    cause: oneOf("error", "exit", "return", "SIGINT", "SIGTERM", "SIGABRT"),
    entry: text,
    suffix: text,
    retries: text,
    status: text,
  },
  "problem": { message: text },
  "no-setup-suite": {},
  "site": {
    whose: oneOf("shell", "subshell", "zsh"),
    status: text,
    command: text,
    pipeStatus: integers,
    ownTraps: text,
    stepCount: integer,
    ring: text,
    calls: text,
    stack,
  },
  "style": { format: text, open: text, close: text },
  "custom-format": { definition: text },
  "functions": { listing: text },
  "value": { name: text, value: ifPresent },
  "last-run": { command: text, status: text, output: text, stderr: text },
  "secret": { value: text },
  "interrupted-run": { output: text },
  "last-output": { output: text, stderr: text },

  // Warnings and notes.
  "warning": { code: text, message: text, stack },
  "stray-setup-suite": {},
  "fallback": { library: text, path: text },
  "copy": { copy: text, original: text },
  "errexit-off": { line: unlessEmpty(integer) },
  "run-defined": { listing: text },

  // Gathering.
  "bash-version": { major: integer, minor: integer },
  "gathering": { outputPath: text },
  "declared": { index: integer, title: text },
  "registered": { id: text, name: text, title: text, tags: text, line: integer, command: rest },
  "function-names": { listing: text },
  "gathered": { status: integer },
} as const satisfies Record<string, Record<string, Field<unknown>>>;

type Fields = typeof FIELDS;

export type RecordKind = keyof Fields;

export type RecordOf<K extends RecordKind> = K extends unknown ?
    & { readonly kind: K }
    & { readonly [F in keyof Fields[K]]: Fields[K][F] extends Field<infer T> ? T : never }
  : never;

export type ShellRecord = RecordOf<RecordKind>;

export const RECORD_KINDS = Object.keys(FIELDS) as RecordKind[];

/** Throws a ProtocolError unless the words are a known kind and exactly its fields. */
export function decodeRecord([kind = "", ...words]: readonly string[]): ShellRecord {
  if (!Object.hasOwn(FIELDS, kind)) {
    throw new ProtocolError(`a record is of the unknown kind '${kind.slice(0, 40)}'`);
  }
  const record: Record<string, unknown> = { kind };
  for (const [name, field] of Object.entries<Field<unknown>>(FIELDS[kind as RecordKind])) {
    try {
      record[name] = field(words);
    } catch (error) {
      throw new ProtocolError(`in a '${kind}' record, ${name}: ${(error as Error).message}`);
    }
  }
  if (words.length > 0) throw new ProtocolError(`a '${kind}' record has too many fields`);
  return record as ShellRecord;
}

export function allOf<K extends RecordKind>(
  records: readonly ShellRecord[],
  kind: K,
): RecordOf<K>[] {
  return records.filter((record): record is RecordOf<K> => record.kind === kind);
}

export function firstOf<K extends RecordKind>(
  records: readonly ShellRecord[],
  kind: K,
): RecordOf<K> | undefined {
  return records.find((record): record is RecordOf<K> => record.kind === kind);
}
