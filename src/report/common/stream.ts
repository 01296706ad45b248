// A test's output may be larger than memory, and so may one line of it. These work on pieces that
// end anywhere, in time that is linear in the text.

const MAX_HELD_BLANKS = 1 << 16;

/** Output as bats shows it: no NUL, no blanks at the end of a line, and a newline after the last. */
export function* tidy(pieces: Iterable<string>): Iterable<string> {
  let held = "";
  let lineIsOpen = false;
  for (const piece of pieces) {
    const text = held + piece.replaceAll("\0", "");
    if (text === "") continue;
    lineIsOpen = !text.endsWith("\n");
    const cut = Math.max(startOfHeldText(text), text.length - MAX_HELD_BLANKS);
    held = text.slice(cut);
    if (cut > 0) yield trimLines(text.slice(0, cut));
  }
  if (lineIsOpen) yield trimLines(`${held}\n`);
}

/** Trailing blanks and a CR are held back, since only the next piece shows if they end the line. */
function startOfHeldText(text: string): number {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return text[end - 1] === "\r" ? end - 1 : end;
}

function trimLines(text: string): string {
  // The look-behind keeps a long run of blanks from being scanned once for each of them.
  return /[ \t]\n/.test(text) ? text.replace(/(?<![ \t])[ \t]+\n/g, "\n") : text;
}

/** Puts `before` at the start of every line, and `after` behind its newline. */
export function* frameLines(
  pieces: Iterable<string>,
  before: string,
  after = "",
): Iterable<string> {
  let lineIsOpen = false;
  for (const piece of pieces) {
    if (piece === "") continue;
    const start = lineIsOpen ? "" : before;
    lineIsOpen = !piece.endsWith("\n");
    const body = lineIsOpen ? piece : piece.slice(0, -1);
    yield start + body.replaceAll("\n", `\n${after}${before}`) + (lineIsOpen ? "" : `\n${after}`);
  }
}
