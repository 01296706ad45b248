import { UserError } from "../errors.ts";
import type { CopyEntry } from "./copy_entry.ts";

export const MAX_ENTRIES = 200_000;
const MAX_BYTES = 2e9;

/** A listing stops soon after MAX_ENTRIES, so its size is then only a lower bound. */
export function requireCopiable(entries: readonly CopyEntry[], root: string): void {
  const hasTooMany = entries.length > MAX_ENTRIES;
  if (!hasTooMany && bytesIn(entries) <= MAX_BYTES) return;
  const weigh = (part: readonly CopyEntry[]): number => hasTooMany ? part.length : bytesIn(part);
  const [largest] = [...Map.groupBy(entries, ({ name }) => topOf(name))]
    .sort(([, a], [, b]) => weigh(b) - weigh(a));
  throw new UserError(
    `Error: ${root} is too large for --isolate-project: it has ${hasTooMany ? "at least " : ""}` +
      `${sizeOf(bytesIn(entries), entries.length)}, and the limit is ` +
      `${sizeOf(MAX_BYTES, MAX_ENTRIES)}. Its largest part is ${largest?.[0]}.`,
  );
}

function bytesIn(entries: readonly CopyEntry[]): number {
  return entries.reduce((sum, entry) => sum + (entry.kind === "file" ? entry.size : 0), 0);
}

function topOf(name: string): string {
  return /^\.git-\d/.test(name) ? ".git" : name.split("/")[1] ?? ".";
}

function sizeOf(bytes: number, files: number): string {
  return `${Math.ceil(bytes / 1e6).toLocaleString("en")} MB in ${files.toLocaleString("en")} files`;
}
