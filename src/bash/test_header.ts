export interface TestHeader {
  /** Without the outer quotes. */
  readonly name: string;
  /** How much of the line the header takes, up to and including the brace. */
  readonly length: number;
}

const QUOTED_NAME = /^@test[ \t]+("(?:[^"\\]|\\.)*"|'[^']*')[ \t]+\{(?=[ \t]|$)/s;
const ONE_LINE_TEST = /^@test[ \t]+([^ \t"'{][^"'{]*?)[ \t]+\{(?=[ \t].*[;&][ \t]*\}[ \t]*$)/s;

/** Reads `@test NAME {` at the start of `line`. The name is not a shell word: `@test it's {`. */
export function readTestHeader(line: string): TestHeader | undefined {
  // The body of a one-line test may have braces of its own, so try the plain forms first.
  const plain = QUOTED_NAME.exec(line) ?? ONE_LINE_TEST.exec(line);
  const brace = plain ? plain[0].length - 1 : lastOpeningBrace(line);
  const name = line.slice("@test".length, Math.max(brace, 0)).trim();
  if (name === "") return undefined;
  return { name: name.replace(/^["']/, "").replace(/["']$/, ""), length: brace + 1 };
}

function lastOpeningBrace(line: string): number {
  return Math.max(line.lastIndexOf(" {"), line.lastIndexOf("\t{")) + 1;
}
