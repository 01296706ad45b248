// --strict enforces a helper's checks by redefining its functions after it is loaded. A rewritten
// copy of the file would have a different BASH_SOURCE, and could not find the files beside it.

import type { Source } from "../../bash/source.ts";
import type { FunctionDefinition } from "../../bash/syntax.ts";
import { type Edit, EditedText } from "../edits.ts";
import type { Definition, KnownFunctions } from "./known_functions.ts";

const READS_OWN_PATH = /BASH_SOURCE|\bcaller\b/;
const ALTERS_FUNCTIONS = /\b(?:readonly|declare|typeset|export|unset) +-\w*f/;

/** Whether defining the function a second time, from another file, changes nothing else. */
export function canBeRedefined({ source, node }: Definition, functions: KnownFunctions): boolean {
  const { text, body, hereDocuments, certain } = source;
  const nextLine = text.indexOf("\n", node.end) + 1;
  return certain && functions.named(node.name).length === 1 &&
    body.some(({ start, end }) => start === node.start && end === node.end) &&
    !hereDocuments.some(({ start }) => start === nextLine) &&
    !READS_OWN_PATH.test(text.slice(node.start, node.end)) && !ALTERS_FUNCTIONS.test(text);
}

/** The functions that have these checks, edited, and on the lines that they have in the helper. */
export function overlayOf(
  helper: Source,
  checks: readonly { owner: FunctionDefinition; edits: readonly Edit[] }[],
): string {
  const edited = new EditedText(helper.text, checks.flatMap(({ edits }) => edits));
  const owners = new Set(checks.map(({ owner }) => owner));
  let text = "";
  let line = 1;
  for (const { start, end } of [...owners].sort((a, b) => a.start - b.start)) {
    text += `${"\n".repeat(helper.lines.numberAt(start) - line)}${edited.slice(start, end)}; `;
    line = helper.lines.numberAt(end);
  }
  return `${text}\n`;
}
