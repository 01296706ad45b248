import type { Source } from "../../bash/source.ts";
import { Directives } from "../directives.ts";
import type { Edit } from "../edits.ts";
import type { SilentCheck } from "../silent_checks.ts";
import { overlayOf } from "./overlay.ts";

/** What is done about a test file's silent checks. */
export interface Enforcement {
  /** Edits to the test file. */
  readonly edits: readonly Edit[];
  /** Code to source after each of these helpers. */
  readonly overlays: readonly { readonly helper: string; readonly text: string }[];
  readonly warnings: readonly SilentCheck[];
}

/** A check silenced by a comment in its file gets neither an edit nor a warning. */
export function enforcementOf(
  testFile: Source,
  checks: readonly SilentCheck[],
  isStrict: boolean,
): Enforcement {
  const unsilenced = [...Map.groupBy(checks, ({ source }) => source)].flatMap(([source, own]) => {
    const directives = new Directives(source);
    return own.filter(({ code, line }) => !directives.silences(code, line));
  });
  const isEnforced = ({ edits }: SilentCheck): boolean => isStrict && edits.length > 0;
  const enforced = Map.groupBy(unsilenced.filter(isEnforced), ({ source }) => source);
  return {
    edits: enforced.get(testFile)?.flatMap(({ edits }) => edits) ?? [],
    overlays: [...enforced].filter(([source]) => source !== testFile)
      .map(([source, own]) => ({ helper: source.path, text: overlayOf(source, own) })),
    warnings: unsilenced.filter((check) => !isEnforced(check)),
  };
}
