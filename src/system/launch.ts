// How this process was started. The other half is scripts/launcher/start.bash.

import { basename, fromFileUrl, join } from "@std/path";
import { quote } from "../text/shell_quote.ts";
import { readProc } from "./proc.ts";

export interface Launch {
  /** The name that the user called: freetail, bats, but… */
  readonly name: string;
  /** As typed, for hints. */
  readonly command: string;
  /** An absolute path that starts this program without unpacking, also through a link. */
  readonly executable: string;
  /** The caller's soft `ulimit -n`, which Deno has raised. */
  readonly openFilesLimit?: string;
}

/** Call once, first thing: it gives the environment back as the user had it. */
export function launch(): Launch {
  const command = take("COMMAND");
  const executable = take("EXECUTABLE");
  if (executable !== undefined) return fromLauncher(command!, executable);
  const openFilesLimit = openFilesLimitOfParent();
  if (Deno.build.standalone) {
    return { ...calledAs(firstArgument()), executable: Deno.execPath(), openFilesLimit };
  }
  return { ...calledAs(command ?? "freetail"), executable: scriptForSource(), openFilesLimit };
}

function fromLauncher(command: string, executable: string): Launch {
  for (const name of take("REPLACED")!.trim().split(" ")) {
    const saved = take(`SAVED_${name}`);
    if (saved === undefined) Deno.env.delete(name);
    else Deno.env.set(name, saved);
  }
  const shellOptions = take("SHELLOPTS")!;
  if (Deno.env.has("SHELLOPTS")) Deno.env.set("SHELLOPTS", shellOptions);
  return { ...calledAs(command), executable, openFilesLimit: take("OPEN_FILES") };
}

function take(name: string): string | undefined {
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

/** Where there is no /proc, Node's `process` has it, at the cost of loading that module. */
function firstArgument(): string {
  return readProc("self/cmdline").split("\0")[0] || Reflect.get(globalThis, "process").argv0;
}

function openFilesLimitOfParent(): string | undefined {
  return readProc(`${Deno.ppid}/limits`).match(/^Max open files +(\w+)/m)?.[1];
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
