import { OutputClosed, reasonOf, UsageError, UserError } from "../errors.ts";
import type { Launch } from "../system/launch.ts";
import { stderr, stdout } from "../text/sink.ts";
import { butCommand } from "./commands/but.ts";
import { completions } from "./help/completions.ts";
import { helpText, usageText, versionText } from "./help/help.ts";
import { manPage } from "./help/man.ts";
import { mergeCommand } from "./commands/merge.ts";
import { mergeCoverageCommand } from "./commands/merge_coverage.ts";
import { initCommand } from "./commands/init.ts";
import { ProjectSettings } from "./config/project.ts";
import { type Arguments, parseArgs } from "./options/parse_args.ts";
import { RunCommand } from "./commands/run.ts";
import { watchCommand } from "./commands/watch.ts";
import { ttyCommand } from "./commands/tty.ts";

/** What a shell reports for a program that SIGPIPE ended. */
const CLOSED_PIPE_STATUS = 141;

/** Does what the command line asks, and returns the exit status. */
export async function main(commandLine: readonly string[], launch: Launch): Promise<number> {
  try {
    return await dispatch(commandLine, launch);
  } catch (error) {
    if (error instanceof OutputClosed) return CLOSED_PIPE_STATUS;
    const message = error instanceof UserError ? error.message : `Error: ${reasonOf(error)}`;
    stderr.write(`${message}\n${error instanceof UsageError ? usageText(launch.name) : ""}`);
    if (Deno.env.get("FREETAIL_DEBUG") && error instanceof Error) stderr.write(`${error.stack}\n`);
    return 1;
  }
}

async function dispatch(commandLine: readonly string[], launch: Launch): Promise<number> {
  if (commandLine[0] === "--internal-tty") return await ttyCommand(commandLine.slice(1));
  if (launch.name === "but") return await butCommand(commandLine, launch);
  const args = parseArgs(commandLine);
  if (args.has("help")) return print(helpText(launch.name));
  if (args.has("version")) return print(versionText(launch.name));
  if (args.has("completions")) return print(completions(args.get("completions")!));
  if (args.has("man")) return print(manPage());
  if (args.has("init")) return await initCommand(args, launch);
  const project = new ProjectSettings(args, launch);
  await project.configure();
  try {
    return await perform(args, launch, project, () => reload(commandLine, launch));
  } catch (error) {
    if (error instanceof UserError) {
      error.message = [error.message, ...project.sourcesOf(error.message)].join("\n");
    }
    throw error;
  }
}

function perform(
  args: Arguments,
  launch: Launch,
  project: ProjectSettings,
  reload: () => Promise<Arguments>,
): Promise<number> {
  if (args.has("merge-reports")) return mergeCommand(args, launch);
  if (args.has("merge-coverage")) return Promise.resolve(mergeCoverageCommand(args));
  project.chooseTests();
  if (args.has("watch")) return watchCommand(args, launch, reload);
  return new RunCommand(args, launch).perform();
}

async function reload(commandLine: readonly string[], launch: Launch): Promise<Arguments> {
  const args = parseArgs(commandLine);
  const project = new ProjectSettings(args, launch);
  await project.configure();
  project.chooseTests();
  return args;
}

function print(text: string): number {
  stdout.write(text);
  return 0;
}
