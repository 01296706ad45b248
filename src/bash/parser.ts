import { Reader, type Reading } from "./reader.ts";
import type { Script } from "./syntax.ts";
import { functionsIn } from "./walk.ts";

const TEST_LINE =
  /(?<=\n[ \t]*)(?:@test[ \t][^\n]*[ \t]\{|[^\s#][^\n#]*[ \t]\{[ \t]*#[ \t]*@test[ \t]*$)/gm;
/** Each may cost a reading of the rest of the file. */
const MAX_FRESH_STARTS = 20;

/**
 * Parses bash with `@test` blocks. Accepts any text; throws only NestedTooDeeply.
 *
 * What looks wrong is a syntax error, which bash will report, or else our own misreading. So that
 * this cannot lose tests, reading then starts afresh at each test's line that it has passed over.
 */
export function parse(text: string): Script {
  const parts: Reading[] = [];
  for (let from: number | undefined = 0; from !== undefined;) {
    const rest: Reading = new Reader(text, from).read();
    const cut: number | undefined = parts.length < MAX_FRESH_STARTS
      ? firstLostTest(text, from, rest)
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

function firstLostTest(text: string, from: number, reading: Reading): number | undefined {
  const { body, certain, hereDocuments, lostFrom = Infinity } = reading;
  if (certain) return undefined;
  const lineOf = (offset: number): number => text.lastIndexOf("\n", offset);
  const found = new Set(functionsIn(body).map(({ start }) => lineOf(start)));
  const isText = (at: number): boolean =>
    at <= lostFrom && hereDocuments.some(({ start, end }) => start <= at && at < end);
  const headers = new RegExp(TEST_LINE);
  headers.lastIndex = from + 1;
  return text.matchAll(headers).find(({ index }) => !found.has(lineOf(index)) && !isText(index))
    ?.index;
}
