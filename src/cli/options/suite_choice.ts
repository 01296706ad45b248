// Which files the arguments mean, and in which dialect each is written.

import { existsSync } from "@std/fs";
import { dirname, join, resolve } from "@std/path";
import { batsDialect } from "../../dialects/bats.ts";
import { type ButConfig, findButConfig, readButConfig } from "../../dialects/but/config.ts";
import { butDialect } from "../../dialects/but/dialect.ts";
import { zshDialect } from "../../dialects/zsh.ts";
import { collate } from "../../system/collate.ts";
import { notify } from "../../system/notify.ts";
import type { Dialect } from "../../engine/dialect.ts";
import type { Settings } from "../../engine/settings.ts";
import { UserError } from "../../errors.ts";
import { findTargets, type Search, type Target } from "../../suite/discover.ts";
import type { Arguments } from "./parse_args.ts";
import { workingFolder } from "./settings.ts";

export interface SuiteChoice {
  readonly targets: readonly Target[];
  readonly dialectOf: (path: string) => Dialect;
  /** The `.butrc` that applies, if any of the files is a but suite. */
  readonly butConfig?: ButConfig;
}

/** The folder of suites that `.butrc` names: what is run when there is no argument. */
export function configuredRoot(): string | undefined {
  const cwd = workingFolder();
  const path = findButConfig(cwd, []);
  if (path === undefined) return undefined;
  const { root } = readButConfig(path);
  if (existsSync(resolve(cwd, root), { isDirectory: true })) return root;
  throw new UserError(`Error: ${path}: "root" is ${root}, which is not a folder in ${cwd}`);
}

/** How folders are searched. Only `-r FOLDER` takes in all that is below, as it does in bats. */
export function searchOf(args: Arguments): Pick<Search, "recursive" | "ownOnly"> {
  return {
    recursive: args.has("recursive"),
    ownOnly: args.pathsAreImplied || !args.isGiven("recursive"),
  };
}

export function isTestFile(path: string): boolean {
  return isBats(path) || isBut(path);
}

function isBats(path: string): boolean {
  return path.endsWith(`.${Deno.env.get("BATS_FILE_EXTENSION") || "bats"}`);
}

function isBut(path: string): boolean {
  return path.endsWith(".but") && !isBats(path);
}

export function chooseSuite(
  paths: readonly string[],
  settings: Settings,
  { onlyBut, ...search }: Pick<Search, "recursive" | "ownOnly"> & { onlyBut: boolean },
): SuiteChoice {
  const { cwd, shell, unicode, zsh } = settings;
  const pick = (folder: string, files: string[]): string[] => {
    const bats = onlyBut ? [] : files.filter(isBats);
    const but = files.filter(isBut);
    const takesBut = but.length > 0 && (bats.length === 0 || findButConfig(cwd, [folder]));
    return collate(takesBut ? [...bats, ...but] : bats);
  };
  const targets = findTargets(paths, { ...search, cwd, pick });
  const bats = zsh ? zshDialect(zsh, shell, unicode) : batsDialect(shell, unicode);
  if (!targets.some(({ path }) => isBut(path))) return { targets, dialectOf: () => bats };

  const configPath = findButConfig(
    cwd,
    paths.filter((p) => existsSync(resolve(cwd, p), { isDirectory: true })),
  );
  const butConfig = configPath === undefined ? undefined : readButConfig(configPath);
  if (butConfig?.windows1252Line) {
    notify(
      `${configPath}: line ${butConfig.windows1252Line} is not UTF-8, and is read as windows-1252`,
    );
  }
  const dotenv = [cwd, ...configPath ? [dirname(configPath)] : []]
    .map((folder) => join(folder, ".env"))
    .find((path) => existsSync(path, { isFile: true }));
  const but = butDialect(shell, butConfig, dotenv);
  return { targets, dialectOf: (path) => isBut(path) ? but : bats, butConfig };
}
