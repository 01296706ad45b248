// What can be put around a piece of code, and what that does to the traces that are true of it.

import {
  type Code,
  type Frame,
  Mark,
  type Piece,
  type Surroundings,
  type Trail,
  unmarked,
} from "./code.ts";
import { OPTIONS } from "./options.ts";

type Wrap = (inner: Piece, around: Surroundings) => Piece;

export interface Context {
  readonly name: string;
  readonly wrap: Wrap;
  /** How often it is picked, where 1 is usual. */
  readonly weight?: number;
  readonly since?: number;
}

function naming(frame: Frame, exact: boolean): Trail {
  return { frames: [frame], exact };
}

/** `inner` as the body of a function, or as a file, that `call` runs. */
function calledBy(call: Frame, inner: Piece): Piece {
  const trails = inner.trails.map(({ frames, exact }) => ({ frames: [...frames, call], exact }));
  const escape = inner.escape === "return" ? "status" : inner.escape;
  return { ...inner, code: call, escape, trails: [...trails, naming(call, false)] };
}

/** `inner` in a process of its own, whose status is that of the lines `ends`. */
function inSubshell(inner: Piece, ends: Frame, areEndsExact: boolean): Piece {
  return { ...inner, escape: "status", trails: [...inner.trails, naming(ends, areEndsExact)] };
}

/** Lines around the piece that change nothing of its trace. */
function block(name: string, before: Code, after: Code, weight?: number): Context {
  return { name, weight, wrap: (inner) => ({ ...inner, code: [...before, inner.code, ...after] }) };
}

/** Lines beside the piece that change nothing of its trace. */
function beside(name: string, arrange: (inner: Piece) => Code, weight?: number): Context {
  return { name, weight, wrap: (inner) => ({ ...inner, code: arrange(inner) }) };
}

/** Errexit may be off in a substitution, so there the outer command is as right as the inner. */
function subshell(name: string, opening: string, closing: string, areEndsExact = false): Context {
  return {
    name,
    wrap(inner) {
      const [first, last] = [new Mark(opening), new Mark(closing)];
      return inSubshell({ ...inner, code: [first, inner.code, last] }, [first, last], areEndsExact);
    },
  };
}

function defined(inner: Piece, around: Surroundings, where: "above" | "below" | "helper"): string {
  const name = around.name("check");
  around.define(where, [`${name}() {`, inner.code, "}"]);
  return name;
}

/** A function, called by the lines of `template`, which has NAME for its name. */
function call(name: string, template: string, where: "above" | "below" | "helper"): Context {
  return {
    name,
    weight: template === "NAME" ? 3 : 1,
    wrap(inner, around) {
      const lines = template.replaceAll("NAME", defined(inner, around, where)).split("\n");
      return calledBy(lines.map((line) => new Mark(line)), inner);
    },
  };
}

/** A function whose status is tested, so that what fails is the line that handles it. */
function handled(
  name: string,
  escape: Piece["escape"],
  arrange: (callee: string) => { code: Code; call: Mark; handler: Mark },
  isSubshell = false,
): Context {
  return {
    name,
    wrap(inner, around) {
      const { code, call, handler } = arrange(defined(inner, around, "above"));
      const called = { ...calledBy([call], inner), code };
      const trail = naming([handler], true);
      if (isSubshell || called.escape === "status") return { ...called, escape, trails: [trail] };
      return called.escape === "exit" ? called : { ...called, trails: [...called.trails, trail] };
    },
  };
}

function neverRun(code: Code): Code {
  return ["if false; then", unmarked(code), "fi"];
}

function oneLine(text: string): { code: Code; call: Mark; handler: Mark } {
  const line = new Mark(text);
  return { code: [line], call: line, handler: line };
}

const BLOCKS: readonly Context[] = [
  block("if", ["if true; then"], ["fi"]),
  block("else", ["if false; then", ["echo never"], "else"], ["fi"]),
  block("case", ["case a in", "b) false ;;", "a)"], [[";;"], "esac"]),
  block("for", ["for word in a b; do"], ["done"]),
  block("arithmetic for", ["for ((turn = 0; turn < 1; turn++)); do"], ["done"]),
  block("while read", ["while read -r word; do"], ["done <<<a"]),
  block("group", ["{"], ["}"]),
  block("redirected group", ["{"], ["} 2>/dev/null"]),
  block("after &&", ["true && {"], ["}"]),
  block("after ||", ["false || {"], ["}"]),
];

const NEIGHBOURS: readonly Context[] = [
  beside("a command before", ({ code }) => ["echo before", ...code], 4),
  beside("a command after", ({ code }) => [...code, "echo after"], 8),
  beside("a handled failure before", ({ code }) => ["false || true", "run false", ...code]),
  beside(
    "a failed subshell before",
    ({ code }) => ['echo "$(false)"', "false | true || :", ...code],
  ),
  beside("an equal command after", ({ code }) => [...code, ...neverRun(code)]),
  {
    name: "an equal command before",
    weight: 3,
    wrap(inner) {
      const { code, dependsOnN } = inner;
      const passing = dependsOnN ? ["n=0", ...unmarked(code), "n=1"] : neverRun(code);
      return { ...inner, code: [...passing, ...code], dependsOnN: false };
    },
  },
  // It takes bats a second or two.
  beside("a hot loop before", ({ code }) => ["for _ in {1..2500}; do :; done", ...code], 0.1),
];

const SUBSHELLS: readonly Context[] = [
  subshell("subshell", "(", ")"),
  subshell("pipeline into a loop", "echo a | while read -r word; do", "done"),
  subshell("pipeline into a group", "true | {", "}"),
  subshell("start of a pipeline", "{", "} | cat"),
  subshell("substitution", "value=$(", ")", true),
  subshell("substitution in an argument", 'echo "$(', ')"', true),
  subshell("background job", "{", "} & wait $!", true),
];

const CALLS: readonly Context[] = [
  call("function", "NAME", "above"),
  call("function below the tests", "NAME", "below"),
  call("function in a helper", "NAME", "helper"),
  call("call through a variable", 'callee=NAME; "$callee"', "helper"),
  call("call by eval", "eval NAME", "above"),
  call("call with an assignment and a redirection", "value=1 NAME </dev/null", "above"),
  call("call of several lines", "NAME first \\\n  second", "helper"),
  call("call after &&", "true && NAME", "helper"),
  call("call before &&", "NAME && true", "above"),
  handled("call || return", "return", (callee) => oneLine(`${callee} || return 1`)),
  handled("call || exit", "exit", (callee) => oneLine(`${callee} || exit 1`)),
  handled("call under run -0", "status", (callee) => oneLine(`run -0 ${callee}`), true),
  handled("call as a condition", "status", (callee) => {
    const [call, handler] = [new Mark(`if ! ${callee}; then`), new Mark("false")];
    return { code: [call, [handler], "fi"], call, handler };
  }),
  handled("call under run", "status", (callee) => {
    const [call, handler] = [new Mark(`run ${callee}`), new Mark('[ "$status" -eq 0 ]')];
    return { code: [call, handler], call, handler };
  }, true),
  {
    name: "function defined in place",
    wrap(inner, around) {
      const call = new Mark(around.name("check"));
      const code = [`function ${call.text} {`, inner.code, "}", call];
      return { ...calledBy([call], inner), code };
    },
  },
  {
    name: "function that is a subshell",
    wrap(inner, around) {
      const call = new Mark(around.name("check"));
      const [first, last] = [new Mark(`${call.text}() (`), new Mark(")")];
      around.define("helper", [first, inner.code, last]);
      return calledBy([call], inSubshell(inner, [first, last], false));
    },
  },
  {
    name: "function with an equal one that never runs",
    wrap(inner, around) {
      const twin = defined({ ...inner, code: unmarked(inner.code) }, around, "helper");
      return calledBy(
        [new Mark(`${defined(inner, around, "helper")} && { true || ${twin}; }`)],
        inner,
      );
    },
  },
  {
    name: "recursion",
    wrap(inner, around) {
      const name = around.name("descend");
      const again = new Mark(`${name} $(($1 - 1))`);
      const body = ['if [ "$1" -gt 0 ]; then', [again], "else", inner.code, "fi"];
      around.define("above", [`${name}() {`, body, "}"]);
      return calledBy([new Mark(`${name} 2`)], calledBy([again], calledBy([again], inner)));
    },
  },
  {
    name: 'call through "$@"',
    wrap(inner, around) {
      const passing = calledBy([new Mark('"$@"')], inner);
      const line = `${defined(passing, around, "helper")} ${defined(inner, around, "above")}`;
      return calledBy([new Mark(line)], passing);
    },
  },
];

const FILES: readonly Context[] = [
  {
    name: "sourced file",
    weight: 2,
    wrap(inner, around) {
      const path = around.file(`${around.name("script")}.sh`, inner.code);
      return calledBy([new Mark(`source ${path}`)], inner);
    },
  },
  {
    name: "loaded file",
    weight: 2,
    wrap(inner, around) {
      const name = around.name("loaded");
      around.file(`${name}.bash`, inner.code);
      const loaded = calledBy([new Mark(`load "$here/${name}"`)], inner);
      // `load` exits if the file fails.
      return { ...loaded, escape: loaded.escape === "status" ? "exit" : loaded.escape };
    },
  },
];

export const CONTEXTS: readonly Context[] = [
  ...BLOCKS,
  ...NEIGHBOURS,
  ...SUBSHELLS,
  ...CALLS,
  ...FILES,
  ...OPTIONS.map(({ name, line, since }): Context => ({
    name,
    since,
    weight: 0.5,
    wrap: (inner, around) => ({ ...inner, code: [line(around), ...inner.code] }),
  })),
];
