import { stripAnsiCode } from "@std/fmt/colors";

/** Keeps a name or a reason on one line, whatever it holds. */
export function oneLine(text: string): string {
  return text.replace(/[\n\r\u2028\u2029]/g, escapeCharacter);
}

/** Writes a character as bash's `$'...'` would take it. */
export function escapeCharacter(character: string): string {
  if (character === "\n") return "\\n";
  if (character === "\r") return "\\r";
  const code = character.charCodeAt(0);
  const [letter, digits] = code < 0x80 ? ["x", 2] : ["u", 4];
  return `\\${letter}${code.toString(16).padStart(digits, "0")}`;
}

/** Drops colours and other cursor controls, which mean nothing outside a terminal. */
export function withoutEscapes(text: string): string {
  // deno-lint-ignore no-control-regex
  return text.replace(/\x1b\[[0-9;]*[a-zA-Z]/g, "");
}

/** The lines of a `text` event, without their newlines. */
export function linesOf(text: string): string[] {
  return text.replaceAll("\0", "").split("\n").slice(0, -1);
}

/** What follows the `# ` of a comment written to FD 3; undefined for any other line. */
export function commentIn(line: string): string | undefined {
  return line === "#" || line.startsWith("# ") ? line.slice(2) : undefined;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The path from `folder` if the file is below it, and otherwise the whole path. */
export function pathWithin(folder: string, file: string): string {
  const prefix = folder.endsWith("/") ? folder : `${folder}/`;
  return file.startsWith(prefix) ? file.slice(prefix.length) : file;
}

/** One line with nothing in it that a terminal would act on. */
export function plainLine(text: string): string {
  // deno-lint-ignore no-control-regex
  return stripAnsiCode(text).replace(/[\0-\x1f\x7f-\x9f\u2028\u2029]/g, escapeCharacter);
}
