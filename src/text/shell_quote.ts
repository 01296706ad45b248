import { encode } from "./codec.ts";

/** Makes one bash word of any text, on one line. */
export function quote(text: string): string {
  if (/^[\w./:@%+,-]+$/.test(text)) return text;
  return `'${text.replaceAll("'", `'\\''`).replaceAll("\n", () => `'$'\\n''`)}'`;
}

export type Variables = Readonly<Record<string, string | number | readonly string[]>>;

export function assignments(variables: Variables): string {
  return Object.entries(variables).map(([name, value]) =>
    `${name}=${typeof value === "object" ? `(${value.map(quote).join(" ")})` : quote(`${value}`)}`
  ).join(" ");
}

/** Control characters and bytes that are not UTF-8, which would not survive a copy from a screen. */
const UNPRINTABLE = /[^ -~\xa0-\udc7f\udd00-\u{10ffff}]/gu;

/** Like `quote`, for a command that the user is to read and paste. */
export function quoteVisibly(text: string): string {
  if (text.search(UNPRINTABLE) < 0) return quote(text);
  const asBytes = (character: string): string =>
    Array.from(encode(character), (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
  return `$'${text.replace(/['\\]/g, "\\$&").replace(UNPRINTABLE, asBytes)}'`;
}
