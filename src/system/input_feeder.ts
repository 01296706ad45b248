// Feeds input to a terminal a line at a time, when a program waits for it. Input sent early would
// be lost to programs that flush it before they prompt, as for a password.

import type { Pty } from "./pty.ts";

type InputTerminal = Pick<
  Pty,
  "write" | "hasUnreadInput" | "drainInput" | "isBeingRead" | "isCanonical" | "disableEcho"
>;

/** Returns more input: undefined if there is none yet, and no bytes at its end. */
export type InputSource = () => Uint8Array | undefined;

const NEWLINE = 0x0a;
const END_OF_FILE = 0x04;
/** Ctrl-C, Ctrl-Z and Ctrl-\, which discard input themselves. */
const SIGNAL_KEYS = [0x03, 0x1a, 0x1c];
/** Terminals cut longer lines: POSIX promises 255 bytes. */
const MAX_CHUNK_BYTES = 250;
/** A program that polls never blocks in `read`, so input is sent anyway after this long. */
const QUIET_MILLISECONDS = 50;
/** Signal keys wait longer, so that the program has finished starting. */
const QUIET_BEFORE_SIGNAL_MILLISECONDS = 2000;
/** Input that is still unread after this long is taken back, to be sent again later. */
const UNREAD_MILLISECONDS = 10;

interface SentChunk {
  readonly chunk: Uint8Array;
  readonly at: number;
  /** No program was blocked in `read` when it was sent. False if that is unknown. */
  readonly isSpeculative: boolean;
  /** It has left the input queue. It counts as read unless a flush is reported next. */
  isConsumed?: boolean;
}

export class InputFeeder {
  #unsent: Uint8Array = new Uint8Array();
  #hasEnded = false;
  #sent: SentChunk | undefined;
  #quietSince: number | undefined;
  #wasBeingRead = false;

  constructor(private readonly terminal: InputTerminal, private readonly input: InputSource) {}

  /** Whether the next step should come soon. */
  get isBusy(): boolean {
    return this.#sent !== undefined || this.#wasBeingRead;
  }

  /** Call repeatedly, after handling the terminal's events. `now` is in milliseconds. */
  step(now: number): void {
    if (this.#sent?.isConsumed) this.#sent = undefined;
    if (this.#sent) return this.#checkSent(this.#sent, now);
    this.#quietSince ??= now;
    const isBeingRead = this.terminal.isBeingRead();
    // Require two sightings, since a read that just got its input may not have returned yet.
    const hasReader = isBeingRead === true && this.#wasBeingRead;
    this.#wasBeingRead = isBeingRead === true;
    const quiet = now - this.#quietSince;
    if (!hasReader && quiet < QUIET_MILLISECONDS) return;
    const chunk = this.#nextChunk();
    if (!chunk || !hasReader && hasSignalKey(chunk) && quiet < QUIET_BEFORE_SIGNAL_MILLISECONDS) {
      return;
    }
    this.#send({ chunk, at: now, isSpeculative: isBeingRead === false });
  }

  noteInputFlushed(): void {
    const sent = this.#sent;
    if (sent?.isSpeculative && !hasSignalKey(sent.chunk)) this.#requeue(sent.chunk);
  }

  #checkSent(sent: SentChunk, now: number): void {
    if (!this.terminal.hasUnreadInput()) {
      sent.isConsumed = true;
    } else if (now - sent.at >= UNREAD_MILLISECONDS) {
      const unread = this.terminal.drainInput();
      // If the terminal's mode has changed, Ctrl-D reads back as itself or as NUL.
      const keys = unread?.filter((key) => key !== 0 && key !== END_OF_FILE);
      if (keys) this.#requeue(sent.chunk.at(-1) === END_OF_FILE ? [...keys, END_OF_FILE] : keys);
    }
  }

  #requeue(chunk: Iterable<number>): void {
    this.#unsent = new Uint8Array([...chunk, ...this.#unsent]);
    this.#sent = undefined;
  }

  #send(sent: SentChunk): void {
    const { chunk } = sent;
    // In canonical mode, the terminal holds back a partial line until Ctrl-D.
    const needsEndOfFile = chunk.length === 0 ||
      !endsLine(chunk.at(-1)) && this.terminal.isCanonical();
    this.terminal.disableEcho();
    this.terminal.write(new Uint8Array(needsEndOfFile ? [...chunk, END_OF_FILE] : chunk));
    this.#unsent = this.#unsent.subarray(chunk.length);
    this.#sent = sent;
    this.#wasBeingRead = false;
    this.#quietSince = undefined;
  }

  /** An empty chunk means end of input, which is sent again for every read. */
  #nextChunk(): Uint8Array | undefined {
    if (this.#unsent.length === 0 && !this.#hasEnded) {
      const more = this.input();
      if (!more) return undefined;
      this.#unsent = more;
      this.#hasEnded = more.length === 0;
    }
    const start = this.#unsent.subarray(0, MAX_CHUNK_BYTES);
    return start.subarray(0, start.findIndex(endsLine) + 1 || start.length);
  }
}

function hasSignalKey(chunk: Uint8Array): boolean {
  return chunk.some((key) => SIGNAL_KEYS.includes(key));
}

function endsLine(key: number | undefined): boolean {
  return key === NEWLINE || key === END_OF_FILE;
}
