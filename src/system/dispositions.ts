// Reads and sets signal dispositions: what the kernel does when a signal arrives.

import { fromLibc, isMac } from "./libc.ts";

const NUMBERS = { HUP: 1, INT: 2, QUIT: 3, TERM: 15, USR1: isMac ? 30 : 10 } as const;

export type SignalName = keyof typeof NUMBERS;

/** SIG_DFL, SIG_IGN or the address of a C function. */
export type Disposition = bigint;

export const DEFAULT: Disposition = 0n;
export const IGNORE: Disposition = 1n;

const SYMBOLS = {
  signal: { parameters: ["i32", "usize"], result: "usize" },
  sigaction: { parameters: ["i32", "pointer", "buffer"], result: "i32" },
  sigignore: { type: "pointer" },
} as const;

let symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;

function libc(): NonNullable<typeof symbols> {
  return symbols ??= fromLibc(SYMBOLS);
}

export function dispositionOf(name: SignalName): Disposition | undefined {
  // Every system's `struct sigaction` fits in this, and begins with the handler.
  const action = new BigUint64Array(32);
  libc().sigaction(NUMBERS[name], null, action);
  return action[0];
}

/** Returns the previous disposition. */
export function setDisposition(name: SignalName, disposition: Disposition): Disposition {
  return libc().signal(NUMBERS[name], disposition);
}

/**
 * A handler that only sets its signal's disposition to IGNORE, which shows that the signal arrived.
 * JavaScript cannot be a handler, but `sigignore` has a handler's signature.
 */
export function oneShotHandler(): Disposition {
  return Deno.UnsafePointer.value(libc().sigignore);
}
