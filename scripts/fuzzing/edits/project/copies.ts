// Files that one hook or test writes in a shared temporary folder, and that others then use.

import type { Builder } from "./builder.ts";
import { type Check, inherit, type Inherited } from "./check.ts";
import type { Spelling } from "./routes.ts";

const WRITERS = {
  "setup_file": { folder: "BATS_FILE_TMPDIR", hook: "setup_file" },
  "setup_suite": { folder: "BATS_SUITE_TMPDIR", hook: "setup_suite" },
  "the first test of the file": { folder: "BATS_FILE_TMPDIR", hook: undefined },
  "the first test of the suite": { folder: "BATS_SUITE_TMPDIR", hook: undefined },
} as const;
type Writer = keyof typeof WRITERS;

/** `write` gives the command that fills the file named by a shell word. */
function shared(
  builder: Builder,
  source: Inherited,
  writers: readonly Writer[],
  write: (word: string) => string,
): Spelling {
  const sites = source.prerequisites?.map(({ site }) => site) ?? [];
  // A hook cannot use what a later hook prepares, nor a copy that needs BATS_TEST_TMPDIR.
  const isReady = (writer: Writer): boolean => {
    if (!WRITERS[writer].hook) return true;
    if (source.traits.some((trait) => trait.startsWith("copied by the first test"))) return false;
    return writer === "setup_file" ? !sites.includes("setup") : sites.length === 0;
  };
  const writer = builder.random.pick(writers.filter(isReady), (each) => WRITERS[each].hook ? 1 : 2);
  const { folder, hook } = WRITERS[writer];
  const word = `"$${folder}/${builder.name("copy")}"`;
  const inherited = inherit(
    { traits: [`copied by ${writer}`], needsTestEnvironment: true },
    source,
  );
  if (hook) {
    const prerequisites = [{ site: hook, code: write(word) }];
    return { word, ...inherit(inherited, { traits: [], prerequisites }) };
  }
  // The rename keeps a test that runs at the same time from seeing half a file.
  const partial = `"$BATS_TEST_TMPDIR/${builder.name("partial")}"`;
  const preparation = `[ -e ${word} ] || { ${write(partial)}; mv -f ${partial} ${word}; }; `;
  return { word, preparation, ...inherited };
}

export function copyOf(builder: Builder, original: Spelling): Spelling {
  const writers = Object.keys(WRITERS) as Writer[];
  return shared(builder, original, writers, (word) => `cp ${original.word} ${word}`);
}

/** The same check, with its output made once and then read by each test. */
export function cached(builder: Builder, check: Check): Check {
  // A test of another file may have other functions, and so could leave a wrong output behind.
  const writers: Writer[] = ["setup_file", "setup_suite", "the first test of the file"];
  const write = (word: string): string => `{ ${check.code}; } >${word}`;
  const { word, preparation = "", ...inherited } = shared(builder, check, writers, write);
  return { ...inherited, code: `${preparation}cat ${word}`, expected: check.expected };
}
