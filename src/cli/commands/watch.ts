import { relative } from "@std/path";
import { UserError } from "../../errors.ts";
import { plainLine } from "../../report/common/text.ts";
import { realPathOf } from "../../system/files.ts";
import type { Launch } from "../../system/launch.ts";
import { notify } from "../../system/notify.ts";
import { stderr, stdout } from "../../text/sink.ts";
import { STATUS_AFTER } from "../../verdict/summary.ts";
import { nextRequest, type WatchRequest } from "../../watch/idle.ts";
import type { WatchScope } from "../../watch/snapshot.ts";
import { Watcher } from "../../watch/watcher.ts";
import { findConfig } from "../config/places.ts";
import type { FlagName } from "../options/flags.ts";
import type { Arguments } from "../options/parse_args.ts";
import { workingFolder } from "../options/settings.ts";
import { exclusionsOf, type TestChoice } from "./features.ts";
import { RunCommand } from "./run.ts";

/** What has scrolled away stays. */
const CLEAR_SCREEN = "\x1b[H\x1b[2J";
/** Between runs no test is interrupted, so this is the shell's custom and not that of bats. */
const STATUS_AFTER_CTRL_C = 130;

const TESTS_FOR: Partial<Record<WatchRequest["type"], TestChoice>> = {
  all: "all",
  filter: "all",
  failed: "failed",
  update: "failed",
};

/**
 * Runs the tests that each change can affect, until a key or a signal ends it. `reload` gives the
 * arguments afresh, with freetail.toml as it is by then.
 */
export async function watchCommand(
  first: Arguments,
  launch: Launch,
  reload: () => Promise<Arguments>,
): Promise<number> {
  // A mistake in a file can be mended while we watch, but not one on the command line.
  const watcher = new Watcher(scopeOf(new RunCommand(first, launch)));
  let filter = "";
  let request: WatchRequest = { type: first.has("last-failed") ? "failed" : "again" };
  for (;;) {
    if (request.type === "all") filter = "";
    if (request.type === "filter") filter = request.regex;
    if (Deno.stdout.isTerminal()) stdout.write(CLEAR_SCREEN);
    if (request.type === "change") notify(`${namesOf(request.paths)} changed`);

    let status = 1;
    try {
      watcher.beforeRun();
      const args = await reload();
      if (filter) setFlag(args, "filter", filter);
      if (request.type === "update") setFlag(args, "update-goldens", "");
      const command: RunCommand = new RunCommand(args, launch, {
        watch: {
          tests: TESTS_FOR[request.type] ?? "changed",
          onInputs: (inputs) => watcher.addInputs(inputs),
        },
      });
      watcher.setScope(scopeOf(command));
      status = await command.perform();
      if (command.wasSignalled) return status;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      stderr.write(`${error.message}\n`);
    }

    const { edits, ignored } = watcher.afterRun();
    if (ignored.length > 0) {
      notify(`ignoring ${namesOf(ignored)}, written during the run; see --changed-ignore`);
    }
    request = edits.length > 0
      ? { type: "change", paths: edits }
      : await nextRequest(watcher, launch.callerState.ignoredSignals, filter);
    if (request.type === "quit") return status;
    if (request.type === "signal") {
      return request.signal === "SIGINT" ? STATUS_AFTER_CTRL_C : STATUS_AFTER[request.signal];
    }
  }
}

function scopeOf({ description }: RunCommand): WatchScope {
  const { root, testFiles, settings: { cwd } } = description;
  const files = [testFiles, findConfig(cwd) ?? []].flat();
  return { root, exclusions: exclusionsOf(description), files };
}

function setFlag(args: Arguments, name: FlagName, value: string): void {
  args.turnOff(name);
  args.add(name, value);
}

function namesOf([first = "", ...others]: readonly string[]): string {
  const more = others.length > 0 ? ` and ${others.length} more` : "";
  return plainLine(relative(realPathOf(workingFolder()) ?? "", first)) + more;
}
