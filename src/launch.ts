// How this process was started. The other half is scripts/launcher/start.bash.

import { basename } from "@std/path";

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

const SET_FOR_DENO = [
  "DENO_DIR",
  "DENO_DISABLE_NODE_SHIM",
  "DENO_NO_PACKAGE_JSON",
  "DENO_NO_UPDATE_CHECK",
];

function take(name: string): string | undefined {
  const value = Deno.env.get(`FREETAIL_LAUNCH_${name}`);
  Deno.env.delete(`FREETAIL_LAUNCH_${name}`);
  return value;
}

/** Call once, first thing: it gives the environment back as the user had it. */
export function launch(): Launch {
  const executable = take("EXECUTABLE");
  if (executable === undefined) {
    return { name: "freetail", command: "freetail", executable: Deno.execPath() };
  }
  for (const name of SET_FOR_DENO) Deno.env.delete(name);
  for (const name of take("NAMES")!.split(" ").filter(Boolean)) {
    Deno.env.set(name, take(`SAVED_${name}`)!);
  }
  const shellOptions = take("SHELLOPTS")!;
  if (Deno.env.has("SHELLOPTS")) Deno.env.set("SHELLOPTS", shellOptions);
  const command = take("COMMAND")!;
  return { name: basename(command), command, executable, openFilesLimit: take("OPEN_FILES") };
}
