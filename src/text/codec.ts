// Shell text is bytes, and not always UTF-8. A byte that is not part of a valid sequence becomes
// the lone surrogate U+DC00 + byte (as in Python's surrogateescape), so decoding loses nothing.

const strictDecoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();
const ESCAPED_BYTE = 0xdc00;

export function decode(bytes: Uint8Array): string {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}

export function encode(text: string): Uint8Array {
  if (text.isWellFormed()) return encoder.encode(text);
  const bytes = new Uint8Array(text.length * 3);
  let length = 0;
  // With the `u` flag the class matches lone surrogates only, never half of a pair.
  text.split(/([\udc80-\udcff]+)/u).forEach((part, index) => {
    if (index % 2 === 0) length += encoder.encodeInto(part, bytes.subarray(length)).written;
    else for (let i = 0; i < part.length; i++) bytes[length++] = part.charCodeAt(i) - ESCAPED_BYTE;
  });
  return bytes.subarray(0, length);
}

/** For formats that must be Unicode: shows each byte that was not UTF-8 as Latin-1. */
export function toUnicode(text: string): string {
  if (text.isWellFormed()) return text;
  return text
    .replace(/[\udc80-\udcff]/gu, (byte) => String.fromCharCode(byte.charCodeAt(0) - ESCAPED_BYTE))
    .toWellFormed();
}

/** Decodes a stream whose chunks may end in the middle of a character. */
export class StreamDecoder {
  #held: Uint8Array = new Uint8Array(0);

  push(chunk: Uint8Array): string {
    let bytes = chunk;
    if (this.#held.length > 0) {
      bytes = new Uint8Array(this.#held.length + chunk.length);
      bytes.set(this.#held);
      bytes.set(chunk, this.#held.length);
    }
    const end = endOfWholeCharacters(bytes);
    this.#held = bytes.slice(end);
    return decode(bytes.subarray(0, end));
  }

  flush(): string {
    const rest = decode(this.#held);
    this.#held = new Uint8Array(0);
    return rest;
  }
}

function endOfWholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte >= 0x80 && byte < 0xc0) continue;
    return sequenceLength(byte) > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

function sequenceLength(lead: number): number {
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The length of the valid UTF-8 sequence at `at`, or 0. */
function validLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] ?? 0;
  const length = sequenceLength(lead);
  for (let i = 1; i < length; i++) {
    // The second byte's range is narrower where it would allow overlong forms or surrogates.
    const low = i > 1 ? 0x80 : lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const high = i > 1 ? 0xbf : lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    const byte = bytes[at + i] ?? -1;
    if (byte < low || byte > high) return 0;
  }
  return length;
}

function decodeMixed(bytes: Uint8Array): string {
  const parts: string[] = [];
  let runStart = 0;
  for (let at = 0; at < bytes.length;) {
    const length = validLength(bytes, at);
    if (length > 0) {
      at += length;
      continue;
    }
    if (at > runStart) parts.push(strictDecoder.decode(bytes.subarray(runStart, at)));
    parts.push(String.fromCharCode(ESCAPED_BYTE + (bytes[at] ?? 0)));
    runStart = ++at;
  }
  parts.push(strictDecoder.decode(bytes.subarray(runStart)));
  return parts.join("");
}
