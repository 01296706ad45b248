// Edits to the text of any shell code.

import { NotApplicable } from "../edit.ts";
import type { Builder } from "./builder.ts";
import type { Resolvable } from "./file_edits.ts";

export function indented(lines: readonly string[]): string[] {
  // A here-document's end must stay at the start of its line.
  return lines.map((line) => line === "END" ? line : `  ${line}`);
}

export function functionText(name: string, body: readonly string[]): string[] {
  return [`${name}() {`, ...indented(body), "}"];
}

/** Adds lines after the first, which is a comment in every generated file. */
function atTop(text: string, added: string): string {
  return text.replace("\n", () => `\n${added}`);
}

export function addFunction(builder: Builder, path: string, name: string, body: string): string {
  const definition = `${functionText(name, [body]).join("\n")}\n`;
  return `${name}() { ${body}; } ${builder.change(path, (text) => atTop(text, definition))}`;
}

export function offerComment(builder: Builder, { resolve }: Resolvable): void {
  builder.offer("code: a comment added", () => {
    const path = resolve();
    const lines = builder.workspace.read(path).split("\n");
    const at = 1 + builder.random.below(builder.random.chance(0.5) ? 1 : lines.length - 1);
    const text = lines.toSpliced(at, 0, `# ${builder.name("remark")}`).join("\n");
    return `after line ${at} ${builder.change(path, () => text)}`;
  });
}

export function offerShadowing(builder: Builder, { resolve }: Resolvable, program: string): void {
  builder.offer(
    "function: shadows a program",
    () => addFunction(builder, resolve(), program, "return 1"),
  );
}

export function offerFunctionEdits(builder: Builder, { resolve }: Resolvable, name: string): void {
  const without = (path: string): { rest: string; definition: string } => {
    const text = builder.workspace.read(path);
    const definition = text.match(new RegExp(`^${name}\\(\\) \\{\\n[^]*?^\\}\\n`, "gm"))?.at(-1);
    if (!definition) throw new NotApplicable();
    return { rest: text.replace(definition, ""), definition };
  };
  builder.offer("function: removed", () => {
    const path = resolve();
    return `${name} ${builder.change(path, () => without(path).rest)}`;
  });
  builder.offer("function: moved", () => {
    const path = resolve();
    const { rest, definition } = without(path);
    const end = builder.random.pick(["top", "bottom"]);
    const text = end === "top" ? atTop(rest, definition) : rest + definition;
    return `${name} to the ${end} ${builder.change(path, () => text)}`;
  });
}
