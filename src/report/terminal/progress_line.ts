import type { TestCase } from "../../events.ts";
import { plainLine } from "../common/text.ts";

/** Shows the running test and the count, and leaves the cursor on that line to replace it later. */
export function progressLine(test: TestCase, planned: number, columns: number): string {
  const count = ` ${test.number}/${planned}`;
  // With wrapping off the terminal cuts a long name itself, and it knows each character's width.
  const name = `\x1b[?7l\x1b[1G   ${plainLine(test.title)}\x1b[K`;
  return `${name}\x1b[${Math.max(1, columns - count.length)}G${count}\x1b[K\x1b[?7h\x1b[2G`;
}
