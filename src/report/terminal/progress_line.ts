import type { TestCase } from "../../events.ts";
import { plainLine } from "../common/text.ts";

/** Shows the running test and the count, and leaves the cursor on that line to replace it later. */
export function progressLine(test: TestCase, planned: number, columns: number): string {
  return `${
    spreadLine(`   ${plainLine(test.title)}`, ` ${test.number}/${planned}`, columns)
  }\x1b[2G`;
}

/** One line that never wraps: `right`, which is ASCII, takes the place of the end of a long `left`. */
export function spreadLine(left: string, right: string, columns: number): string {
  // With wrapping off the terminal cuts a long name itself, and it knows each character's width.
  const column = Math.max(1, columns - right.length);
  return `\x1b[?7l\x1b[1G${left}\x1b[K\x1b[${column}G${right}\x1b[K\x1b[?7h`;
}
