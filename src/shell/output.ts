import type { Output } from "../events.ts";
import type { Renaming } from "../isolation/relocation.ts";
import { FileTail } from "../system/file_tail.ts";

export const NO_OUTPUT: Output = { chunks: () => [] };

/**
 * What a shell printed to the file at `path`, then `epilogue` on lines of its own. As in bats, NUL
 * bytes are dropped, and bash's messages name the test file and not its rewritten copy.
 */
export function outputIn(path: string, renaming: Renaming, epilogue = ""): Output {
  return {
    *chunks(): Generator<string> {
      let endsLine = true;
      for (const piece of renamedPieces(piecesOf(path), renaming)) {
        endsLine = piece.endsWith("\n");
        yield piece;
      }
      if (epilogue) yield (endsLine ? "" : "\n") + epilogue;
    },
  };
}

export function renamed(output: Output, renamings: readonly Renaming[]): Output {
  return { chunks: () => renamings.reduce(renamedPieces, output.chunks()) };
}

function* piecesOf(path: string): Generator<string> {
  const tail = new FileTail(path);
  for (const piece of tail.read()) yield piece.replaceAll("\0", "");
  yield tail.flush();
}

/** Replaces `from` even where it spans two pieces. Never yields an empty piece. */
function* renamedPieces(pieces: Iterable<string>, { from, to }: Renaming): Iterable<string> {
  let pending = "";
  for (const piece of pieces) {
    const text = (pending + piece).split(from).join(to);
    const end = text.length - lengthOfPrefixAtEnd(text, from);
    pending = text.slice(end);
    if (end > 0) yield text.slice(0, end);
  }
  if (pending) yield pending;
}

export function outputOf(text: string): Output {
  return { chunks: () => text ? [text] : [] };
}

/** How much of the start of `word` the text ends with: the rest may be in the next piece. */
function lengthOfPrefixAtEnd(text: string, word: string): number {
  for (let length = Math.min(word.length - 1, text.length); length > 0; length--) {
    if (text.endsWith(word.slice(0, length))) return length;
  }
  return 0;
}
