// Finds the unified diffs in a failure's output, for the formats that can colour them.

export type Side = "removed" | "added" | "heading" | "context";

/** Without a side, it is text outside any diff. */
export interface Passage {
  readonly text: string;
  readonly side?: Side;
}

/** Longer output is not held in memory, and is passed on as it is. */
const MAX_EXAMINED = 1 << 20;

const value = (key: string): string =>
  String.raw`${key}(?: +: [^\n]*\n| \(\d+ lines\):\n(?:(?:  [^\n]*)?\n)*)`;

/** How bats-assert's message ends when a diff of the same two values follows it. */
const VALUES_BEFORE_DIFF = String.raw`(?<=\n)${value("expected")}${value("actual")}` +
  String.raw`((?:hint +: [^\n]*\n)?)--\n+-- diff --\n(?=--- expected\n)`;

/** Takes tidy text. Two long values that are followed by their diff are left out. */
export function* passagesOf(pieces: Iterable<string>): Iterable<Passage> {
  let held: string | undefined = "";
  for (const piece of pieces) {
    if (held !== undefined && held.length + piece.length <= MAX_EXAMINED) held += piece;
    else {
      yield { text: (held ?? "") + piece };
      held = undefined;
    }
  }
  if (!held) return;
  if (!held.includes("\n@@ -")) return yield { text: held };
  yield* bySide(held.replace(new RegExp(VALUES_BEFORE_DIFF, "g"), "$1").split(/(?<=\n)/));
}

/** Only a hunk's counts tell where it ends: `--` may close the message, or be a removed `-`. */
function* bySide(lines: readonly string[]): Iterable<Passage> {
  const left = { removed: 0, added: 0 };
  const startsHeader = (at: number): boolean =>
    ["--- ", "+++ ", "@@ -"].every((start, below) => lines[at + below]?.startsWith(start));
  for (const [at, text] of lines.entries()) {
    const hunk = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/.exec(text);
    if (hunk) {
      [left.removed, left.added] = [Number(hunk[1] ?? 1), Number(hunk[2] ?? 1)];
      yield { text, side: "heading" };
    } else if (text.startsWith("\\ No newline")) {
      yield { text, side: "heading" };
    } else if (left.removed + left.added > 0 && /^[-+ \n]/.test(text)) {
      const side = text[0] === "-" ? "removed" : text[0] === "+" ? "added" : "context";
      if (side !== "added") left.removed--;
      if (side !== "removed") left.added--;
      yield { text, side };
    } else {
      left.removed = left.added = 0;
      yield {
        text,
        side: startsHeader(at) ? "removed" : startsHeader(at - 1) ? "added" : undefined,
      };
    }
  }
}
