// A stack trace in bats' words.

import { resolve } from "@std/path";

export interface Style {
  /** BATS_LINE_REFERENCE_FORMAT. */
  readonly format: string;
  /** The quotes around code. */
  readonly open: string;
  readonly close: string;
}

export interface Place {
  readonly path: string;
  readonly line: number;
}

export interface ShownFrame extends Place {
  /** Absent for the test's own function. */
  readonly name?: string;
}

export interface Wording {
  readonly style: Style;
  readonly cwd: string;
  /** Calls the user's bats_format_file_line_reference_custom for each place. */
  readonly custom: (places: readonly Place[]) => string[];
}

export function traceLines(frames: readonly ShownFrame[], wording: Wording): string[] {
  const { style } = wording;
  const references = style.format === "custom"
    ? wording.custom(frames)
    : frames.map((place) => referenceTo(place, wording));
  return frames.map(({ name }, index) => {
    const isLast = index === frames.length - 1;
    const isUnnamed = name === undefined || (isLast && name === "source");
    const reference = references[index];
    return (index === 0 ? "(" : " ") +
      (isUnnamed ? "" : `from function ${style.open}${name}${style.close} `) +
      (isLast ? `in test file ${reference})` : `in file ${reference},`);
  });
}

function referenceTo({ path, line }: Place, { style, cwd }: Wording): string {
  if (style.format === "uri") return `file://${resolve(cwd, path)}:${line}`;
  return style.format === "colon" ? `${path}:${line}` : `${path}, line ${line}`;
}
