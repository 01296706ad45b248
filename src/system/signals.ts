// The signals that ask a run to stop, and two things that Deno does which must be undone:
//
// - Its first listener for any signal takes over HUP, INT and TERM, even if the caller ignores them.
// - Half a second after the start it listens for USR1, to open a debugger on a port. No flag turns
//   that off, and a listener of ours would be called as well, not instead.

import type { StopSignal } from "../events.ts";
import { sleep } from "./clock.ts";
import { DEFAULT, dispositionOf, IGNORE, oneShotHandler, setDisposition } from "./dispositions.ts";

const LISTENABLE = ["HUP", "INT", "TERM"] as const;
const USR1_POLL_MILLISECONDS = 50;

/** Call once, before anything waits or listens. Returns the signals that the caller ignores. */
export function claimSignals(): string[] {
  const ignored = ([...LISTENABLE, "QUIT", "USR1"] as const)
    .filter((name) => dispositionOf(name) === IGNORE);
  // Deno installs its handler only once for a signal. Trigger that now, so that it can be undone.
  const nothing = (): void => {};
  for (const name of ignored) Deno.addSignalListener(`SIG${name}`, nothing);
  Deno.addSignalListener("SIGUSR1", nothing);
  setDisposition("USR1", DEFAULT);
  for (const name of ignored) setDisposition(name, IGNORE);
  return ignored;
}

/**
 * Calls `onStop` for each INT, TERM, HUP and USR1 that the caller does not ignore. Returns a
 * function that stops listening, after which they end the process again. One listener at a time.
 */
export function listenForStops(
  ignoredSignals: readonly string[],
  onStop: (signal: StopSignal) => void,
): () => void {
  const removers = LISTENABLE.filter((name) => !ignoredSignals.includes(name))
    .map((name) => listen(`SIG${name}`, onStop));
  if (!ignoredSignals.includes("USR1")) removers.push(pollForUsr1(() => onStop("SIGUSR1")));
  return () => removers.splice(0).forEach((remove) => remove());
}

function listen(signal: StopSignal, onStop: (signal: StopSignal) => void): () => void {
  const listener = (): void => onStop(signal);
  Deno.addSignalListener(signal, listener);
  return () => Deno.removeSignalListener(signal, listener);
}

function pollForUsr1(onSignal: () => void): () => void {
  let disposition = oneShotHandler();
  const check = (): void => {
    if (setDisposition("USR1", disposition) === IGNORE) onSignal();
  };
  const poll = (): void => {
    if (disposition === DEFAULT) return;
    sleep(USR1_POLL_MILLISECONDS).then(poll);
    check();
  };
  poll();
  return () => {
    disposition = DEFAULT;
    check();
  };
}
