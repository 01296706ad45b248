import { decode } from "./codec.ts";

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

function decodeByMark(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return decode(bytes);
}

function count(text: string, character: string): number {
  return text.split(character).length - 1;
}
