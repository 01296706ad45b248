import { quote } from "../text/shell_quote.ts";
import type { Statement } from "../bash/syntax.ts";
import { type Edit, EditedText } from "./edits.ts";
import { loopMarks } from "./loop_marks.ts";
import { mentionsOfTests } from "./mentions.ts";
import type { Declaration, TestFile } from "./test_file.ts";

/** Below this, parsing the other tests costs a shell less than writing it a file of its own. */
const WORTH_SLICING = 2048;

/** Whole lines of the file, from line number `first`. */
interface Block {
  readonly first: number;
  readonly last: number;
  readonly text: string;
}

/** A test file as plain bash, with every line where it was. */
export class Rewrite {
  readonly whole: string;
  readonly #edited: EditedText;
  #slices?: { shared: readonly Block[]; tests: ReadonlyMap<Declaration, Statement> };

  constructor(private readonly file: TestFile, extraEdits: readonly Edit[] = []) {
    const { text } = file.source;
    const headers = file.declarations.map((declaration) => headerEdit(file, declaration));
    this.#edited = new EditedText(text, [...headers, ...extraEdits, ...loopMarks(file.source)]);
    this.whole = this.#edited.slice();
  }

  /** The file without the other tests' bodies, or undefined if the whole must be used. */
  sliceFor(wanted: readonly Declaration[]): string | undefined {
    const { shared, tests } = this.#slices ??= this.#divide();
    if (tests.size === 0) return undefined;
    const own = wanted.flatMap((declaration) => tests.get(declaration) ?? []);
    const blocks = [...shared, ...own.map(({ start, end }) => this.#block(start, end))];
    let text = "";
    let line = 1;
    for (const block of blocks.sort((a, b) => a.first - b.first)) {
      text += "\n".repeat(block.first - line) + block.text;
      line = block.last;
    }
    // The file's status is that of its last command, which a missing test would have made 0.
    return `${text}\n${this.#endsWithTest(tests) ? "((1))\n" : ""}`;
  }

  #endsWithTest(tests: ReadonlyMap<Declaration, Statement>): boolean {
    const last = this.file.declarations.at(-1);
    return last !== undefined && tests.get(last) === this.file.source.body.at(-1);
  }

  #divide(): { shared: Block[]; tests: Map<Declaration, Statement> } {
    const { text } = this.file.source;
    const tests = this.#removableTests();
    const shared: Block[] = [];
    let from = 0;
    for (const { start, end } of [...tests.values(), { start: text.length, end: text.length }]) {
      const between = text.slice(from, start);
      if (/^[ \t]*[^ \t\n#]/m.test(between)) {
        // Up to, but not including, the line on which the next test starts.
        const lineEnd = start === text.length ? start : text.lastIndexOf("\n", start);
        shared.push(this.#block(from, lineEnd));
      }
      from = Math.min(text.length, endOfLine(text, end) + 1);
    }
    return { shared, tests };
  }

  /** Top-level tests that have their lines to themselves, and that nothing else can mention. */
  #removableTests(): Map<Declaration, Statement> {
    const { source, declarations } = this.file;
    const { text } = source;
    const removable = new Map<Declaration, Statement>();
    if (!source.certain || text.length < WORTH_SLICING) {
      return removable;
    }
    const isMentioned = mentionsOfTests(source);
    const byStart = new Map(declarations.map((declared) => [declared.node.start, declared]));
    const documentStarts = new Set(source.hereDocuments.map(({ start }) => start));
    for (const statement of source.body) {
      const declaration = byStart.get(statement.start);
      if (!declaration || declaration.node.end !== statement.end) continue;
      const lineEnd = endOfLine(text, statement.end);
      const alone = source.lines.get(declaration.line).trimStart()
        .startsWith(text.slice(statement.start, endOfLine(text, statement.start))) &&
        /^[ \t]*(?:#.*)?$/s.test(text.slice(statement.end, lineEnd));
      const hasEffects = declaration.expands && /`|\$\(|=/.test(declaration.node.name);
      if (
        alone && !hasEffects && !documentStarts.has(lineEnd + 1) &&
        !isMentioned(declaration.functionName)
      ) removable.set(declaration, statement);
    }
    return removable;
  }

  #block(start: number, end: number): Block {
    const { lines } = this.file.source;
    const text = this.#edited.slice(start, end);
    return { first: lines.numberAt(start), last: lines.numberAt(end), text };
  }
}

function endOfLine(text: string, from: number): number {
  const newline = text.indexOf("\n", from);
  return newline < 0 ? text.length : newline;
}

function headerEdit({ source }: TestFile, declaration: Declaration): Edit {
  const { index, node, header, expands, isRepeatable, functionName } = declaration;
  const details = expands ? [quote(node.name), ...isRepeatable ? ["1"] : []] : [];
  // bats allows `@test "name" { }`, where bash wants a command.
  const rest = source.text.slice(header.end, endOfLine(source.text, header.end));
  const filler = rest.trim() === "" ? "" : /^\s*[}#]/.test(rest) ? " builtin :; " : " ";
  const text = `${["__ft_test", index, ...details].join(" ")}; ${functionName}() {${filler}`;
  return { ...header, text };
}
