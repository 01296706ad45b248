export interface HereDocument {
  readonly delimiter: string;
  readonly stripsTabs: boolean;
  /** If not, a backslash joins lines, and so can hide a delimiter. */
  readonly isQuoted: boolean;
}

const QUOTING = /\\(.)|\$'((?:[^'\\]|\\.)*)'|'([^']*)'|\$?"((?:[^"\\]|\\.)*)"/gs;
const LINE = /[^\n]*/y;
const JOINED_LINE = /(?:[^\n\\]+|\\.?)*/sy;

/** `word` is what follows `<<`, as written. */
export function hereDocumentOf(word: string, stripsTabs: boolean): HereDocument {
  const joined = word.replaceAll("\\\n", "");
  const delimiter = joined.replace(
    QUOTING,
    (_, escaped?: string, ansi?: string, single?: string, double?: string) =>
      escaped ?? single ?? double?.replace(/\\([$`"\\])/g, "$1") ?? decodeEscapes(ansi ?? ""),
  );
  return { delimiter, stripsTabs, isQuoted: delimiter !== joined };
}

function decodeEscapes(text: string): string {
  return text.replace(
    /\\(?:x([\da-fA-F]{1,2})|([0-7]{1,3})|([t\\'"?]))/g,
    (_, hex?: string, octal?: string, other?: string) =>
      other?.replace("t", "\t") ?? String.fromCharCode(parseInt(hex ?? octal ?? "", hex ? 16 : 8)),
  );
}

/** Where a here-document ends, and whether that is after a line of its delimiter alone. */
export function endOfHereDocument(
  text: string,
  start: number,
  { delimiter, stripsTabs, isQuoted }: HereDocument,
  isInSubstitution: boolean,
): { end: number; closed: boolean } {
  const pattern = isQuoted ? LINE : JOINED_LINE;
  for (let at = start; at < text.length;) {
    pattern.lastIndex = at;
    const written = pattern.exec(text)?.[0] ?? "";
    const tabs = stripsTabs ? written.search(/[^\t]|$/) : 0;
    const line = written.slice(tabs).replaceAll("\\\n", "");
    // bash lets `EOF)` close both the here-document and the substitution around it.
    const rest = isInSubstitution && line.startsWith(delimiter) ? line.slice(delimiter.length) : "";
    if (/^[ \t]*\)/.test(rest)) return { end: at + tabs + delimiter.length, closed: false };
    at = Math.min(at + written.length + 1, text.length);
    if (line === delimiter) return { end: at, closed: true };
  }
  return { end: text.length, closed: false };
}
