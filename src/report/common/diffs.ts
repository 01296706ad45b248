// Finds the unified diffs in a failure's output, for the formats that can colour them.

export type DiffRole = "removed" | "added" | "heading" | "context";

/** Text outside any diff has no `role`. */
export interface DiffSegment {
  readonly text: string;
  readonly role?: DiffRole;
}

/** Longer output is not held in memory, and is passed on as it is. */
const MAX_EXAMINED = 1 << 20;

const value = (key: string): string =>
  String.raw`${key}(?: +: [^\n]*\n| \(\d+ lines\):\n(?:(?:  [^\n]*)?\n)*)`;

/** How bats-assert's message ends when a diff of the same two values follows it. */
const VALUES_BEFORE_DIFF = String.raw`(?<=\n)${value("expected")}${value("actual")}` +
  String.raw`((?:hint +: [^\n]*\n)?)--\n+-- diff --\n(?=--- expected\n)`;

/** Takes the output of `tidy`. Two long values that are followed by their diff are left out. */
export function* diffSegmentsOf(pieces: Iterable<string>): Iterable<DiffSegment> {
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
  yield* classifyLines(held.replace(new RegExp(VALUES_BEFORE_DIFF, "g"), "$1").split(/(?<=\n)/));
}

/** Only a hunk's counts tell where it ends: `--` may close the message, or be a removed `-`. */
function* classifyLines(lines: readonly string[]): Iterable<DiffSegment> {
  const left = { removed: 0, added: 0 };
  const startsHeader = (at: number): boolean =>
    ["--- ", "+++ ", "@@ -"].every((start, below) => lines[at + below]?.startsWith(start));
  for (const [at, text] of lines.entries()) {
    const hunk = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/.exec(text);
    if (hunk) {
      [left.removed, left.added] = [Number(hunk[1] ?? 1), Number(hunk[2] ?? 1)];
      yield { text, role: "heading" };
    } else if (text.startsWith("\\ No newline")) {
      yield { text, role: "heading" };
    } else if (left.removed + left.added > 0 && /^[-+ \n]/.test(text)) {
      const role = text[0] === "-" ? "removed" : text[0] === "+" ? "added" : "context";
      if (role !== "added") left.removed--;
      if (role !== "removed") left.added--;
      yield { text, role };
    } else {
      left.removed = left.added = 0;
      yield {
        text,
        role: startsHeader(at) ? "removed" : startsHeader(at - 1) ? "added" : undefined,
      };
    }
  }
}
