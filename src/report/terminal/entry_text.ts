// An entry's line and details, as pretty and dots show them.

import { diffSegmentsOf } from "../common/diffs.ts";
import type { ReportEntry } from "../common/entry.ts";
import { frameLines } from "../common/stream.ts";
import { oneLine } from "../common/text.ts";
import { skipDirective } from "../tap/syntax.ts";
import type { Palette } from "./palette.ts";

export interface Headline {
  readonly line: string;
  readonly colour: string;
  /** For the lines below it. */
  readonly commentColour: string;
}

export function describeEntry({ title, verdict }: ReportEntry, palette: Palette): Headline {
  const { reset, failure, failureText, warning, warningText } = palette;
  const name = oneLine(title);
  switch (verdict.outcome) {
    case "passed":
      return { colour: "", commentColour: reset, line: `✓ ${name}` };
    case "skipped": {
      const reason = verdict.reason === "" ? "" : `: ${oneLine(verdict.reason)}`;
      return { colour: "", commentColour: "", line: `- ${name} (skipped${reason})` };
    }
    case "expected-failure":
      return { colour: "", commentColour: "", line: `- ${name} (expected failure)` };
    case "failed": {
      const skip = verdict.skipReason === undefined ? "" : ` ${skipDirective(verdict.skipReason)}`;
      return { colour: failure, commentColour: failureText, line: `✗ ${name}${skip}` };
    }
    case "timed-out":
      return { colour: warning, commentColour: warningText, line: `✗ ${name}` };
  }
}

export function timeoutOf({ verdict }: ReportEntry): string | undefined {
  if (verdict.outcome !== "timed-out") return undefined;
  return verdict.seconds === undefined ? "timeout" : `timeout: ${verdict.seconds}s`;
}

export function indented(
  pieces: Iterable<string>,
  colour: string,
  palette: Palette,
): Iterable<string> {
  return frameLines(pieces, `${colour}   `, palette.reset);
}

/** Like `indented`, but a diff is coloured by side, and replaces the two values that it compares. */
export function* indentedWithDiffs(
  pieces: Iterable<string>,
  colour: string,
  palette: Palette,
): Iterable<string> {
  const { removed, added, faint: heading, reset: context } = palette;
  let lineIsOpen = false;
  for (const { text, role } of diffSegmentsOf(pieces)) {
    const start = `${role ? { removed, added, heading, context }[role] : colour}   `;
    // Plain text comes in pieces that end anywhere, and a line is indented only once.
    for (const piece of frameLines([text], start, palette.reset)) {
      yield lineIsOpen ? piece.slice(start.length) : piece;
      lineIsOpen = !text.endsWith("\n");
    }
  }
}
