// Completes a command line with what the project says: its configuration, and where its tests are.

import { basename, relative, resolve } from "@std/path";
import { findButConfig } from "../../dialects/but/config.ts";
import { attempt, UsageError, UserError } from "../../errors.ts";
import { firstTestIn, TEST_FOLDER_NAMES } from "../../project/test_folders.ts";
import { statOf } from "../../system/files.ts";
import { isInsideARun } from "../../system/inside_run.ts";
import type { Launch } from "../../system/launch.ts";
import { notify } from "../../system/notify.ts";
import { quote } from "../../text/shell_quote.ts";
import type { FlagName } from "../options/flags.ts";
import type { Arguments } from "../options/parse_args.ts";
import { workingFolder } from "../options/settings.ts";
import { isTestFile } from "../options/suite_choice.ts";
import { type Config, CONFIG_NAME, readConfig, type Setting } from "./config.ts";
import { setDefaults } from "./defaults.ts";
import { findConfig, findTests } from "./places.ts";

/** How far to look for tests, only to mention them. */
const FOLDERS_FOR_A_HINT = 500;

export class ProjectSettings {
  readonly #cwd = workingFolder();
  #config: Config = new Map();
  #inEffect: FlagName[] = [];

  constructor(private readonly args: Arguments, private readonly launch: Launch) {}

  /** Makes the settings of freetail.toml the flags' defaults. */
  async configure(): Promise<void> {
    const { args } = this;
    if (args.has("no-config")) {
      if (args.isGiven("profile")) {
        throw new UserError("Error: --profile cannot go with --no-config");
      }
      return;
    }
    // bats knows no such file, and a test's own runs must not depend on where it is kept.
    if ((this.#isBats || isInsideARun()) && !args.isGiven("profile")) return;
    const path = findConfig(this.#cwd);
    const profile = args.get("profile");
    if (path === undefined) {
      if (!args.isGiven("profile")) return;
      throw new UserError(
        `Error: --profile ${profile} needs a ${CONFIG_NAME}, here or above in the repository`,
      );
    }
    this.#config = await readConfig(path, this.#cwd, profile);
    this.#inEffect = setDefaults(args, this.#config);
    this.#makeOutputFolder();
  }

  /** Supplies the paths if none was given, and otherwise mentions tests that they would miss. */
  chooseTests(): void {
    const { args } = this;
    if (args.paths.length > 0) return this.#suggestRecursion();
    const configured = this.#config.get("paths");
    // The run itself takes the folder that a .butrc names.
    if (!configured?.values.length && (this.#isBats || findButConfig(this.#cwd, []))) return;
    const paths = configured?.values.length ? this.#existing(configured) : this.#usualPaths();
    args.paths.push(...paths.map((path) => relative(this.#cwd, path) || "."));
    args.pathsAreImplied = true;
    // Below a few test files in a folder of any name, there may be anything.
    const isLoose = !configured?.values.length && paths.includes(this.#cwd) &&
      !TEST_FOLDER_NAMES.includes(basename(this.#cwd));
    if (!isLoose && !this.#config.has("recursive")) args.setDefault("recursive", [""]);
  }

  /** Where the file sets the flags that a message names, since the user did not type them. */
  sourcesOf(message: string): string[] {
    const named: readonly string[] = message.match(/(?<=--)[a-z-]+/g) ?? [];
    return this.#inEffect.filter((name) => {
      const paths = this.args.all(name).filter((value) => value.startsWith("/"));
      return named.includes(name) || paths.some((path) => message.includes(path));
    }).map((name) => `${this.#config.get(name)?.place()} sets '${name}'`);
  }

  get #isBats(): boolean {
    return this.launch.name === "bats";
  }

  /** A fresh checkout lacks the folder, and nobody types a `mkdir` before a setting. */
  #makeOutputFolder(): void {
    const folder = this.args.get("output");
    if (folder && this.#inEffect.includes("output") && this.args.has("report-formatter")) {
      attempt(`create ${folder}`, () => Deno.mkdirSync(folder, { recursive: true }));
    }
  }

  #existing({ values, place }: Setting): readonly string[] {
    const missing = values.find((path) => !statOf(path));
    if (missing === undefined) return values;
    const advice = /[*?]/.test(missing) ? ". Name files or folders, not patterns." : "";
    throw new UserError(`Error: ${place()}: 'paths' has ${missing}, which does not exist${advice}`);
  }

  #usualPaths(): string[] {
    const paths = findTests(this.#cwd, this.args.has("recursive"));
    // A test that started its own suite would never end.
    const caller = Deno.env.get("BATS_TEST_FILENAME");
    if (isInsideARun() && paths.some((path) => !caller || caller.startsWith(`${path}/`))) {
      throw new UsageError("Error: Must specify at least one <test>");
    }
    if (paths.length > 0) return paths;
    const below = firstTestIn(this.#cwd, isTestFile, FOLDERS_FOR_A_HINT);
    const command = quote(this.launch.command);
    throw new UserError(
      "Error: Must specify at least one <test>: there is none in test/, tests/ or this folder.\n" +
        (below
          ? `'${command} -r' runs those further down, such as ${relative(this.#cwd, below)}.`
          : `'${command} --init' writes a first one.`),
    );
  }

  #suggestRecursion(): void {
    if (this.#isBats || this.args.has("recursive") || this.args.isDecided("recursive")) return;
    for (const path of this.args.paths.filter((path) => path !== "" && !isTestFile(path))) {
      const folder = resolve(this.#cwd, path);
      const first = firstTestIn(folder, isTestFile, FOLDERS_FOR_A_HINT);
      if (first && relative(folder, first).includes("/")) {
        notify(`${path} has tests only in its subfolders: add -r to run them`);
      }
    }
  }
}
