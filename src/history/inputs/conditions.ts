// What a run depends on apart from the project's files: freetail, the shell, flags and variables.

import { fromFileUrl } from "@std/path";
import { entriesOf } from "../../project/walk.ts";
import { realPathOf, statOf } from "../../system/files.ts";
import { findProgram } from "../../system/programs.ts";
import { VERSION } from "../../version.ts";
import { memoize } from "../memoize.ts";
import type { Digest } from "../store/digest.ts";
import type { ProjectSnapshot } from "./project_snapshot.ts";
import { isTransientFolder, mentionOfProgram, mentionOfVariable } from "./transient_variables.ts";
import { contentOf } from "./versions.ts";

/** Digests, by a name for the user such as "--strict" or "$PATH". */
export type Conditions = Readonly<Record<string, string>>;

/** With another key, every digest differs. */
export const KEY_CONDITION = "the store's key";

const TERMINAL_CONDITION = "the terminal";

/** Before the name of a program that only a transient folder on PATH provides. */
const PROGRAM_PREFIX = "the program ";

/** Before each glob of that flag. */
export const IGNORE_PREFIX = "--changed-ignore ";

/** These differ between two starts of one command, and scripts read them without harm. */
const UNCOUNTED = /^(?:_|PWD|OLDPWD|SHLVL|TMPDIR|FREETAIL_\w+)$/;

/** `given` is what the command line adds. */
export function conditionsOf(
  given: Readonly<Record<string, string>>,
  shell: string,
  snapshot: ProjectSnapshot,
  digest: Digest,
): Conditions {
  const digestOfFile = memoize((path: string) =>
    digest(contentOf(path) ?? String(statOf(path)?.size))
  );
  const identify = (path = ""): string => digestOfFile(realPathOf(path) ?? path);
  const program = Deno.build.standalone ? Deno.execPath() : fromFileUrl(Deno.mainModule);
  const variables = Object.entries(Deno.env.toObject()).filter(([name]) => !UNCOUNTED.test(name));
  const all = {
    [KEY_CONDITION]: "",
    "freetail": `${VERSION} ${identify(program)}`,
    "the shell": [shell, findProgram("bash"), "/bin/sh"].map((path) => identify(path)).join(),
    "the user": String(Deno.uid()),
    "the umask": String(Deno.umask()),
    // Records hold in a checkout at another path, but a space in that path breaks many scripts.
    "the project's path": [...new Set(snapshot.scope.root.match(/[^\w./-]/g))].sort().join(""),
    [TERMINAL_CONDITION]: `${Deno.stdin.isTerminal()} ${hasControllingTerminal()}`,
    ...given,
    ...Object.fromEntries(variables.map(([name, value]) => [`$${name}`, value])),
    ...conditionsOfPath(Deno.env.get("PATH") ?? ""),
  };
  return Object.fromEntries(
    Object.entries(all).map(([name, value]) => [name, digest(snapshot.withoutRoot(value))]),
  );
}

function hasControllingTerminal(): boolean {
  try {
    Deno.openSync("/dev/tty").close();
    return true;
  } catch {
    return false;
  }
}

/** What code must contain to be affected by a condition. Undefined if it affects every test. */
export function mentionOfCondition(name: string): RegExp | undefined {
  if (name === TERMINAL_CONDITION) return /\btty\b|\bstty\b|-t [0-2]/;
  if (name.startsWith(PROGRAM_PREFIX)) return mentionOfProgram(name.slice(PROGRAM_PREFIX.length));
  return name.startsWith("$") ? mentionOfVariable(name.slice(1)) : undefined;
}

/** A transient folder counts by the programs in it, and not as a part of PATH. */
function conditionsOfPath(path: string): Record<string, string> {
  const lasting = new Set<string>();
  const programs = new Map<string, string>();
  for (const folder of path.split(":")) {
    if (!isTransientFolder(folder)) lasting.add(folder);
    for (const entry of isTransientFolder(folder) ? entriesOf(folder) : []) {
      const name = PROGRAM_PREFIX + entry.name;
      if (!programs.has(name)) programs.set(name, `${lasting.size} ${realPathOf(entry.path)}`);
    }
  }
  return { "$PATH": [...lasting].join(":"), ...Object.fromEntries(programs) };
}
