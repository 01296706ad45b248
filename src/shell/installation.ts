// Writes the shell side of freetail, which is embedded in the executable, to a run's workspace.

import { dirname, join } from "@std/path";
import { assetBytes, assetNames } from "../assets.ts";
import type { Source } from "../bash/source.ts";
import { attempt } from "../errors.ts";
import { statOf } from "../system/files.ts";
import type { Launch } from "../system/launch.ts";
import { decode } from "../text/codec.ts";
import type { Workspace } from "./workspace.ts";

const MAY_LOAD = /load|source|eval|--tty|(?:^|[\s;&|({])\.[ \t]/;

/** Writes the script that a shell is started with. Its folder is on the tests' PATH, as in bats. */
export function installScript(workspace: Workspace, asset: string, name: string): string {
  const path = join(workspace.libexec, name);
  // Another worker's shell may be reading it.
  if (!statOf(path)) workspace.write(path, assetBytes(asset));
  return path;
}

/** Writes the assets whose names match to the same place under BATS_FT_JOB_LIB. */
export function installAssets(workspace: Workspace, pattern: RegExp): void {
  const names = assetNames().filter((name) => pattern.test(name));
  for (const folder of new Set(names.map((name) => dirname(name)))) {
    workspace.createFolder(join(workspace.lib, folder));
  }
  for (const name of names) workspace.write(join(workspace.lib, name), assetBytes(name));
}

/** Writes what shells source on demand, and makes `bats` mean this program. */
export function installSupport(
  workspace: Workspace,
  { executable, entryScript }: Pick<Launch, "executable" | "entryScript">,
  sources: readonly Source[],
): void {
  installAssets(workspace, /^runtime\/lazy\//);
  // Writing the libraries takes much of a small run's time, so skip them if nothing can load them.
  if (sources.some(({ text }) => MAY_LOAD.test(text)) || inheritsCode()) {
    installAssets(workspace, /^(?:bats-|tty\/)/);
  }
  const [onPath, inBin] = [join(workspace.libexec, "bats"), join(workspace.root, "bin/bats")];
  // A test may start it as another user.
  workspace.createFolder(dirname(inBin), 0o022);
  attempt(`create ${inBin}`, () => {
    if (entryScript === undefined) Deno.symlinkSync(executable, inBin);
    else {
      workspace.write(inBin, entryScript);
      Deno.chmodSync(inBin, 0o755);
    }
    Deno.symlinkSync(inBin, onPath);
  });
}

/** Formatters written for bats source this file to read their input. */
export function installFormatterSupport(workspace: Workspace): void {
  const folder = join(workspace.lib, "bats-core");
  workspace.createFolder(folder);
  workspace.write(join(folder, "formatter.bash"), assetBytes("formatter/callbacks.bash"));
}

function inheritsCode(): boolean {
  return Object.keys(Deno.env.toObject()).some((name) => /^BASH_ENV$|BASH_FUNC/.test(name));
}

/** The file's own path, or that of a cleaned copy if a shell cannot read it as it was saved. */
export function readablePath(workspace: Workspace, { path, text }: Source): string {
  return decode(Deno.readFileSync(path)) === text ? path : workspace.create(path, text);
}
