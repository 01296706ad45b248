import { relative } from "@std/path";
import { notify } from "../../system/notify.ts";
import { UserError } from "../../errors.ts";
import type { Launch } from "../../system/launch.ts";
import { projectRoot } from "../../suite/project_files.ts";
import { stderr } from "../../text/sink.ts";
import { Watcher } from "../../watch/watcher.ts";
import type { Arguments } from "../options/parse_args.ts";
import { RunCommand } from "./run.ts";
import { workingFolder } from "../options/settings.ts";

/** Runs the tests after every change, until a signal ends it. */
export async function watchCommand(args: Arguments, launch: Launch): Promise<number> {
  const cwd = workingFolder();
  const watcher = new Watcher(projectRoot(cwd));
  for (let isFirst = true;; isFirst = false) {
    let command: RunCommand | undefined;
    try {
      command = new RunCommand(args, launch, { wanted: "changed" });
      watcher.testFiles = command.testFiles;
      watcher.beforeRun();
      const status = await command.perform();
      if (command.wasSignalled) return status;
    } catch (error) {
      // A mistake in a file can be mended while we watch, but not one on the command line.
      if (!(error instanceof UserError) || (isFirst && !command)) throw error;
      stderr.write(`${error.message}\n`);
    }
    let changes = watcher.afterRun();
    if (changes.length === 0) {
      notify("watching for changes; Ctrl-C ends this");
      changes = await watcher.nextChanges();
    }
    const others = changes.length > 1 ? ` and ${changes.length - 1} more` : "";
    notify(`${relative(cwd, changes[0] ?? "")}${others} changed`);
  }
}
