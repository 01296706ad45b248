import { Scanner } from "./scanner.ts";
import type { Command, List, NonEmpty, Pipeline, Script, Span, Statement, Word } from "./syntax.ts";
import { readTestHeader } from "./test_header.ts";
import { lastOf } from "./walk.ts";

/** A command before its position and redirections are known. */
type BareCommand<T = Command> = T extends Command
  ? Omit<T, "start" | "end" | "substitutions" | "redirected">
  : never;

const KEYWORD =
  /(?:[{}!]|\[\[|\]\]|if|then|elif|else|fi|while|until|for|select|in|do|done|case|esac|function|time|coproc|@test)(?=(?:\\\n)*(?:[ \t\n;&|()]|[<>](?!\()|$))/y;
const CLOSERS = new Set(["}", "then", "elif", "else", "fi", "do", "done", "esac"]);
const CASE_TERMINATOR = /;;&|;;|;&/y;
const REDIRECTION = /(?:\d*|\{\w+\})(?:<<<|<<-?|<[&>]|>[>&|]|[<>](?!\())|&>>?/y;
const ASSIGNMENT = /^[A-Za-z_]\w*(?:\[.*?\])?\+?=/s;
const EMPTY_PARENTHESES = /[ \t]*\([ \t]*\)/y;
const TEST_COMMENT = /\{[ \t]*#[ \t]*@test[ \t]*(?=\n|$)/y;
const COPROC_NAME =
  /[\w#.:-]+(?=[ \t]*\(|[ \t]+(?:\{|\[\[|if|while|until|for|select|case)[ \t\n(])/y;
const TIME_OPTIONS = /(?:[ \t]+-p(?![^\s;&|<>()]))?(?:[ \t]+--(?![^\s;&|<>()]))?/y;

/** The result of parsing a text from some offset on. */
export interface ParseResult extends Omit<Script, "text"> {
  /** The start of the first statement with an error, if the text ended inside a construct. */
  readonly unclosedFrom?: number;
}

/** Reads bash's grammar, from the words that a Scanner finds. */
export class Reader {
  readonly #scanner: Scanner;

  constructor(text: string, from: number) {
    this.#scanner = new Scanner(text, from, () => this.#list());
  }

  read(): ParseResult {
    const scanner = this.#scanner;
    const lists = [this.#list()];
    while (!scanner.done) {
      scanner.noteError();
      if (!scanner.take(KEYWORD)) scanner.at++;
      lists.push(this.#list());
    }
    const { comments, hereDocuments, firstErrorAt = Infinity, endedEarly } = scanner;
    const body = lists.flat();
    const unclosedFrom = endedEarly
      ? body.findLast(({ start }) => start <= firstErrorAt)?.start
      : undefined;
    return { body, comments, hereDocuments, certain: firstErrorAt === Infinity, unclosedFrom };
  }

  #accept(keyword: string): boolean {
    this.#scanner.skipBlanks();
    if (this.#scanner.peek(KEYWORD) !== keyword) return false;
    this.#scanner.at += keyword.length;
    return true;
  }

  #listUntil(closer: string): List {
    const list = this.#list();
    if (!this.#accept(closer)) this.#scanner.noteError();
    return list;
  }

  #list(): List {
    const scanner = this.#scanner;
    return scanner.nested(() => {
      const statements: Statement[] = [];
      for (;;) {
        scanner.skipBlankLines();
        const statement = this.#statement();
        if (!statement) return compact(statements);
        statements.push(statement);
      }
    });
  }

  #statement(): Statement | undefined {
    const scanner = this.#scanner;
    const pipelines: Pipeline[] = [];
    const operators: ("&&" | "||")[] = [];
    for (;;) {
      const pipeline = this.#pipeline();
      if (!pipeline) {
        if (operators.pop()) scanner.noteError();
        break;
      }
      pipelines.push(pipeline);
      const operator = scanner.take(/&&|\|\|/y) as "&&" | "||" | undefined;
      if (!operator) break;
      operators.push(operator);
      scanner.skipBlankLines();
    }
    if (!isNonEmpty(pipelines)) return undefined;
    const background = scanner.take(/&|;(?![;&])/y) === "&";
    const { start, end } = spanOf(pipelines);
    return { start, end, pipelines: compact(pipelines), operators: compact(operators), background };
  }

  #pipeline(): Pipeline | undefined {
    const scanner = this.#scanner;
    const start = scanner.at;
    let negated = false;
    let prefixEnd = start;
    for (;; prefixEnd = scanner.at) {
      if (this.#accept("!")) negated = !negated;
      else if (this.#accept("time")) scanner.take(TIME_OPTIONS);
      else break;
    }
    const commands: Command[] = [];
    let isComplete = prefixEnd === start;
    for (let command = this.#command(); command; command = this.#command()) {
      commands.push(command);
      isComplete = !scanner.take(/\|&|\|(?!\|)/y);
      if (isComplete) break;
      scanner.skipBlankLines();
    }
    if (!isComplete && commands.length === 0 && scanner.peek(/[\n;&)]|$/y) !== undefined) {
      // `!` and `time` may stand alone.
      const span = { start, end: prefixEnd };
      const empty = { substitutions: NONE, redirected: false, assignments: NONE, words: NONE };
      return { ...span, negated, commands: [{ kind: "simple", ...span, ...empty }] };
    }
    if (!isComplete) scanner.noteError();
    if (!isNonEmpty(commands)) return undefined;
    return { start, end: spanOf(commands).end, negated, commands: compact(commands) };
  }

  #skipCoprocName(): void {
    this.#scanner.skipBlanks();
    if (!this.#scanner.peek(KEYWORD)) this.#scanner.take(COPROC_NAME);
    this.#scanner.skipBlanks();
  }

  /** Reads a command with its redirections, and the blanks after it. */
  #command(): Command | undefined {
    const scanner = this.#scanner;
    if (this.#accept("coproc")) this.#skipCoprocName();
    if (CLOSERS.has(scanner.peek(KEYWORD) ?? "")) return undefined;
    if (scanner.isInBraces && scanner.lookingAt("}")) return undefined;
    const start = scanner.at;
    const outer = scanner.substitutions;
    const substitutions = scanner.substitutions = [];
    const assignments: Word[] = [];
    const words: Word[] = [];
    let bare = this.#compound();
    let end = scanner.at;
    let redirected = false;
    for (;; end = scanner.at) {
      scanner.skipBlanks();
      if (this.#redirection()) {
        redirected = true;
        continue;
      }
      const word = bare ? undefined : scanner.word(words.length === 0);
      if (!word) break;
      if (words.length === 0 && ASSIGNMENT.test(word.text)) assignments.push(word);
      else if (word.start === start && scanner.take(EMPTY_PARENTHESES)) {
        bare = this.#functionBody(start, word.text);
      } else words.push(word);
    }
    scanner.substitutions = outer;
    if (end === start) return undefined;
    if (bare) return { start, end, substitutions: compact(substitutions), redirected, ...bare };
    return {
      kind: "simple",
      start,
      end,
      substitutions: compact(substitutions),
      redirected,
      assignments: compact(assignments),
      words: compact(words),
    };
  }

  #redirection(): boolean {
    const scanner = this.#scanner;
    const operator = scanner.take(REDIRECTION);
    if (!operator) return false;
    scanner.skipBlanks();
    const target = scanner.word();
    if (!target) scanner.noteError();
    else if (/(?<!<)<<-?$/.test(operator)) {
      scanner.queueHereDocument(target, operator.endsWith("-"));
    }
    return true;
  }

  #compound(): BareCommand | undefined {
    const scanner = this.#scanner;
    const start = scanner.at;
    if (scanner.skipArithmetic()) return { kind: "arithmetic" };
    if (scanner.take(/\(/y)) {
      const body = this.#list();
      scanner.expect(")");
      return { kind: "subshell", conditions: [], bodies: [body] };
    }
    switch (scanner.take(KEYWORD)) {
      case "{":
        return { kind: "group", conditions: [], bodies: [this.#listUntil("}")] };
      case "[[":
        return this.#conditional();
      case "if":
        return this.#if();
      case "while":
      case "until":
        return {
          kind: "while",
          conditions: [this.#listUntil("do")],
          bodies: [this.#listUntil("done")],
        };
      case "for":
      case "select":
        return this.#for();
      case "case":
        return this.#case();
      case "function": {
        scanner.skipBlanks();
        const name = scanner.word()?.text ?? "";
        scanner.take(EMPTY_PARENTHESES);
        return this.#functionBody(start, name);
      }
      default:
        scanner.at = start;
        return scanner.peek(KEYWORD) === "@test" ? this.#test() : undefined;
    }
  }

  #test(): BareCommand | undefined {
    const scanner = this.#scanner;
    const start = scanner.at;
    const header = readTestHeader(scanner.text.slice(start, scanner.endOfLine()));
    if (!header) return undefined;
    scanner.at += header.length;
    const testHeader = { start, end: scanner.at };
    return { kind: "function", name: header.name, testHeader, body: this.#listUntil("}") };
  }

  #functionBody(start: number, name: string): BareCommand {
    const scanner = this.#scanner;
    scanner.skipBlankLines();
    const opening = scanner.at;
    if (opening < scanner.endOfLine(start) && scanner.peek(TEST_COMMENT)) {
      const testHeader = { start, end: ++scanner.at };
      return { kind: "function", name, testHeader, body: this.#listUntil("}") };
    }
    if (this.#accept("{")) return { kind: "function", name, body: this.#listUntil("}") };
    const bare = scanner.nested(() => this.#compound());
    if (!bare) {
      scanner.noteError();
      return { kind: "function", name, body: NONE };
    }
    const span = { start: opening, end: scanner.at };
    const command = { ...bare, ...span, substitutions: NONE, redirected: false };
    const pipelines = [{ ...span, negated: false, commands: [command] }] as const;
    return {
      kind: "function",
      name,
      body: [{ ...span, pipelines, operators: NONE, background: false }],
    };
  }

  #conditional(): BareCommand {
    const scanner = this.#scanner;
    for (scanner.skipBlankLines(); !this.#accept("]]"); scanner.skipBlankLines()) {
      const word = scanner.word();
      if (word?.text === "=~") {
        scanner.skipBlanks();
        scanner.skipRegex();
      } else if (!word && !scanner.take(/[&|<>()]/y)) {
        scanner.noteError();
        break;
      }
    }
    return { kind: "conditional" };
  }

  #if(): BareCommand {
    const conditions: List[] = [];
    const bodies: List[] = [];
    do {
      conditions.push(this.#listUntil("then"));
      bodies.push(this.#list());
    } while (this.#accept("elif"));
    if (this.#accept("else")) bodies.push(this.#list());
    if (!this.#accept("fi")) this.#scanner.noteError();
    return { kind: "if", conditions, bodies };
  }

  #for(): BareCommand {
    const scanner = this.#scanner;
    scanner.skipBlanks();
    const start = scanner.at;
    const variable = scanner.skipArithmetic()
      ? /[A-Za-z_]\w*/.exec(scanner.text.slice(start, scanner.at))?.[0]
      : scanner.word()?.text;
    scanner.skipBlankLines();
    if (this.#accept("in")) {
      do scanner.skipBlanks(); while (scanner.word());
    }
    scanner.take(/;/y);
    scanner.skipBlankLines();
    const braced = this.#accept("{");
    if (!braced && !this.#accept("do")) scanner.noteError();
    const bodies = [this.#listUntil(braced ? "}" : "done")];
    return { kind: "for", conditions: [], bodies, variable };
  }

  #case(): BareCommand {
    const scanner = this.#scanner;
    const bodies: List[] = [];
    scanner.skipBlanks();
    scanner.word();
    scanner.skipBlankLines();
    let wellFormed = this.#accept("in");
    for (scanner.skipBlankLines(); wellFormed && !this.#accept("esac"); scanner.skipBlankLines()) {
      scanner.take(/\(/y);
      do scanner.skipBlanks(); while (scanner.word() || scanner.take(/\|/y));
      wellFormed = scanner.take(/\)/y) !== undefined;
      if (wellFormed) bodies.push(this.#list());
      scanner.take(CASE_TERMINATOR);
    }
    if (!wellFormed) scanner.noteError();
    return { kind: "case", conditions: [], bodies };
  }
}

const NONE: readonly never[] = [];

/** Trims spare capacity. V8 gives a pushed array 17 slots, which doubles the size of the trees. */
function compact<T>(items: NonEmpty<T>): NonEmpty<T>;
function compact<T>(items: readonly T[]): readonly T[];
function compact<T>(items: readonly T[]): readonly T[] {
  return items.length === 0 ? NONE : items.slice();
}

function isNonEmpty<T>(items: T[]): items is [T, ...T[]] {
  return items.length > 0;
}

function spanOf(parts: NonEmpty<Span>): Span {
  return { start: parts[0].start, end: lastOf(parts).end };
}
