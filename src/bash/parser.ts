import { Reader, type Reading } from "./reader.ts";
import type { Script } from "./syntax.ts";
import { functionsIn } from "./walk.ts";

/** Each may cost a reading of the rest of the file. */
const MAX_FRESH_STARTS = 20;

/**
 * Parses bash with `@test` blocks. Accepts any text; throws only NestedTooDeeply.
 *
 * A quote or here-document that never ends is a syntax error, which bash will report, or else our
 * own misreading. So that this cannot lose tests, reading starts afresh at the next `@test` line.
 */
export function parse(text: string): Script {
  const parts: Reading[] = [];
  for (let from: number | undefined = 0; from !== undefined;) {
    const rest: Reading = new Reader(text, from).read();
    const cut: number | undefined = parts.length < MAX_FRESH_STARTS
      ? firstLostTest(text, rest)
      : undefined;
    parts.push(cut === undefined ? rest : new Reader(text.slice(0, cut), from).read());
    from = cut;
  }
  return {
    text,
    body: parts.flatMap(({ body }) => body),
    comments: parts.flatMap(({ comments }) => comments),
    hereDocuments: parts.flatMap(({ hereDocuments }) => hereDocuments),
    certain: parts.length === 1 && parts.every(({ certain }) => certain),
  };
}

function firstLostTest(text: string, { body, lostFrom }: Reading): number | undefined {
  if (lostFrom === undefined) return undefined;
  const found = new Set(functionsIn(body).map(({ start }) => start));
  const headers = /(?<=\n[ \t]*)@test[ \t][^\n]*[ \t]\{/g;
  headers.lastIndex = lostFrom + 1;
  return text.matchAll(headers).find(({ index }) => !found.has(index))?.index;
}
