import { within } from "../system/clock.ts";
import { notify } from "../system/notify.ts";
import { descendantsOf, isAlive, listProcesses, type Process } from "../system/processes.ts";
import { readProc } from "../system/proc.ts";
import { endProcesses } from "./terminate.ts";
import type { Supervisor } from "./supervisor.ts";
import { SETTLE } from "./timing.ts";
import type { Workspace } from "./workspace.ts";

/** In a shorter run the process ids cannot have wrapped around. */
const SHORT_RUN_MILLISECONDS = 1000;
const MAX_COMMAND_LENGTH = 200;

/** The run's live processes, found by BATS_RUN_TMPDIR or as known descendants of a shell. */
export function survivors(workspace: Workspace, supervisor?: Supervisor): Process[] {
  const newest = Number(readProc("loadavg").split(" ")[4]);
  const onlyNewer = performance.now() < SHORT_RUN_MILLISECONDS && newest > Deno.pid;
  const all = listProcesses((pid) => !onlyNewer || pid > Deno.pid);
  const marked = all.filter((process) =>
    workspace.runDirs.some((runDir) => process.has(`BATS_RUN_TMPDIR=${runDir}`))
  );
  marked.push(...supervisor?.ownersAmong(all).keys() ?? []);
  return [...new Set([...marked, ...descendantsOf(marked.map(({ pid }) => pid), all)])];
}

/** Lists the processes that tests left running, and ends them if `kill` is set. */
export async function reportLeaks(
  workspace: Workspace,
  ownerOf: (process: Process) => string,
  kill: boolean,
  supervisor?: Supervisor,
): Promise<void> {
  const candidates = survivors(workspace, supervisor);
  if (await within(SETTLE, () => !candidates.some(({ pid }) => isAlive(pid)))) return;
  const leaks = survivors(workspace, supervisor);
  if (leaks.length === 0) return;
  const owners = supervisor?.ownersAmong(leaks);
  const lines = leaks.map((leak) => {
    const command = leak.command.includes(workspace.libexec) ? "a subshell" : leak.command;
    return `  ${leak.pid} ${command.slice(0, MAX_COMMAND_LENGTH)}, from ${
      owners?.get(leak) ?? ownerOf(leak)
    }`;
  });
  const heading = kill ? "ending what was left running:" : "left running (--kill-leaks ends them):";
  notify([heading, ...lines].join("\n"));
  if (kill) await endProcesses(leaks.map(({ pid }) => pid));
}
