// Generated code, in which the lines that a trace may name are known before they have numbers.

/** A line that a trace may name. */
export class Mark {
  constructor(readonly text: string) {}
}

/** Lines of bash. A nested list is indented, but for the lines of a here-document. */
export type Code = readonly (string | Mark | Code)[];

/** One frame of a trace. A command of several lines may be named by any of them. */
export type Frame = readonly Mark[];

/** A trace, innermost frame first. One that is not `exact` names only code around the fault. */
export interface Trail {
  readonly frames: readonly Frame[];
  readonly exact: boolean;
}

/**
 * How a fault leaves the code around it. After some errors in an expansion bash abandons commands
 * up to a point that depends on its version.
 */
export type Escape = "status" | "return" | "exit" | "abandon";

/** Code with one fault, and the traces that are true if that fault fails the test. */
export interface Piece {
  readonly code: Code;
  readonly trails: readonly Trail[];
  readonly escape: Escape;
  /** Whether the fault goes away when `$n` is 0, so that an equal command can pass. */
  readonly dependsOnN: boolean;
}

/** Where a piece puts what is not part of its own lines. */
export interface Surroundings {
  /** A name that is used nowhere else. */
  name(stem: string): string;
  define(where: "above" | "below" | "helper", code: Code): void;
  /** Writes a file beside the test file, and returns its path as a word of bash. */
  file(name: string, code: Code): string;
}

export function linesOf(code: Code): (string | Mark)[] {
  return code.flatMap((part) => isLine(part) ? [part] : linesOf(part));
}

export function textOf(line: string | Mark): string {
  return line instanceof Mark ? line.text : line;
}

/** An equal copy, which no true trace names. */
export function unmarked(code: Code): Code {
  return code.map((part) => isLine(part) ? textOf(part) : unmarked(part));
}

export function print(code: Code, indent = ""): string {
  return code.map((part) => {
    if (!isLine(part)) return print(part, `${indent}  `);
    return `${textOf(part).startsWith("\t") ? "" : indent}${textOf(part)}\n`;
  }).join("");
}

function isLine(part: Code[number]): part is string | Mark {
  return typeof part === "string" || part instanceof Mark;
}
