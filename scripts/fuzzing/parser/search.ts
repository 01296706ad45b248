// Gives generated scripts to `bash -n`, which runs nothing, and those that it accepts to the parser.

import { parse } from "../../../src/bash/parser.ts";
import { functionsIn, listsIn, walk } from "../../../src/bash/walk.ts";
import { type Extent, runBatches } from "../batches.ts";
import type { Bash } from "../programs.ts";
import { Random } from "../random.ts";
import { shortened, shrink } from "../shrink.ts";
import { acceptedAmong } from "./accepted.ts";
import { generateScript } from "./grammar.ts";

const BATCH = 100;

export const MISREADINGS = {
  lost: "scripts after which the parser loses a test",
  misplaced: "scripts in which it puts a statement's end where bash has none",
} as const;

export interface Misreading {
  readonly kind: keyof typeof MISREADINGS;
  readonly script: string;
}

export class ParserSearch {
  scripts = 0;
  valid = 0;
  /** Valid, and read well enough, but with doubts. Such a file only goes without shortcuts. */
  doubted = 0;
  readonly findings: Misreading[] = [];

  constructor(private readonly bash: Bash) {}

  async run(seed: number, extent: Extent): Promise<void> {
    await runBatches(extent, (iteration) => {
      const random = new Random(seed, iteration);
      return { batch: random.several(BATCH, BATCH, () => generateScript(random)), size: BATCH };
    }, async (scripts) => {
      const valid = await this.#validAmong(scripts);
      this.scripts += scripts.length;
      this.valid += valid.length;
      this.doubted += valid.filter((script) => !parse(script).certain).length;
      this.findings.push(...await this.#misreadAmong(valid));
    });
  }

  /** The shortest `most` findings of each kind, each as small as it will go. */
  async *shrunk(most: number): AsyncGenerator<Misreading> {
    for (const [kind, findings] of Map.groupBy(this.findings, ({ kind }) => kind)) {
      const scripts = findings.map(({ script }) => script).sort((a, b) => a.length - b.length);
      for (const script of scripts.slice(0, most)) {
        const smallest = await shrink([...script], shortened, async (characters) => {
          const text = characters.join("");
          if (losesTest(text) !== (kind === "lost")) return false;
          return (await this.#misreadAmong(await this.#validAmong([text]))).length > 0;
        });
        yield { kind, script: smallest.join("") };
      }
    }
  }

  #validAmong(scripts: readonly string[]): Promise<string[]> {
    // Before 5.3, bash takes `${ cmd; }` for an expansion, and rejects it only when it is run.
    const known = scripts.filter((script) => this.bash.version >= 503 || !/\$\{[\s|]/.test(script));
    return acceptedAmong(this.bash, known, (script) => script);
  }

  async #misreadAmong(scripts: readonly string[]): Promise<Misreading[]> {
    const placed = await acceptedAmong(
      this.bash,
      scripts,
      (script) => withEndsMarked(asTests(script)),
    );
    const suspects = scripts.filter((script) => losesTest(script) || !placed.includes(script));
    // Not all that is valid by itself is so as a function's body.
    const misread = await acceptedAmong(
      this.bash,
      suspects,
      (script) => asFunctions(asTests(script)),
    );
    return misread.map((script) => ({ kind: losesTest(script) ? "lost" : "misplaced", script }));
  }
}

/** The script as the body of a test, with another test after it. */
function asTests(script: string): string {
  return `@test first {\n:\n${script}\n\n}\n@test second {\n:\n}\n`;
}

function asFunctions(tests: string): string {
  return tests.replace(/^@test (first|second)/gm, "$1()");
}

function losesTest(script: string): boolean {
  const tests = functionsIn(parse(asTests(script)).body).filter(({ testHeader }) => testHeader);
  return !["first", "second"].every((wanted) => tests.some(({ name }) => name === wanted));
}

/** Adds to the end of every statement, as --strict does to some. */
function withEndsMarked(tests: string): string {
  const { body, certain } = parse(tests);
  const lists = certain ? [body] : [];
  walk(lists.flat(), (command) => void lists.push(...listsIn(command)));
  // The body of `f() ( ... )` is no statement to bash: redirections may follow it.
  const bare = new Set(
    functionsIn(body).flatMap(({ start, body: [first] }) =>
      first && !tests.slice(start, first.start).includes("{") ? [first] : []
    ),
  );
  const ends = lists.flat().filter((statement) => !bare.has(statement)).map(({ end }) => end)
    // Nothing may be added to a `!` or `time` that stands alone.
    .filter((end) => !/(?:!|time|-p|--)$/.test(tests.slice(end - 4, end)));
  return asFunctions(
    ends.sort((a, b) => b - a).reduce(
      (all, end) => `${all.slice(0, end)} || { :; }${all.slice(end)}`,
      tests,
    ),
  );
}
