// Formats a stack trace as bats does.

import { resolve } from "@std/path";

export interface Style {
  /** BATS_LINE_REFERENCE_FORMAT. */
  readonly format: string;
  /** The quotes around code. */
  readonly open: string;
  readonly close: string;
}

export interface SourceLine {
  readonly path: string;
  readonly line: number;
}

export interface ShownFrame extends SourceLine {
  /** Absent for the test's own function. */
  readonly name?: string;
}

export interface TraceFormat {
  readonly style: Style;
  readonly cwd: string;
  /** Calls the user's bats_format_file_line_reference_custom for each place. */
  readonly custom: (places: readonly SourceLine[]) => string[];
}

export function traceLines(frames: readonly ShownFrame[], options: TraceFormat): string[] {
  const { style } = options;
  const references = style.format === "custom"
    ? options.custom(frames)
    : frames.map((place) => referenceTo(place, options));
  return frames.map(({ name }, index) => {
    const isLast = index === frames.length - 1;
    const isUnnamed = name === undefined || (isLast && name === "source");
    const reference = references[index];
    return (index === 0 ? "(" : " ") +
      (isUnnamed ? "" : `from function ${style.open}${name}${style.close} `) +
      (isLast ? `in test file ${reference})` : `in file ${reference},`);
  });
}

function referenceTo({ path, line }: SourceLine, { style, cwd }: TraceFormat): string {
  if (style.format === "uri") return `file://${resolve(cwd, path)}:${line}`;
  return style.format === "colon" ? `${path}:${line}` : `${path}, line ${line}`;
}
