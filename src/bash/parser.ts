import { type ParseResult, Reader } from "./reader.ts";
import type { Script } from "./syntax.ts";
import { functionsIn } from "./walk.ts";

const TEST_LINE =
  /(?<=\n[ \t]*)(?:@test[ \t][^\n]*[ \t]\{|[^\s#][^\n#]*[ \t]\{[ \t]*#[ \t]*@test[ \t]*$)/gm;
/** Each restart may parse the rest of the file again. */
const MAX_RESTARTS = 20;

/**
 * Parses bash with `@test` blocks. Accepts any text; throws only NestedTooDeeply.
 *
 * A parse error is either a syntax error, which bash will report, or a gap in this parser. So that
 * no test is lost, parsing restarts at each test header that was skipped.
 */
export function parse(text: string): Script {
  const parts: ParseResult[] = [];
  for (let from: number | undefined = 0; from !== undefined;) {
    const rest: ParseResult = new Reader(text, from).read();
    const cut: number | undefined = parts.length < MAX_RESTARTS
      ? firstSkippedTest(text, from, rest)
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

function firstSkippedTest(text: string, from: number, result: ParseResult): number | undefined {
  const { body, certain, hereDocuments, unclosedFrom = Infinity } = result;
  if (certain) return undefined;
  const lineOf = (offset: number): number => text.lastIndexOf("\n", offset);
  const found = new Set(functionsIn(body).map(({ start }) => lineOf(start)));
  const isText = (at: number): boolean =>
    at <= unclosedFrom && hereDocuments.some(({ start, end }) => start <= at && at < end);
  const headers = new RegExp(TEST_LINE);
  headers.lastIndex = from + 1;
  return text.matchAll(headers).find(({ index }) => !found.has(lineOf(index)) && !isText(index))
    ?.index;
}
