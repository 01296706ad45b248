import type { Output } from "../events.ts";
import { FileTail } from "../system/file_tail.ts";

export const NO_OUTPUT: Output = { chunks: () => [] };

export interface Renaming {
  readonly from: string;
  readonly to: string;
}

/**
 * What a shell printed to the file at `path`, then `epilogue` on lines of its own. As in bats, NUL
 * bytes are dropped, and bash's messages name the test file and not its rewritten copy.
 */
export function outputIn(path: string, renaming: Renaming, epilogue = ""): Output {
  return {
    *chunks(): Generator<string> {
      const tail = new FileTail(path);
      let held = "";
      let endsLine = true;
      for (const piece of tail.read()) {
        const text = (held + piece.replaceAll("\0", "")).split(renaming.from).join(renaming.to);
        const end = text.length - lengthOfPrefixAtEnd(text, renaming.from);
        held = text.slice(end);
        if (end === 0) continue;
        endsLine = text[end - 1] === "\n";
        yield text.slice(0, end);
      }
      held += tail.flush();
      const separator = epilogue && (held || !endsLine) ? "\n" : "";
      if (held || epilogue) yield held + separator + epilogue;
    },
  };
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
