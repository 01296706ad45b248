import { endOfHereDocument, type HereDocument, hereDocumentOf } from "./here_document.ts";
import type { List, Span, Word } from "./syntax.ts";

export const MAX_NESTING = 200;

export class NestedTooDeeply extends Error {
  constructor(readonly offset: number) {
    super(`code is nested more than ${MAX_NESTING} levels deep`);
  }
}

const BLANKS = /(?:[ \t]|\\\n)+/y;
const PLAIN_TEXT = /[^ \t\n;&|<>()\\'"`$]+/y;
const SUBSCRIPTED_NAME = /[A-Za-z_]\w*(?=\[)/y;
const ARRAY_OPENING = /^[A-Za-z_]\w*(?:\[.*\])?\+?=(?:\\\n)*$/s;
const BRACE_SUBSTITUTION = /\{[ \t\n|]/y;
const SUBSTITUTION_OPENING = /[$<>]\(|\{\|?/y;
const CONDITIONAL_END = /\]\](?![^ \t\n;&|<>()])/y;

/**
 * Scans bash's words, quotes, comments and here-documents. It never rejects its input: errors are
 * only noted, since bash decides what is valid.
 */
export class Scanner {
  /** The offset of the first parse error. */
  firstErrorAt?: number;
  /** Whether the text ended inside a construct. */
  endedEarly = false;
  /** Inside `${ cmd; }`, whose closing brace needs no blank after it. */
  isInBraces = false;
  readonly comments: Word[] = [];
  readonly hereDocuments: Span[] = [];
  /** Collects the substitutions of the command being read. */
  substitutions: List[] = [];
  #pending: HereDocument[] = [];
  #depth = 0;
  #openSubstitutions = 0;
  /**
   * Where `((` was not arithmetic, or `${ ` not a command substitution. Trying those again would
   * take exponential time when they nest.
   */
  readonly #backtrackedAt = new Set<number>();

  constructor(readonly text: string, public at: number, private readonly readList: () => List) {}

  noteError(): void {
    this.firstErrorAt ??= this.at;
    this.endedEarly ||= this.done;
  }

  get done(): boolean {
    return this.at >= this.text.length;
  }

  lookingAt(prefix: string): boolean {
    return this.text.startsWith(prefix, this.at);
  }

  /** What the sticky `pattern` matches here. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  expect(closer: string): void {
    if (this.lookingAt(closer)) this.at += closer.length;
    else this.noteError();
  }

  nested<T>(read: () => T): T {
    if (++this.#depth > MAX_NESTING) throw new NestedTooDeeply(this.at);
    const result = read();
    this.#depth--;
    return result;
  }

  endOfLine(from: number = this.at): number {
    const newline = this.text.indexOf("\n", from);
    return newline < 0 ? this.text.length : newline;
  }

  /** Skips blanks and a comment, but not the end of the line. */
  skipBlanks(): void {
    this.take(BLANKS);
    if (!this.lookingAt("#")) return;
    const start = this.at;
    this.at = this.endOfLine();
    this.comments.push(this.#wordFrom(start));
  }

  skipBlankLines(): void {
    for (this.skipBlanks(); this.lookingAt("\n"); this.skipBlanks()) {
      this.at++;
      if (this.#pending.length > 0) this.#skipHereDocuments();
    }
  }

  /** Notes that a here-document begins on the next line. */
  queueHereDocument(delimiter: Word, stripsTabs: boolean): void {
    this.#pending.push(hereDocumentOf(delimiter.text, stripsTabs));
  }

  /** Reads a word, if one starts here. `mayAssign` allows for blanks in `array[i + 1]=x`. */
  word(mayAssign = false): Word | undefined {
    const start = this.at;
    if (mayAssign && this.take(SUBSCRIPTED_NAME)) this.#skipBracketed("[", "]");
    while (!this.done) {
      if (this.take(PLAIN_TEXT) || this.#skipQuoted()) continue;
      if (this.lookingAt("<(") || this.lookingAt(">(")) this.#readSubstitution();
      else if (!this.lookingAt("(") || this.at === start) break;
      else if (ARRAY_OPENING.test(this.text.slice(start, this.at))) this.#skipArray();
      else if (this.#opensPatternList()) this.#skipBracketed("(", ")");
      else break;
    }
    return this.at > start ? this.#wordFrom(start) : undefined;
  }

  /** Skips the right side of `=~`, in which `|` and parentheses are part of the word. */
  skipRegex(): void {
    if (this.peek(CONDITIONAL_END)) return;
    for (;;) {
      if (this.lookingAt("(")) this.#skipBracketed("(", ")");
      else if (this.lookingAt("|")) this.at++;
      else if (!this.word()) return;
    }
  }

  /** Skips `(( ... ))`, unless this is a subshell that starts with another. */
  skipArithmetic(): boolean {
    const start = this.at;
    if (!this.lookingAt("((") || this.#backtrackedAt.has(start)) return false;
    const backtrack = this.#checkpoint();
    this.at++;
    this.#skipBracketed("(", ")");
    if (this.take(/\)/y)) return true;
    this.#backtrackedAt.add(start);
    backtrack();
    return false;
  }

  #checkpoint(): () => void {
    const { at, firstErrorAt, endedEarly } = this;
    const pending = [...this.#pending];
    const collected = [this.comments, this.hereDocuments, this.substitutions]
      .map((list) => ({ list, length: list.length }));
    return () => {
      Object.assign(this, { at, firstErrorAt, endedEarly });
      this.#pending = pending;
      for (const { list, length } of collected) list.length = length;
    };
  }

  #wordFrom(start: number): Word {
    return { start, end: this.at, text: this.text.slice(start, this.at) };
  }

  #opensPatternList(): boolean {
    return "?*+@!".includes(this.text.charAt(this.at - 1)) && !this.lookingAt("()");
  }

  /** Skips an escape, a quoted string or an expansion, if one starts here. */
  #skipQuoted(): boolean {
    const first = this.text[this.at];
    if (first === "\\") this.at = Math.min(this.at + 2, this.text.length);
    else if (first === "'") this.#skipString("'", false);
    else if (first === "`") this.#skipString("`", true);
    else if (first === '"') this.nested(() => this.#skipDoubleQuoted());
    else if (this.lookingAt("$'")) {
      this.at++;
      this.#skipString("'", true);
    } else if (first === "$") this.#skipExpansion();
    else return false;
    return true;
  }

  #skipString(quote: string, hasEscapes: boolean): void {
    for (this.at++; !this.done && this.text[this.at] !== quote; this.at++) {
      if (hasEscapes && this.text[this.at] === "\\" && this.at + 1 < this.text.length) this.at++;
    }
    this.expect(quote);
  }

  #skipDoubleQuoted(): void {
    this.at++;
    while (!this.done && this.text[this.at] !== '"') {
      const next = this.text[this.at];
      if (next === "$") this.#skipExpansion();
      else if (next === "\\" || next === "`") this.#skipQuoted();
      else this.at++;
    }
    this.expect('"');
  }

  #skipExpansion(): void {
    if (this.lookingAt("$$")) {
      this.at += 2;
    } else if (this.lookingAt("$(")) {
      this.at++;
      if (this.skipArithmetic()) return;
      this.at--;
      this.#readSubstitution();
    } else {
      this.at++;
      if (this.lookingAt("{")) this.#readBraceSubstitution() || this.#skipBracketed(undefined, "}");
      else if (this.lookingAt("[")) this.#skipBracketed("[", "]");
    }
  }

  /**
   * Reads bash 5.3's `${ cmd; }` and `${| cmd; }`. Older versions see a bad parameter expansion.
   */
  #readBraceSubstitution(): boolean {
    const start = this.at;
    if (!this.peek(BRACE_SUBSTITUTION) || this.#backtrackedAt.has(start)) return false;
    const backtrack = this.#checkpoint();
    const { firstErrorAt, isInBraces } = this;
    Object.assign(this, { firstErrorAt: undefined, isInBraces: true });
    this.#readSubstitution("}");
    const isWellFormed = this.firstErrorAt === undefined;
    Object.assign(this, { firstErrorAt, isInBraces });
    if (isWellFormed) return true;
    this.#backtrackedAt.add(start);
    backtrack();
    return false;
  }

  /** Skips from an opening bracket to its partner. In `${...}` a bare `{` does not nest. */
  #skipBracketed(open: string | undefined, close: string): void {
    this.nested(() => {
      this.at++;
      while (!this.done && this.text[this.at] !== close) {
        if (this.text[this.at] === open) this.#skipBracketed(open, close);
        else if (!this.#skipQuoted()) this.at++;
      }
      this.expect(close);
    });
  }

  #skipArray(): void {
    this.nested(() => {
      this.at++;
      do this.skipBlankLines(); while (this.#skipElement());
      this.expect(")");
    });
  }

  #skipElement(): boolean {
    const hasSubscript = this.lookingAt("[");
    if (hasSubscript) this.#skipBracketed("[", "]");
    return this.word() !== undefined || hasSubscript;
  }

  #readSubstitution(closer = ")"): void {
    this.take(SUBSTITUTION_OPENING);
    // A here-document queued before the substitution starts after it, not inside it.
    const outer = this.#pending;
    this.#pending = [];
    this.#openSubstitutions++;
    const list = this.readList();
    this.#openSubstitutions--;
    this.substitutions.push(list);
    this.#pending = outer.concat(this.#pending);
    this.expect(closer);
  }

  #skipHereDocuments(): void {
    for (const document of this.#pending.splice(0)) {
      const start = this.at;
      const { end, closed } = endOfHereDocument(
        this.text,
        start,
        document,
        this.#openSubstitutions > 0,
      );
      this.at = end;
      if (!closed) this.noteError();
      this.hereDocuments.push({ start, end });
    }
  }
}
