import type { Source } from "../bash/source.ts";
import type { FunctionDefinition, Span } from "../bash/syntax.ts";
import { functionsIn, walk } from "../bash/walk.ts";
import { readTagDirectives, tagsOf } from "./tags.ts";
import { functionNameOf, needsExpansion } from "./test_name.ts";

/** A `@test` block, or a function marked `#@test`, as the scanner sees it. */
export interface Declaration {
  readonly index: number;
  readonly node: FunctionDefinition;
  readonly header: Span;
  readonly line: number;
  readonly functionName: string;
  readonly expands: boolean;
  readonly tags: readonly string[];
  /** It is in a loop or a function, so it declares a test each time it runs. */
  readonly isRepeatable: boolean;
  readonly isInLoop: boolean;
}

export interface TestFile {
  readonly source: Source;
  readonly declarations: readonly Declaration[];
  readonly tagErrors: readonly string[];
}

export function scanTestFile(source: Source, unicode: boolean): TestFile {
  const { directives, errors } = readTagDirectives(source);
  const declarations: Declaration[] = [];
  const tags = tagsOf(functionsIn(source.body).filter(({ testHeader }) => testHeader), directives);
  walk(source.body, (node, enclosing) => {
    if (node.kind !== "function" || !node.testHeader) return;
    const isInLoop = enclosing.some(({ kind }) => kind === "for" || kind === "while");
    declarations.push({
      index: declarations.length,
      node,
      header: node.testHeader,
      line: source.lines.numberAt(node.start),
      functionName: functionNameOf(node.name, unicode),
      expands: needsExpansion(node.name),
      tags: tags.get(node) ?? [],
      isRepeatable: isInLoop || enclosing.some(({ kind }) => kind === "function"),
      isInLoop,
    });
  });
  return { source, declarations, tagErrors: errors };
}
