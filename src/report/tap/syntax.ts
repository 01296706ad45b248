// Escaping that keeps a test's name and output from being read as TAP.

import type { Verdict } from "../../events.ts";
import type { ReportEntry } from "../common/entry.ts";
import { escapeCharacter, oneLine } from "../common/text.ts";

export const TODO = " # TODO expected failure";

/** Indented lines count too: TAP 14 reads them as a subtest, or as YAML. */
export function looksLikeTap(line: string): boolean {
  return /^\s*(?:(?:not )?ok\b|\d+\.\.\d|pragma\s+[+-])|^\s+---/.test(line) ||
    /^\s*(?:bail out!|tap\s+version\s+\d)/i.test(line);
}

/** Some consumers start a new line at these, and tap-parser loses every result after one. */
export function withoutStrayBreaks(text: string): string {
  return text.replace(/\r(?!\n)|[\u2028\u2029]/g, escapeCharacter);
}

/** The start of an entry's line, up to where a directive would go. */
export function testLine({ number, title, verdict }: ReportEntry): string {
  const status = "failure" in verdict ? "not ok" : "ok";
  // `prove` looks for a directive only at the first `#`, so none may stand before a TODO.
  const name = verdict.outcome === "expected-failure"
    ? oneLine(title).replace(/(?<!\\)(\\*)#/g, escapeHash)
    : escapeDirectives(oneLine(title));
  return `${status} ${number} ${name}`;
}

export function skipDirective(reason: string): string {
  return reason === "" ? "# skip" : `# skip ${oneLine(reason)}`;
}

/** For a test that skipped and then failed. As a real directive it would hide the failure. */
export function skipRemark(verdict: Verdict): string {
  if (verdict.outcome !== "failed" || verdict.skipReason === undefined) return "";
  return ` ${escapeDirectives(skipDirective(verdict.skipReason))}`;
}

function escapeDirectives(text: string): string {
  return text.replace(/(?<!\\)(\\*)#(?=\s*(?:skip|todo))/gi, escapeHash);
}

function escapeHash(match: string, backslashes: string): string {
  return backslashes.length % 2 === 0 ? `\\${match}` : match;
}
