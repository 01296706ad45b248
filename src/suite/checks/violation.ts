import type { FreetailCode } from "../../warnings/codes.ts";
import type { Edit } from "../edits.ts";

export interface Violation {
  readonly code: FreetailCode;
  /** Its offset in the file. */
  readonly at: number;
  /** Makes it fail the test, for --strict. */
  readonly edits: readonly Edit[];
}

export function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}
