import type { FoundTest } from "./plan.ts";
import { splitTags } from "./tags.ts";
import type { Declaration, TestFile } from "./test_file.ts";
import { functionNameOf } from "./test_name.ts";

interface LoopIteration {
  readonly iteration: number;
  readonly title: string;
  readonly unicode: boolean;
}

/** A test in a loop is named after each iteration's title, as if that had been written out. */
export function foundDeclared(
  { source }: TestFile,
  declaration: Declaration,
  loop?: LoopIteration,
): FoundTest {
  const name = loop?.title ?? declaration.node.name;
  return {
    file: source.path,
    line: declaration.line,
    lastLine: source.lines.numberAt(declaration.node.end - 1),
    id: loop ? functionNameOf(name, loop.unicode) : declaration.functionName,
    name,
    title: name,
    tags: declaration.tags.toSorted(),
    command: [declaration.functionName],
    declaration,
    iteration: loop?.iteration ?? 0,
  };
}

/** The tests that a file has by its text, as if its top-level code had run straight through. */
export function declaredTestsOf(file: TestFile): FoundTest[] {
  return file.declarations.map((declaration) => foundDeclared(file, declaration));
}

interface Registration {
  readonly id: string;
  readonly name: string;
  readonly title: string;
  /** Each `--tags` value, after a comma. */
  readonly tags: string;
  readonly line: number;
  readonly command: readonly string[];
}

export function foundRegistered({ source }: TestFile, registration: Registration): FoundTest {
  const { id, name, title, tags, line, command } = registration;
  return {
    file: source.path,
    line,
    lastLine: line,
    id,
    name: name || command.join(" "),
    title: title || command.join(" "),
    tags: splitTags(tags).filter(Boolean).sort(),
    command,
    iteration: 0,
  };
}

/** A placeholder test for a file whose tests cannot be listed. */
export function placeholderTestFor({ source }: TestFile, title: string, line: number): FoundTest {
  const place = { file: source.path, line, lastLine: line };
  return { ...place, id: "syntax-error", name: title, title, tags: [], command: [], iteration: 0 };
}

/** Numbers the tests that share a line, as those of a loop do. */
export function withRows(tests: readonly FoundTest[]): FoundTest[] {
  const byLine = Map.groupBy(tests, ({ line }) => line);
  const rows = new Map<number, number>();
  return tests.map((test) => {
    if (byLine.get(test.line)?.length === 1) return test;
    const row = (rows.get(test.line) ?? 0) + 1;
    rows.set(test.line, row);
    return { ...test, row };
  });
}
