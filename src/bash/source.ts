import { attempt, UserError } from "../errors.ts";
import { decodeSaved } from "../text/saved_text.ts";
import { LineIndex } from "../text/line_index.ts";
import { parse } from "./parser.ts";
import { NestedTooDeeply } from "./scanner.ts";
import type { Script } from "./syntax.ts";

const MAX_MEGABYTES = 32;

/** A shell script on disk, decoded and parsed. */
export interface Source extends Script {
  readonly path: string;
  readonly lines: LineIndex;
}

export function readSource(path: string): Source {
  if (attempt(`read ${path}`, () => Deno.statSync(path)).size > MAX_MEGABYTES * 2 ** 20) {
    throw new UserError(`Error: ${path} is larger than the limit of ${MAX_MEGABYTES} MB`);
  }
  const text = decodeSaved(attempt(`read ${path}`, () => Deno.readFileSync(path)));
  if (text === undefined) {
    throw new UserError(`Error: ${path} is a binary file, or UTF-16 without a byte-order mark`);
  }
  return sourceOf(path, text);
}

export function sourceOf(path: string, text: string): Source {
  const lines = new LineIndex(text);
  try {
    return { ...parse(text), path, lines };
  } catch (error) {
    if (!(error instanceof NestedTooDeeply)) throw error;
    throw new UserError(`Error: ${path}, line ${lines.numberAt(error.offset)}: ${error.message}`);
  }
}
