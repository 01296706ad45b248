import type { TestFile } from "./test_file.ts";

/** Whether these parse depends on `shopt -s extglob` having been run. */
const EXTENDED_GLOB = /[?*+@!]\([^)]/;

/** Whether a file only defines functions and tests, so that running it could show no others. */
export function hasOnlyDefinitions({ source, declarations }: TestFile): boolean {
  const statements = new Map(source.body.map((statement) => [statement.start, statement]));
  return source.certain && !EXTENDED_GLOB.test(source.text) &&
    declarations.every(({ node }) => statements.has(node.start)) &&
    source.body.every(({ pipelines: [first], end, background }) =>
      first?.commands[0]?.kind === "function" && first.commands[0].end === end && !first.negated &&
      !background
    );
}
