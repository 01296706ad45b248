import { relative } from "@std/path";
import { UserError } from "../../errors.ts";
import { plainLine } from "../../report/common/text.ts";
import type { Launch } from "../../system/launch.ts";
import { notify } from "../../system/notify.ts";
import { stderr, stdout } from "../../text/sink.ts";
import { STATUS_AFTER } from "../../verdict/summary.ts";
import { nextRequest, type Request } from "../../watch/idle.ts";
import type { Watched } from "../../watch/snapshot.ts";
import { Watcher } from "../../watch/watcher.ts";
import type { FlagName } from "../options/flags.ts";
import type { Arguments } from "../options/parse_args.ts";
import { workingFolder } from "../options/settings.ts";
import type { Wanted } from "./memory.ts";
import { RunCommand } from "./run.ts";

/** What has scrolled away stays. */
const CLEAR_SCREEN = "\x1b[H\x1b[2J";
/** Between runs no test is interrupted, so this is the shell's custom and not that of bats. */
const STATUS_AFTER_CTRL_C = 130;

const WANTED: Partial<Record<Request["type"], Wanted>> = {
  all: "all",
  filter: "all",
  failed: "failed",
  update: "failed",
};

/** Runs the tests that each change can affect, until a key or a signal ends it. */
export async function watchCommand(args: Arguments, launch: Launch): Promise<number> {
  // A mistake in a file can be mended while we watch, but not one on the command line.
  const watcher = new Watcher(watchedBy(new RunCommand(args, launch)));
  const given = { filter: args.all("filter"), update: args.all("update-goldens") };
  let filter = "";
  let request: Request = { type: args.has("last-failed") ? "failed" : "again" };
  for (;;) {
    if (request.type === "all") filter = "";
    if (request.type === "filter") filter = request.regex;
    setFlag(args, "filter", filter ? [filter] : given.filter);
    setFlag(args, "update-goldens", request.type === "update" ? [""] : given.update);
    if (Deno.stdout.isTerminal()) stdout.write(CLEAR_SCREEN);
    if (request.type === "change") notify(`${namesOf(request.paths)} changed`);

    let status = 1;
    try {
      watcher.beforeRun();
      const command = new RunCommand(args, launch, { wanted: WANTED[request.type] ?? "changed" });
      watcher.watch(watchedBy(command));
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

function watchedBy({ root, ignoring, testFiles }: RunCommand): Watched {
  return { root, ignoring, testFiles };
}

function setFlag(args: Arguments, name: FlagName, values: readonly string[]): void {
  args.turnOff(name);
  for (const value of values) args.add(name, value);
}

function namesOf([first = "", ...others]: readonly string[]): string {
  const more = others.length > 0 ? ` and ${others.length} more` : "";
  return plainLine(relative(workingFolder(), first)) + more;
}
