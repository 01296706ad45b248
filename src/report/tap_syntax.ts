// What keeps a test's own words from being read as TAP.

import type { Entry } from "./entry.ts";
import { oneLine } from "./text.ts";

export const TODO = " # TODO expected failure";

/** Indented lines count too: TAP 14 reads them as a subtest, or as YAML. */
const TAP_LINE =
  /^\s*(?:(?:not )?ok\b|\d+\.\.\d|[Bb]ail out!|BAIL OUT!|TAP version \d|pragma [+-])|^\s+---/;

export function looksLikeTap(line: string): boolean {
  return TAP_LINE.test(line);
}

/** The start of an entry's line, up to where a directive would go. */
export function testLine({ number, title, verdict }: Entry): string {
  const status = "failure" in verdict ? "not ok" : "ok";
  // `prove` looks for a directive only at the first `#`, so none may stand before a TODO.
  const hashes = verdict.outcome === "expected-failure"
    ? /(?<!\\)(\\*)#/g
    : /(?<!\\)(\\*)#(?=\s*(?:skip|todo))/gi;
  const name = oneLine(title).replace(
    hashes,
    (hash, backslashes: string) => backslashes.length % 2 === 0 ? `\\${hash}` : hash,
  );
  return `${status} ${number} ${name}`;
}

export function skipDirective(reason: string): string {
  return reason === "" ? " # skip" : ` # skip ${oneLine(reason)}`;
}
