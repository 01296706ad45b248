// The lines of a script or library that serve one check.

import type { Builder } from "../project/builder.ts";
import type { Check } from "../project/check.ts";
import { indented, offerShadowing } from "../project/code_edits.ts";
import type { Resolvable } from "../project/file_edits.ts";

/** Each runs `lines` once, and never runs `unreached`. All are valid in `sh`. */
const CONSTRUCTS: Record<string, (lines: string[], unreached: string) => string[]> = {
  "plain lines": (lines, unreached) => [`false && ${unreached}`, ...lines],
  "if": (lines, unreached) => ["if true; then", ...indented(lines), "else", `  ${unreached}`, "fi"],
  "else": (
    lines,
    unreached,
  ) => ["if false; then", `  ${unreached}`, "else", ...indented(lines), "fi"],
  "case": (lines, unreached) => [
    "case b in",
    `  a) ${unreached} ;;`,
    "  b)",
    ...indented(indented(lines)),
    "    ;;",
    "esac",
  ],
  "for": (lines, unreached) => [
    `for none in; do ${unreached}; done`,
    "for once in 1; do",
    ...indented(lines),
    "done",
  ],
  "while": (lines, unreached) => [
    "echo 1 | while read -r once; do",
    ...indented([`[ "$once" = 1 ] || { ${unreached}; }`, ...lines]),
    "done",
  ],
  "subshell": (lines, unreached) => ["(", ...indented([...lines, "exit", unreached]), ")"],
};

export interface Body {
  readonly lines: readonly string[];
  readonly expected: readonly string[];
  readonly construct: string;
  /** A word in code that never runs. */
  readonly unreached: string;
  readonly offerEdits: (file: Resolvable) => void;
}

/** It prints a word of its own, and then what the inner check does. */
export function bodyFor(builder: Builder, inner: Check): Body {
  const { random } = builder;
  const [word, unreached] = [builder.name("word"), builder.name("word")];
  const [construct, wrap] = random.pick(Object.entries(CONSTRUCTS));
  const { program, lines } = random.pick([
    { program: "basename", lines: [`basename folder/${word}`] },
    { program: "printf", lines: [`printf '%s\\n' ${word}`] },
    { program: "tr", lines: ["tr -d ' ' <<END", word, "END"] },
  ]);
  return {
    lines: wrap([...lines, inner.code], `echo ${unreached}`),
    expected: [word, ...inner.expected],
    construct,
    unreached,
    offerEdits: (file) => {
      for (const each of [word, word, word, unreached]) {
        builder.offer("code: a line changed", () => builder.replaceWord(file.resolve(), each));
      }
      offerShadowing(builder, file, program);
    },
  };
}
