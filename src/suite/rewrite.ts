import { quote } from "../text/shell_quote.ts";
import { type Edit, EditedText } from "./edits.ts";
import type { Declaration, TestFile } from "./test_file.ts";

export interface RewriteOptions {
  /**
   * Call `__ft_test` for every test, as the gather shell needs. Otherwise only for dynamic ones.
   */
  readonly registersAll?: boolean;
  readonly edits?: readonly Edit[];
}

/** A test file as plain bash, with every line where it was. */
export function rewrite(file: TestFile, { registersAll, edits = [] }: RewriteOptions): string {
  const headers = file.declarations.map((each) => headerEdit(file, each, registersAll));
  return new EditedText(file.source.text, [...headers, ...edits]).slice();
}

function endOfLine(text: string, from: number): number {
  const newline = text.indexOf("\n", from);
  return newline < 0 ? text.length : newline;
}

function headerEdit({ source }: TestFile, declaration: Declaration, announces = false): Edit {
  const { index, node, header, expands, isRepeatable, functionName } = declaration;
  const details = expands ? [quote(node.name), ...isRepeatable ? ["1"] : []] : [];
  // bats allows `@test "name" { }`, where bash wants a command.
  const rest = source.text.slice(header.end, endOfLine(source.text, header.end));
  const filler = rest.trim() === "" ? "" : /^\s*[}#]/.test(rest) ? " builtin :; " : " ";
  const isAnnounced = announces || expands || isRepeatable;
  const call = isAnnounced ? `${["__ft_test", index, ...details].join(" ")}; ` : "";
  return { ...header, text: `${call}${functionName}() {${filler}` };
}
