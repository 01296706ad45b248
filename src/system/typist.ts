// Types input into a terminal as a person would: a line at a time, when a program waits for it.
// Input typed ahead would be lost to programs that discard it before they ask, as for a password.

import type { Pty } from "./pty.ts";

type Terminal = Pick<
  Pty,
  "type" | "hasUnreadInput" | "takeBack" | "isBeingRead" | "readsLines" | "silenceEcho"
>;

/** Gives more input: nothing if there is none yet, and no bytes at its end. */
export type Input = () => Uint8Array | undefined;

const NEWLINE = 0x0a;
const END_OF_FILE = 0x04;
/** Ctrl-C, Ctrl-Z and Ctrl-\, which discard input themselves. */
const SIGNAL_KEYS = [0x03, 0x1a, 0x1c];
/** Terminals cut longer lines: POSIX promises 255 bytes. */
const LONGEST_PIECE = 250;
/** A program that polls for input cannot be seen to wait, so after this long it is offered some. */
const QUIET_MILLISECONDS = 50;
/** A signal must not come while the program is still starting. */
const QUIET_BEFORE_SIGNAL_MILLISECONDS = 2000;
/** An offer that nothing has read by then is taken back. */
const OFFER_MILLISECONDS = 10;

interface Offer {
  readonly piece: Uint8Array;
  readonly at: number;
  /** Whether it is known that no program was blocked on reading it. */
  readonly isUnasked: boolean;
  /** It was gone when last looked for: read, unless news comes that it was discarded. */
  isGone?: boolean;
}

export class Typist {
  #untyped: Uint8Array = new Uint8Array();
  #hasEnded = false;
  #offer: Offer | undefined;
  #quietSince: number | undefined;
  #wasBeingRead = false;

  constructor(private readonly terminal: Terminal, private readonly input: Input) {}

  /** Whether the next step should come soon. */
  get isBusy(): boolean {
    return this.#offer !== undefined || this.#wasBeingRead;
  }

  /** Call again and again, with the time in milliseconds, each time after the terminal's news. */
  step(now: number): void {
    if (this.#offer?.isGone) this.#offer = undefined;
    if (this.#offer) return this.#followOffer(this.#offer, now);
    this.#quietSince ??= now;
    const isBeingRead = this.terminal.isBeingRead();
    // Twice, since a read that has just been answered may not have returned yet.
    const isAsked = isBeingRead === true && this.#wasBeingRead;
    this.#wasBeingRead = isBeingRead === true;
    const quiet = now - this.#quietSince;
    if (!isAsked && quiet < QUIET_MILLISECONDS) return;
    const piece = this.#nextPiece();
    if (!piece || !isAsked && signals(piece) && quiet < QUIET_BEFORE_SIGNAL_MILLISECONDS) return;
    this.#type({ piece, at: now, isUnasked: isBeingRead === false });
  }

  noteDiscardedInput(): void {
    const offer = this.#offer;
    if (offer?.isUnasked && !signals(offer.piece)) this.#putBack(offer.piece);
  }

  #followOffer(offer: Offer, now: number): void {
    if (!this.terminal.hasUnreadInput()) {
      offer.isGone = true;
    } else if (now - offer.at >= OFFER_MILLISECONDS) {
      const unread = this.terminal.takeBack();
      // An end-of-file key that meets a change of mode reads back as itself, or as NUL.
      const keys = unread?.filter((key) => key !== 0 && key !== END_OF_FILE);
      if (keys) this.#putBack(offer.piece.at(-1) === END_OF_FILE ? [...keys, END_OF_FILE] : keys);
    }
  }

  #putBack(piece: Iterable<number>): void {
    this.#untyped = new Uint8Array([...piece, ...this.#untyped]);
    this.#offer = undefined;
  }

  #type(offer: Offer): void {
    const { piece } = offer;
    // A terminal that reads lines holds an unfinished one back, until this key hands it over.
    const needsPush = piece.length === 0 || !endsLine(piece.at(-1)) && this.terminal.readsLines();
    this.terminal.silenceEcho();
    this.terminal.type(new Uint8Array(needsPush ? [...piece, END_OF_FILE] : piece));
    this.#untyped = this.#untyped.subarray(piece.length);
    this.#offer = offer;
    this.#wasBeingRead = false;
    this.#quietSince = undefined;
  }

  /** No bytes stand for the end, which is typed as often as it is asked for. */
  #nextPiece(): Uint8Array | undefined {
    if (this.#untyped.length === 0 && !this.#hasEnded) {
      const more = this.input();
      if (!more) return undefined;
      this.#untyped = more;
      this.#hasEnded = more.length === 0;
    }
    const start = this.#untyped.subarray(0, LONGEST_PIECE);
    return start.subarray(0, start.findIndex(endsLine) + 1 || start.length);
  }
}

function signals(piece: Uint8Array): boolean {
  return piece.some((key) => SIGNAL_KEYS.includes(key));
}

function endsLine(key: number | undefined): boolean {
  return key === NEWLINE || key === END_OF_FILE;
}
