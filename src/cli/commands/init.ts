// --init: writes a configuration and a first test. Existing files are not changed.

import { dirname, join } from "@std/path";
import { attempt, UserError } from "../../errors.ts";
import { findButConfig } from "../../dialects/but/config.ts";
import { firstTestIn, TEST_FOLDER_NAMES } from "../../project/test_folders.ts";
import { statOf } from "../../system/files.ts";
import type { Launch } from "../../system/launch.ts";
import { quote } from "../../text/shell_quote.ts";
import { stdout } from "../../text/sink.ts";
import { CONFIG_NAME, CONFIG_VERSION, readConfig } from "../config/config.ts";
import type { Arguments } from "../options/parse_args.ts";
import { workingFolder } from "../options/settings.ts";
import { isTestFile } from "../options/suite_choice.ts";

const FIRST_TEST = `setup() {
  bats_load_library bats-assert
}

# A test fails at its first failing command. \`run\` keeps a command's status and output to check.
@test "echo prints its arguments" {
  run echo Hello, world
  assert_success
  assert_output "Hello, world"
}
`;

export async function initCommand(args: Arguments, launch: Launch): Promise<number> {
  if (args.paths.length > 0) {
    throw new UserError("Error: --init takes no path: run it in the project's folder");
  }
  const cwd = workingFolder();
  const { paths, hasTests } = await layoutOf(cwd);
  const lines = [create(cwd, CONFIG_NAME, configText(paths))];
  if (!hasTests) lines.push(create(cwd, join(...paths, "example.bats"), FIRST_TEST));
  stdout.write(`${lines.join("\n")}\nRun the tests with: ${quote(launch.command)}\n`);
  return 0;
}

/** The test folders for a new configuration's `paths`. Empty if the tests are found without it. */
async function layoutOf(cwd: string): Promise<{ paths: string[]; hasTests: boolean }> {
  const configPath = join(cwd, CONFIG_NAME);
  const config = statOf(configPath) && await readConfig(configPath, cwd);
  const folders = TEST_FOLDER_NAMES.filter((name) => statOf(join(cwd, name))?.isDirectory);
  const paths = folders.filter((name) => firstTestIn(join(cwd, name), isTestFile));
  if (config?.has("paths") || findButConfig(cwd, [])) return { paths: [], hasTests: true };
  if (paths.length > 0 || firstTestIn(cwd, isTestFile, 1)) return { paths, hasTests: true };
  return { paths: [folders[0] ?? "test"], hasTests: false };
}

function configText(paths: readonly string[]): string {
  const list = paths.map((path) => `"${path}"`).join(", ");
  return `# The keys are the long flags in \`freetail --help\`. A flag on the command line beats its key.
version = ${CONFIG_VERSION}

# What \`freetail\` runs when it is given no path.
${list ? `paths = [${list}]` : '# paths = ["test"]'}

# jobs = "auto"
# timeout = 60

# Added by \`freetail --profile ci\`.
[profile.ci]
strict = true
report-formatter = "junit"
output = "reports"
`;
}

/** Creates the file unless it exists, and returns a message for the user. */
function create(cwd: string, name: string, text: string): string {
  const path = join(cwd, name);
  attempt(`create ${dirname(name)}`, () => Deno.mkdirSync(dirname(path), { recursive: true }));
  return attempt(`write ${name}`, () => {
    try {
      Deno.writeTextFileSync(path, text, { createNew: true });
      return `Wrote ${name}`;
    } catch (error) {
      if (error instanceof Deno.errors.AlreadyExists) return `Left ${name} as it is`;
      throw error;
    }
  });
}
