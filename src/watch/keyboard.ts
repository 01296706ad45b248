// Reads keys between runs. Deno cannot cancel a pending read, which would then take input meant for
// the next run's tests. So nothing is read until there is something to read.

import { fromLibc } from "../system/libc.ts";
import { isReadable } from "../system/select.ts";

const SYMBOLS = {
  tcgetpgrp: { parameters: ["i32"], result: "i32" },
  getpgrp: { parameters: [], result: "i32" },
} as const;

let libc: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] | undefined;

/** The escape sequence of an arrow or function key, or one character. */
// deno-lint-ignore no-control-regex
const KEY = /\x1b(?:\[[\d;]*|O)[@-~]|./gsu;

export class Keyboard {
  readonly #decoder = new TextDecoder();
  readonly #keys: string[] = [];
  #isOpen: boolean;

  /** Until it is disposed of, keys come one by one and unechoed. Ctrl-C is still a signal. */
  constructor() {
    const { tcgetpgrp, getpgrp } = libc ??= fromLibc(SYMBOLS);
    // A job in the background would be stopped for touching the terminal.
    this.#isOpen = Deno.stdin.isTerminal() && Deno.stderr.isTerminal() &&
      tcgetpgrp(0) === getpgrp();
    if (this.#isOpen) Deno.stdin.setRaw(true, { cbreak: true });
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  /** Never waits. */
  next(): string | undefined {
    if (this.#keys.length === 0 && this.#isOpen && isReadable(0)) {
      const bytes = new Uint8Array(1024);
      const count = unlessHungUp(() => Deno.stdin.readSync(bytes));
      if (!count) this.#isOpen = false;
      const text = this.#decoder.decode(bytes.subarray(0, count ?? 0), { stream: true });
      this.#keys.push(...text.match(KEY) ?? []);
    }
    return this.#keys.shift();
  }

  [Symbol.dispose](): void {
    if (this.#isOpen) unlessHungUp(() => Deno.stdin.setRaw(false));
  }
}

function unlessHungUp<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
