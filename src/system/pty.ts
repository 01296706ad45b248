// A pseudo-terminal. Deno has no API for one, so the C library is asked.

import { UserError } from "../errors.ts";
import { fromLibc, isMac } from "./libc.ts";
import { isReadable, waitUntilReadable } from "./select.ts";

const O_RDWR = 2;
const O_NONBLOCK = isMac ? 0x4 : 0x800;
const O_NOCTTY = isMac ? 0x20000 : 0x100;
const FIOCLEX = isMac ? 0x20006601n : 0x5451n;
const TIOCPKT = isMac ? 0x80047470n : 0x5420n;
const TIOCPKT_FLUSHREAD = 1;
const TIOCSWINSZ = isMac ? 0x80087467n : 0x5414n;
const ECHO = 0x8;
const ECHONL = isMac ? 0x10 : 0x40;
const ICANON = isMac ? 0x100 : 0x2;
/** Where `struct termios` has the low half of `c_lflag`, in 32-bit words. */
const LOCAL_FLAGS = isMac ? 6 : 3;

const ROWS = 24;
const COLUMNS = 80;

const SYMBOLS = {
  posix_openpt: { parameters: ["i32"], result: "i32" },
  grantpt: { parameters: ["i32"], result: "i32" },
  unlockpt: { parameters: ["i32"], result: "i32" },
  ptsname: { parameters: ["i32"], result: "pointer" },
  open: { parameters: ["pointer", "i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  tcgetattr: { parameters: ["i32", "buffer"], result: "i32" },
  tcsetattr: { parameters: ["i32", "i32", "buffer"], result: "i32" },
  // Apple's arm64 passes variadic arguments on the stack, which is where a ninth argument goes.
  ioctl: {
    parameters: ["i32", "usize", "buffer", "i32", "i32", "i32", "i32", "i32", "buffer"],
    result: "i32",
  },
} as const;

/** What a terminal's programs did since it was last asked. */
export type Activity = { readonly wrote: Uint8Array } | { readonly discardedInput: boolean };

/** The outer side of a new terminal of 80 by 24, without echo. It lasts as long as this process. */
export class Pty {
  /** The device that programs open. */
  readonly path: string;
  readonly #libc = fromLibc(SYMBOLS);
  readonly #outer = this.#libc.posix_openpt(O_RDWR | O_NOCTTY);
  /** The programs' side, opened here too, to see what they have not read. */
  readonly #inner: number;
  readonly #buffer = new Uint8Array(65536);

  constructor() {
    const libc = this.#libc;
    const isOpen = this.#outer >= 0 && libc.grantpt(this.#outer) === 0 &&
      libc.unlockpt(this.#outer) === 0;
    const name = isOpen ? libc.ptsname(this.#outer) : null;
    this.#inner = name ? libc.open(name, O_RDWR | O_NOCTTY | O_NONBLOCK) : -1;
    if (!name || this.#inner < 0) {
      throw new UserError("run --tty: cannot open a terminal: is /dev/pts mounted?");
    }
    this.path = Deno.UnsafePointerView.getCString(name);
    this.#control(this.#outer, FIOCLEX, null);
    this.#control(this.#inner, FIOCLEX, null);
    this.#control(this.#inner, TIOCSWINSZ, new Uint16Array([ROWS, COLUMNS, 0, 0]));
    this.#control(this.#outer, TIOCPKT, new Int32Array([1]));
    this.silenceEcho();
  }

  /** Resolves once there is activity, or the time is up. */
  wait(milliseconds: number): Promise<void> {
    return waitUntilReadable(this.#outer, milliseconds);
  }

  /** Never waits. */
  nextActivity(): Activity | undefined {
    const packet = this.#readIfReady(this.#outer);
    if (packet?.[0] === undefined) return undefined;
    if (packet[0] === 0) return { wrote: packet.subarray(1) };
    return { discardedInput: (packet[0] & TIOCPKT_FLUSHREAD) !== 0 };
  }

  type(keys: Uint8Array<ArrayBuffer>): void {
    this.#libc.write(this.#outer, keys, BigInt(keys.length));
  }

  hasUnreadInput(): boolean {
    return isReadable(this.#inner);
  }

  /** Removes and returns input that no program has read, unless one is just reading it. */
  takeBack(): Uint8Array | undefined {
    return this.#readIfReady(this.#inner);
  }

  /** Whether a program is blocked in `read`, during which Linux refuses even an empty read. */
  isBeingRead(): boolean | undefined {
    return isMac ? undefined : this.#libc.read(this.#inner, this.#buffer, 0n) < 0;
  }

  /** Whether programs get input a line at a time, and not key by key. */
  readsLines(): boolean {
    return ((this.#settings()[LOCAL_FLAGS] ?? 0) & ICANON) !== 0;
  }

  silenceEcho(): void {
    const settings = this.#settings();
    const flags = settings[LOCAL_FLAGS] ?? 0;
    if ((flags & (ECHO | ECHONL)) === 0) return;
    settings[LOCAL_FLAGS] = flags & ~(ECHO | ECHONL);
    this.#libc.tcsetattr(this.#inner, 0, settings);
  }

  /** What this process's standard input holds now: nothing yet, or no bytes at its end. */
  readStandardInput(): Uint8Array | undefined {
    if (!isReadable(0)) return undefined;
    return this.#readIfReady(0) ?? new Uint8Array();
  }

  #settings(): Uint32Array<ArrayBuffer> {
    // Every system's `struct termios` fits in this.
    const settings = new Uint32Array(32);
    this.#libc.tcgetattr(this.#inner, settings);
    return settings;
  }

  #readIfReady(descriptor: number): Uint8Array | undefined {
    if (!isReadable(descriptor)) return undefined;
    const count = Number(this.#libc.read(descriptor, this.#buffer, BigInt(this.#buffer.length)));
    return count < 0 ? undefined : this.#buffer.slice(0, count);
  }

  #control(descriptor: number, request: bigint, argument: BufferSource | null): void {
    this.#libc.ioctl(descriptor, request, argument, 0, 0, 0, 0, 0, argument);
  }
}
