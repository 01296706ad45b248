import { type Code, linesOf, Mark, type Piece, print, type Surroundings } from "./code.ts";
import { pieceOf } from "./faults.ts";
import type { Site, Suite } from "./suite.ts";

export const TEST_FILE = "generated.bats";
const HELPER = "helper.bash";
const SUITE_FILE = "setup_suite.bash";

/** A trace that is true. Each frame has the places, as `file:line`, that may stand for it. */
export interface TrueTrace {
  readonly frames: readonly (readonly string[])[];
  readonly exact: boolean;
}

export interface Rendered {
  readonly files: Readonly<Record<string, string>>;
  /** For each probe. */
  readonly traces: readonly (readonly TrueTrace[])[];
}

class Folder implements Surroundings {
  readonly files = new Map<string, Code>();
  readonly definitions: Record<"above" | "below" | "helper", Code[number][]> = {
    above: [],
    below: [],
    helper: [],
  };
  #names = 0;

  name(stem: string): string {
    return `${stem}${++this.#names}`;
  }

  define(where: "above" | "below" | "helper", code: Code): void {
    this.definitions[where].push(...code);
  }

  file(name: string, code: Code): string {
    this.files.set(name, code);
    return `"$here/${name}"`;
  }
}

export function render(suite: Suite): Rendered {
  const folder = new Folder();
  const placed = suite.probes.map(({ fault, contexts, site }, at) => ({
    title: `t${at + 1}`,
    site,
    piece: contexts.reduce((inner, { wrap }) => wrap(inner, folder), pieceOf(fault)),
  }));
  const tests = placed.flatMap(({ title, site, piece }) => [
    `@test "${title}" {`,
    site === "test" ? piece.code : ["echo body"],
    "}",
  ]);
  const hook = (name: Site | "bats::on_failure"): Code => {
    const own = placed.filter(({ site }) => site === name);
    const passing = suite.hooks.some((each) => each === name) ? [`echo ${name} >&2`] : [];
    const body = [...passing, ...placed.length > 1 ? byTitle(own) : own[0]?.piece.code ?? []];
    return body.length > 0 ? [`${name}() {`, body, "}"] : [];
  };
  const options = suite.options.map(({ line }) => line(folder));
  const { above, below, helper } = folder.definitions;
  if (helper.length > 0) folder.file(HELPER, helper);
  const preamble = (here: string): Code => [
    "bats_require_minimum_version 1.5.0",
    `here=${here} n=1 row=(a); readonly fixed`,
    ...helper.length > 0 ? [`load "$here/helper"`] : [],
    ...options,
    ...above,
  ];
  const suiteHooks = [...hook("setup_suite"), ...hook("teardown_suite")];
  const fileHooks =
    (["setup_file", "teardown_file", "setup", "teardown", "bats::on_failure"] as const)
      .flatMap(hook);
  if (suiteHooks.length > 0) {
    const required = hook("setup_suite").length > 0 ? [] : ["setup_suite() { :; }"];
    const start = preamble("${BASH_SOURCE%/*}");
    folder.file(SUITE_FILE, [...start, ...required, ...suiteHooks, ...below]);
    folder.file(TEST_FILE, [...fileHooks, ...tests]);
  } else {
    const topLevel = placed.flatMap(({ site, piece }) => site === "top level" ? piece.code : []);
    const start = preamble("$BATS_TEST_DIRNAME");
    folder.file(TEST_FILE, [...start, ...fileHooks, ...tests, ...below, ...topLevel]);
  }

  const places = placesIn(folder.files);
  return {
    files: Object.fromEntries([...folder.files].map(([name, code]) => [name, print(code)])),
    traces: placed.map(({ piece }) =>
      piece.trails.map(({ frames, exact }) => ({
        frames: frames.map((frame) => frame.flatMap((mark) => places.get(mark) ?? [])),
        exact,
      }))
    ),
  };
}

/** The body of a hook that does something else for each test. */
function byTitle(parts: readonly { title: string; piece: Piece }[]): Code {
  if (parts.length === 0) return [];
  const branches = parts.flatMap(({ title, piece }) => [`${title})`, piece.code, [";;"]]);
  return ["case $BATS_TEST_DESCRIPTION in", ...branches, "esac"];
}

function placesIn(files: ReadonlyMap<string, Code>): Map<Mark, string> {
  const places = new Map<Mark, string>();
  for (const [name, code] of files) {
    linesOf(code).forEach((line, at) => {
      if (line instanceof Mark) places.set(line, `${name}:${at + 1}`);
    });
  }
  return places;
}
