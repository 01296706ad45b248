import { decode } from "./codec.ts";

/** Why `decodeSaved` gave no text. */
export const NOT_TEXT =
  "this is a binary file, or UTF-16 with no byte-order mark. Save it as UTF-8.";

/**
 * The text of a file however an editor saved it: with a byte-order mark, in UTF-16, or with CRLF
 * or CR line ends. Undefined if the file is binary.
 */
export function decodeSaved(bytes: Uint8Array): string | undefined {
  const text = decodeByMark(bytes).replace(/^\ufeff/, "");
  if (text.includes("\0")) return undefined;
  if (!text.includes("\r")) return text;
  // Where LF ends the lines, every CR is dropped, as bats does.
  const unix = text.replaceAll("\r\n", "\n");
  return unix.replaceAll("\r", count(unix, "\r") > count(unix, "\n") ? "\n" : "");
}

/** The first line of decoded text that has one of these bytes where it is no part of UTF-8. */
export function lineOfStrayByte(text: string, bytes = /[\udc80-\udcff]/u): number | undefined {
  const at = text.search(bytes);
  return at < 0 ? undefined : count(text.slice(0, at), "\n") + 1;
}

function decodeByMark(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return decode(bytes);
}

function count(text: string, character: string): number {
  return text.split(character).length - 1;
}
