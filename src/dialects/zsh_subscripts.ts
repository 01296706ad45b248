// zsh arrays count from 1, and the option that changes this would affect the code under test. So
// the subscripts of the arrays that `run` fills are rewritten instead.

import type { Source } from "../bash/source.ts";
import type { Span } from "../bash/syntax.ts";
import { walk } from "../bash/walk.ts";
import type { Edit } from "../suite/edits.ts";

const ELEMENT = /(\$\{#?(?:stderr_)?lines\[)((?:[^[\]\n]|\[[^[\]\n]*\])+)\]/y;

export function subscriptEdits({ text, body, hereDocuments }: Source): Edit[] {
  if (!text.includes("lines[")) return [];
  const edits = new Map<number, Edit>();
  const scan = ({ start, end }: Span, hasQuotes: boolean): void => {
    let isInDoubleQuotes = false;
    for (let at = start; at < end; at++) {
      if (text[at] === "\\") at++;
      else if (text[at] === '"') isInDoubleQuotes = !isInDoubleQuotes;
      else if (text[at] === "'" && hasQuotes && !isInDoubleQuotes) {
        at = Math.max(at, text.indexOf("'", at + 1));
      } else if (text[at] === "$") {
        const edit = editAt(text, at);
        if (edit) edits.set(at, edit);
      }
    }
  };
  // Scan only the head and redirections of a compound command. The walk visits its body later.
  walk(body, (command) => {
    if (command.kind === "function") return;
    if (!("bodies" in command)) return scan(command, true);
    const inner = [...command.conditions, ...command.bodies].flat();
    scan({ ...command, end: Math.min(command.end, ...inner.map(({ start }) => start)) }, true);
    scan({ ...command, start: Math.max(command.start, ...inner.map(({ end }) => end)) }, true);
  });
  for (const document of hereDocuments) {
    const opening = text.slice(text.lastIndexOf("<<", document.start), document.start);
    if (!/^<<-?[ \t]*\w*['"\\]/.test(opening)) scan(document, false);
  }
  return [...edits.values()];
}

function editAt(text: string, at: number): Edit | undefined {
  ELEMENT.lastIndex = at;
  const [, opening = "", index] = ELEMENT.exec(text) ?? [];
  if (index === undefined || /^[@*]$/.test(index)) return undefined;
  const start = at + opening.length;
  // A negative subscript counts from the end in both shells. A leading `(` would start flags.
  return { start, end: start + index.length, text: `0+(${index})+((${index})>=0)` };
}
