// The command line of `but`, used when the program is called by that name.

import { ButReporter } from "../../dialects/but/reporter.ts";
import { UserError } from "../../errors.ts";
import type { Launch } from "../../system/launch.ts";
import { stderr, stdout } from "../../text/sink.ts";
import { VERSION } from "../../version.ts";
import { Arguments } from "../options/parse_args.ts";
import { RunCommand } from "./run.ts";
import { configuredRoot } from "../options/suite_choice.ts";

const HELP = `Usage: but [OPTIONS] [FILE|FOLDER]...

Runs the .but suites in the root that .butrc names. .butrc is in the working
folder, or where BUT__CONFIG_SRC points.

  -t, --tap      Print TAP (the default)
  -j, --json     Print one JSON object a test
      --verbose  Show passing tests' output too, on standard error
  -v, --version  Print the version
  -h, --help     Print this help

Call this program as freetail for filters, timeouts, jobs and more formats.
`;

const SWITCHES = ["-t", "--tap", "-j", "--json", "--verbose", "-v", "--version", "-h", "--help"];

export async function butCommand(commandLine: readonly string[], launch: Launch): Promise<number> {
  const switches = commandLine.filter((arg) => arg.startsWith("-"));
  const unknown = switches.find((arg) => !SWITCHES.includes(arg));
  if (unknown) throw new UserError(`Error: Bad command line option '${unknown}'. Try but --help.`);
  const has = (...names: string[]): boolean => names.some((name) => switches.includes(name));
  if (has("-h", "--help", "-v", "--version")) {
    stdout.write(has("-h", "--help") ? HELP : `but (freetail ${VERSION})\n`);
    return 0;
  }
  const args = new Arguments();
  args.paths.push(...commandLine.filter((arg) => !arg.startsWith("-")));
  if (args.paths.length === 0 && configuredRoot() === undefined) {
    throw new UserError("Error: there is no .butrc in this folder, and BUT__CONFIG_SRC is not set");
  }
  args.add("tap");
  if (has("--verbose")) args.add("show-output-of-passing-tests");
  const isJson = /j/.test(switches.findLast((arg) => /^--?[tj]/.test(arg)) ?? "");
  const reporter = new ButReporter(isJson, has("--verbose"));
  const command = new RunCommand(args, launch, { reporter, onlyBut: true });
  if (Deno.stdin.isTerminal() && !isConfirmed()) return 1;
  return await command.perform();
}

function isConfirmed(): boolean {
  stderr.write("Run the tests? [y/N] ");
  const answer = new Uint8Array(256);
  return /^\s*y/i.test(
    new TextDecoder().decode(answer.subarray(0, Deno.stdin.readSync(answer) ?? 0)),
  );
}
