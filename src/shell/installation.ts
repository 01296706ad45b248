import { basename, dirname, join } from "@std/path";
import { ASSETS } from "../assets.ts";
import type { Source } from "../bash/source.ts";
import { attempt } from "../errors.ts";
import { decode } from "../text/codec.ts";
import { BATS_VERSION } from "../version.ts";
import type { Settings } from "../engine/settings.ts";
import type { Workspace } from "./workspace.ts";

const INCLUDE = /^builtin source "\$BATS_FT_LIB\/(.+)"$/gm;
const MAY_LOAD = /load|source|eval|(?:^|[\s;&|({])\.[ \t]/;

/** Writes a shell's script with its parts inlined, since every test has to read it. */
export function installScript(workspace: Workspace, asset: string, name: string): string {
  const script = ASSETS[asset].replace(INCLUDE, (_, part: string) => ASSETS[part]);
  const path = join(workspace.libexec, name);
  workspace.write(path, script.replace(/^ *#.*\n/gm, ""));
  return path;
}

/** Writes the assets whose names start with `prefix` to the same place under BATS_FT_LIB. */
export function installAssets(workspace: Workspace, prefix: string): void {
  const names = Object.keys(ASSETS).filter((name) => name.startsWith(prefix));
  for (const folder of new Set(names.map((name) => dirname(name)))) {
    workspace.createFolder(join(workspace.lib, folder));
  }
  for (const name of names) workspace.write(join(workspace.lib, name), ASSETS[name]);
}

/** Writes what shells source on demand, and makes `bats` mean this program. */
export function installSupport(
  workspace: Workspace,
  settings: Settings,
  sources: readonly Source[],
): void {
  for (const [name, text] of Object.entries(ASSETS)) {
    if (name.startsWith("runtime/lazy/")) {
      workspace.write(join(workspace.libexec, basename(name)), text);
    }
  }
  // The libraries are most of the files, and of a small run's time.
  if (sources.some(({ text }) => MAY_LOAD.test(text)) || inheritsCode()) {
    installAssets(workspace, "bats-");
  }
  workspace.createFolder(join(workspace.root, "bin"));
  for (const link of [join(workspace.libexec, "bats"), join(workspace.root, "bin/bats")]) {
    attempt(`create ${link}`, () => Deno.symlinkSync(settings.executable, link));
  }
}

/** Formatters written for bats source this file to read their input. */
export function installFormatterSupport(workspace: Workspace): void {
  const folder = join(workspace.lib, "bats-core");
  workspace.createFolder(folder);
  workspace.write(join(folder, "formatter.bash"), ASSETS["formatter/callbacks.bash"]);
}

function inheritsCode(): boolean {
  return Object.keys(Deno.env.toObject()).some((name) => /^BASH_ENV$|BASH_FUNC/.test(name));
}

/** The file itself, unless it was saved in a way that a shell cannot read. */
export function readablePath(workspace: Workspace, { path, text }: Source): string {
  return decode(Deno.readFileSync(path)) === text ? path : workspace.create(path, text);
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
