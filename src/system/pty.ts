// A pseudo-terminal, through the C library, since Deno has no API for one.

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

/** A packet from the master side: output, or a change of state such as an input flush. */
export type PtyEvent = { readonly output: Uint8Array } | { readonly flushedInput: boolean };

/** A new 80 by 24 terminal without echo. It stays open until this process ends. */
export class Pty {
  /** The device that programs open. */
  readonly path: string;
  readonly #libc = fromLibc(SYMBOLS);
  readonly #master = this.#libc.posix_openpt(O_RDWR | O_NOCTTY);
  /** The side that programs use. It is opened here too, to see what input is unread. */
  readonly #slave: number;
  readonly #buffer = new Uint8Array(65536);

  constructor() {
    const libc = this.#libc;
    const isOpen = this.#master >= 0 && libc.grantpt(this.#master) === 0 &&
      libc.unlockpt(this.#master) === 0;
    const name = isOpen ? libc.ptsname(this.#master) : null;
    this.#slave = name ? libc.open(name, O_RDWR | O_NOCTTY | O_NONBLOCK) : -1;
    if (!name || this.#slave < 0) {
      throw new UserError("run --tty: cannot open a terminal: is /dev/pts mounted?");
    }
    this.path = Deno.UnsafePointerView.getCString(name);
    this.#ioctl(this.#master, FIOCLEX, null);
    this.#ioctl(this.#slave, FIOCLEX, null);
    this.#ioctl(this.#slave, TIOCSWINSZ, new Uint16Array([ROWS, COLUMNS, 0, 0]));
    this.#ioctl(this.#master, TIOCPKT, new Int32Array([1]));
    this.disableEcho();
  }

  /** Resolves when there is an event, or the time is up. */
  wait(milliseconds: number): Promise<void> {
    return waitUntilReadable(this.#master, milliseconds);
  }

  /** Never waits. */
  nextEvent(): PtyEvent | undefined {
    const packet = this.#readIfReady(this.#master);
    if (packet?.[0] === undefined) return undefined;
    if (packet[0] === 0) return { output: packet.subarray(1) };
    return { flushedInput: (packet[0] & TIOCPKT_FLUSHREAD) !== 0 };
  }

  write(keys: Uint8Array<ArrayBuffer>): void {
    this.#libc.write(this.#master, keys, BigInt(keys.length));
  }

  hasUnreadInput(): boolean {
    return isReadable(this.#slave);
  }

  /** Removes and returns unread input, unless a program is reading at that moment. */
  drainInput(): Uint8Array | undefined {
    return this.#readIfReady(this.#slave);
  }

  /** Whether a program is blocked in `read`. Linux shows that by refusing even an empty read. */
  isBeingRead(): boolean | undefined {
    return isMac ? undefined : this.#libc.read(this.#slave, this.#buffer, 0n) < 0;
  }

  /** Whether programs get input a line at a time, and not key by key. */
  isCanonical(): boolean {
    return ((this.#termios()[LOCAL_FLAGS] ?? 0) & ICANON) !== 0;
  }

  disableEcho(): void {
    const termios = this.#termios();
    const flags = termios[LOCAL_FLAGS] ?? 0;
    if ((flags & (ECHO | ECHONL)) === 0) return;
    termios[LOCAL_FLAGS] = flags & ~(ECHO | ECHONL);
    this.#libc.tcsetattr(this.#slave, 0, termios);
  }

  /** Never waits. Returns undefined if there is no input yet, and no bytes at its end. */
  readStandardInput(): Uint8Array | undefined {
    if (!isReadable(0)) return undefined;
    return this.#readIfReady(0) ?? new Uint8Array();
  }

  #termios(): Uint32Array<ArrayBuffer> {
    // Every system's `struct termios` fits in this.
    const termios = new Uint32Array(32);
    this.#libc.tcgetattr(this.#slave, termios);
    return termios;
  }

  #readIfReady(descriptor: number): Uint8Array | undefined {
    if (!isReadable(descriptor)) return undefined;
    const count = Number(this.#libc.read(descriptor, this.#buffer, BigInt(this.#buffer.length)));
    return count < 0 ? undefined : this.#buffer.slice(0, count);
  }

  #ioctl(descriptor: number, request: bigint, argument: BufferSource | null): void {
    this.#libc.ioctl(descriptor, request, argument, 0, 0, 0, 0, 0, argument);
  }
}
