// Keys, between runs. A read of Deno's cannot be called off, and would take what is typed for the
// next run's tests. So the C library is asked first whether there is anything to read.

const SYMBOLS = {
  poll: { parameters: ["buffer", "usize", "i32"], result: "i32" },
  tcgetpgrp: { parameters: ["i32"], result: "i32" },
  getpgrp: { parameters: [], result: "i32" },
} as const;

const POLLIN = 1;
/** What an arrow or a function key sends; or one character. */
// deno-lint-ignore no-control-regex
const KEY = /\x1b(?:\[[\d;]*|O)[@-~]|./gsu;

export class Keyboard {
  readonly #library = Deno.dlopen(
    Deno.build.os === "darwin" ? "/usr/lib/libSystem.B.dylib" : "libc.so.6",
    SYMBOLS,
  );
  readonly #decoder = new TextDecoder();
  readonly #keys: string[] = [];
  #isOpen: boolean;

  /** Until it is disposed of, keys come one by one and unechoed. Ctrl-C is still a signal. */
  constructor() {
    const { tcgetpgrp, getpgrp } = this.#library.symbols;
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
    const request = new Int32Array([0, POLLIN]);
    if (this.#keys.length === 0 && this.#isOpen && this.#library.symbols.poll(request, 1n, 0) > 0) {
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
    this.#library.close();
  }
}

function unlessHungUp<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
