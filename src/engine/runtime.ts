import { basename, dirname, join } from "@std/path";
import { ASSETS } from "../assets.ts";
import { attempt } from "../errors.ts";
import { BATS_VERSION } from "../version.ts";
import type { Settings } from "./settings.ts";
import type { Workspace } from "./workspace.ts";

export type ShellKind = "gather" | "suite" | "file" | "test";

/** Suites recognise a test's shell by these names on its command line. */
const SCRIPT_NAMES: Record<ShellKind, string> = {
  gather: "bats-gather-tests",
  suite: "bats-exec-suite",
  file: "bats-exec-file",
  test: "bats-exec-test",
};

const INCLUDE = /^builtin source "\$\{0%\/\*\}\/(.+)"$/gm;

export function scriptPath(workspace: Workspace, kind: ShellKind): string {
  return join(workspace.libexec, SCRIPT_NAMES[kind]);
}

/** Writes a shell's script as one file, since every test has to read it. */
export function installScript(workspace: Workspace, kind: ShellKind): void {
  const script = ASSETS[`runtime/shells/${kind}.bash`]
    .replace(INCLUDE, (_, part: string) => ASSETS[`runtime/${part}`]);
  workspace.write(scriptPath(workspace, kind), script.replace(/^ *#.*\n/gm, ""));
}

/** Writes what shells source on demand, and makes `bats` mean this program. */
export function installSupport(workspace: Workspace, settings: Settings): void {
  const folders = new Set<string>();
  for (const [name, text] of Object.entries(ASSETS)) {
    if (name.startsWith("runtime/lazy/")) {
      workspace.write(join(workspace.libexec, basename(name)), text);
    } else if (name.startsWith("bats-")) {
      const path = join(workspace.root, "lib", name);
      if (!folders.has(dirname(path))) workspace.createFolder(dirname(path));
      folders.add(dirname(path));
      workspace.write(path, text);
    }
  }
  workspace.createFolder(join(workspace.root, "bin"));
  for (const link of [join(workspace.libexec, "bats"), join(workspace.root, "bin/bats")]) {
    attempt(`create ${link}`, () => Deno.symlinkSync(settings.executable, link));
  }
}

/** What every shell of a run finds in its environment. */
export function runEnvironment(workspace: Workspace, settings: Settings): Record<string, string> {
  const path = Deno.env.get("PATH") ?? "/usr/bin:/bin";
  return {
    PATH: `${workspace.libexec}:${path}`,
    BATS_SAVED_PATH: path,
    BATS_VERSION,
    BATS_CWD: settings.cwd,
    BATS_ROOT: workspace.root,
    BATS_ROOT_PID: String(Deno.pid),
    BATS_LIBDIR: "lib",
    BATS_LIBEXEC: workspace.libexec,
    BATS_LIB_PATH: Deno.env.get("BATS_LIB_PATH") ?? "/usr/lib/bats",
    BATS_TMPDIR: workspace.tmpDir,
    BATS_RUN_TMPDIR: workspace.runDir,
    BATS_GUARANTEED_MINIMUM_VERSION: "0.0.0",
    ...settings.exports,
  };
}
