// How this process was started. The other half is scripts/launcher/start.bash.

import { basename, fromFileUrl, join } from "@std/path";
import { quote } from "../text/shell_quote.ts";
import { readProc } from "./proc.ts";
import { claimSignals } from "./signals.ts";
import { makeTracePipeBlocking } from "./trace_pipe.ts";

export interface Launch {
  /** The name that the user called: freetail, bats, but… */
  readonly name: string;
  /** As typed, for hints. */
  readonly command: string;
  /** An absolute path that starts this program without unpacking, also through a link. */
  readonly executable: string;
  /**
   * A script to use instead of a link to `executable`, when other users may be unable to read that.
   */
  readonly entryScript?: string;
  readonly callerState: CallerState;
}

/** What a child of the caller would have inherited, and a child of this process may not. */
export interface CallerState {
  /** Names such as "HUP". */
  readonly ignoredSignals: readonly string[];
  /** The soft limits that were raised for Deno or by it, under their letters in `ulimit`. */
  readonly softLimits: Readonly<Record<string, string>>;
}

/** Call once, first. Restores the environment and signal dispositions that the user had. */
export function launch(): Launch {
  // Deno ignores PIPE from its start, so only a launcher can tell whether the caller did.
  const ignoredSignals = [...claimSignals(), ...takeVariable("IGNORES_PIPE") ? ["PIPE"] : []];
  const { command, softLimits, ...entries } = fromLauncher() ?? withoutLauncher();
  makeTracePipeBlocking();
  const callerState = { ignoredSignals, softLimits };
  return { ...calledAs(command), ...entries, callerState };
}

type Invocation =
  & Pick<Launch, "command" | "executable" | "entryScript">
  & Pick<CallerState, "softLimits">;

function fromLauncher(): Invocation | undefined {
  const executable = takeVariable("EXECUTABLE");
  if (executable === undefined) return undefined;
  for (const name of words(takeVariable("REPLACED"))) {
    const saved = takeVariable(`SAVED_${name}`);
    if (saved === undefined) Deno.env.delete(name);
    else Deno.env.set(name, saved);
  }
  const shellOptions = takeVariable("SHELLOPTS");
  if (shellOptions && Deno.env.has("SHELLOPTS")) Deno.env.set("SHELLOPTS", shellOptions);
  const softLimits = Object.fromEntries(
    words(takeVariable("LIMITS")).map((limit) => limit.split("=")),
  );
  const [archive, bash] = [takeVariable("ARCHIVE"), takeVariable("BASH")];
  const entryScript = archive && scriptForAnyUser(executable, archive, bash);
  return { command: takeVariable("COMMAND") ?? executable, executable, entryScript, softLimits };
}

/** The cache is private, so when a test switches user, this script unpacks the archive again. */
function scriptForAnyUser(unpacked: string, archive: string, bash = ""): string {
  return [
    `#!${/^\/\S+$/.test(bash) ? bash : "/usr/bin/env bash"}`,
    `FREETAIL_LAUNCH_ARCHIVE=${quote(archive)}`,
    "builtin export FREETAIL_LAUNCH_ARCHIVE",
    `[[ ! -r ${quote(unpacked)} ]] || builtin source ${quote(unpacked)}`,
    'FREETAIL_CACHE= FREETAIL_LAUNCH_COMMAND=$0 exec "$FREETAIL_LAUNCH_ARCHIVE" "$@"\n',
  ].join("\n");
}

function withoutLauncher(): Invocation {
  // The runtime of a compiled executable raises no limit.
  if (Deno.build.standalone) {
    return { command: firstArgument(), executable: Deno.execPath(), softLimits: {} };
  }
  const n = readProc(`${Deno.ppid}/limits`).match(/^Max open files +(\w+)/m)?.[1];
  const command = takeVariable("COMMAND") ?? "freetail";
  return { command, executable: scriptForSource(), softLimits: n ? { n } : {} };
}

function words(text = ""): string[] {
  return text.split(" ").filter(Boolean);
}

function takeVariable(name: string): string | undefined {
  const value = Deno.env.get(`FREETAIL_LAUNCH_${name}`);
  Deno.env.delete(`FREETAIL_LAUNCH_${name}`);
  return value;
}

/** A script's `$0` is a full path even when the user typed a name that was looked up on PATH. */
function calledAs(path: string): Pick<Launch, "name" | "command"> {
  const name = basename(path);
  const isOnPath = Deno.env.get("PATH")?.split(":").some((folder) => `${folder}/${name}` === path);
  return { name, command: isOnPath ? name : path };
}

/** Returns argv[0]. Without /proc it comes from Node's `process`, which is slow to load. */
function firstArgument(): string {
  return readProc("self/cmdline").split("\0")[0] || Reflect.get(globalThis, "process").argv0;
}

/** Under `deno run main.ts` no file starts this program, so one is written for the run. */
function scriptForSource(): string {
  const folder = Deno.makeTempDirSync({ prefix: "freetail-" });
  addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  const command = [Deno.execPath(), "run", "-A", fromFileUrl(Deno.mainModule)].map(quote).join(" ");
  const script = `#!/bin/bash\nFREETAIL_LAUNCH_COMMAND=$0 exec ${command} "$@"\n`;
  Deno.writeTextFileSync(join(folder, "freetail"), script, { mode: 0o755 });
  return join(folder, "freetail");
}
