// Decides when the path of a copy may be shown as that of the real project.

import { anyOf, type Renaming } from "./relocation.ts";

/**
 * The renaming for the one copy that `texts` name. There is none if they also name the real project
 * or another copy, as renaming would then make different paths look the same.
 */
export function safeRenamings(texts: Iterable<string>, copies: readonly Renaming[]): Renaming[] {
  if (copies.length === 0) return [];
  const pattern = new RegExp(anyOf(copies.flatMap(({ from, to }) => [from, to])), "g");
  const named = new Set<string>();
  for (const text of texts) {
    for (const [path] of text.matchAll(pattern)) named.add(path);
    if (named.size > 1) return [];
  }
  return copies.filter(({ from }) => named.has(from));
}

export function renamedText(text: string, renamings: readonly Renaming[]): string {
  return renamings.reduce((each, { from, to }) => each.replaceAll(from, () => to), text);
}

/** For text that is shown as it arrives, where each line has to be decided alone. */
export function linesWithRealPaths(lines: string, copies: readonly Renaming[]): string {
  if (!copies.some(({ from }) => lines.includes(from))) return lines;
  return lines.replace(/[^\n]+/g, (line) => renamedText(line, safeRenamings([line], copies)));
}
