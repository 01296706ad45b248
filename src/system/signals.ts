// The signals that ask a run to stop, and two habits of Deno's that have to be undone:
//
// - Its first listener for any signal takes over HUP, INT and TERM, even if the caller ignores them.
// - Half a second after the start it listens for USR1, to open a debugger on a port. No flag turns
//   that off, and a listener of ours would be called as well, not instead.

import type { StopSignal } from "../events.ts";
import { sleep } from "./clock.ts";
import { DEFAULT, dispositionOf, IGNORE, setDisposition, tripwire } from "./dispositions.ts";

const LISTENABLE = ["HUP", "INT", "TERM"] as const;
const TRIPWIRE_POLL_MILLISECONDS = 50;

/** Call once, before anything waits or listens. Returns the signals that the caller ignores. */
export function claimSignals(): string[] {
  const ignored = ([...LISTENABLE, "QUIT", "USR1"] as const)
    .filter((name) => dispositionOf(name) === IGNORE);
  // Deno installs its handler for a signal once only. After this it never touches one of these.
  const nothing = (): void => {};
  for (const name of ignored) Deno.addSignalListener(`SIG${name}`, nothing);
  Deno.addSignalListener("SIGUSR1", nothing);
  setDisposition("USR1", DEFAULT);
  for (const name of ignored) setDisposition(name, IGNORE);
  return ignored;
}

/**
 * Calls `onStop` for each INT, TERM, HUP and USR1, but for those that the caller ignores. Returns a
 * way to stop listening, after which they end the process again. One listener at a time.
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
  let disposition = tripwire();
  const check = (): void => {
    if (setDisposition("USR1", disposition) === IGNORE) onSignal();
  };
  const poll = (): void => {
    if (disposition === DEFAULT) return;
    sleep(TRIPWIRE_POLL_MILLISECONDS).then(poll);
    check();
  };
  poll();
  return () => {
    disposition = DEFAULT;
    check();
  };
}
