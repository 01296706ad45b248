import type { StopSignal } from "../events.ts";
import { survivors } from "../shell/leaks.ts";
import { descendantsOf, listProcesses, signal } from "../system/processes.ts";
import { readProc } from "../system/proc.ts";
import type { Run } from "./run.ts";

/** A wrapper such as `npm run` passes on a signal that we also get directly. That is one signal. */
const ECHO_MILLISECONDS = 200;

/** After Ctrl-C bats exits with 1; the others are the shell's custom. */
export const STATUS_AFTER: Readonly<Record<StopSignal, number>> = {
  SIGINT: 1,
  SIGTERM: 143,
  SIGHUP: 129,
};

/** The first signal stops the run in order; a second ends it at once. Returns a way to stop listening. */
export function stopOnSignals(run: Run): () => void {
  let firstAt: number | undefined;
  const names: StopSignal[] = ["SIGINT", "SIGTERM", ...isUnderNohup() ? [] : ["SIGHUP" as const]];
  const listeners = names.map((name) => {
    const listener = (): void => {
      if (firstAt === undefined) run.stop(name);
      else if (performance.now() - firstAt > ECHO_MILLISECONDS) endAtOnce(run, name);
      firstAt ??= performance.now();
    };
    Deno.addSignalListener(name, listener);
    return () => Deno.removeSignalListener(name, listener);
  });
  return () => listeners.forEach((remove) => remove());
}

function endAtOnce(run: Run, cause: StopSignal): never {
  const ours = [...descendantsOf([Deno.pid], listProcesses()), ...survivors(run.workspace)];
  signal(ours.map(({ pid }) => pid), "SIGKILL");
  run.close();
  Deno.exit(STATUS_AFTER[cause]);
}

let hangupIsIgnored: boolean | undefined;

/** Asked once, before a listener of ours has changed the answer. */
function isUnderNohup(): boolean {
  return hangupIsIgnored ??= /^SigIgn:\s*\w*[13579bdf]$/m.test(readProc("self/status"));
}
