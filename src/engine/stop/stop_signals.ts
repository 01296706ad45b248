import type { StopSignal } from "../../events.ts";
import { survivors } from "../../shell/leaks.ts";
import { DUPLICATE_SIGNAL_WINDOW } from "../../shell/timing.ts";
import { descendantsOf, listProcesses, signal } from "../../system/processes.ts";
import { listenForStops } from "../../system/signals.ts";
import { STATUS_AFTER } from "../../verdict/summary.ts";
import type { Context } from "../context.ts";

/**
 * The first signal stops the run gracefully. A second kills everything, calls `cleanUp` and exits.
 * Returns a function that removes the handlers.
 */
export function stopOnSignals(
  { settings, stop, workspace }: Context,
  cleanUp: () => void,
): () => void {
  let firstAt: number | undefined;
  return listenForStops(settings.callerState.ignoredSignals, (name: StopSignal) => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      stop.onSignal(name);
    } else if (performance.now() - firstAt > DUPLICATE_SIGNAL_WINDOW) {
      const ours = [...descendantsOf([Deno.pid], listProcesses()), ...survivors(workspace)];
      signal(ours.map(({ pid }) => pid), "SIGKILL");
      cleanUp();
      Deno.exit(STATUS_AFTER[name]);
    }
  });
}
