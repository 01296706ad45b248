import { type Part, TOP_LEVEL } from "./outline.ts";
import type { Script, Step } from "./script.ts";

const PRINTS_ALL_FUNCTIONS = /(?<![-\w$])(?:set|declare|typeset) *[|>)`]/;
const PRINTS_FUNCTIONS =
  /(?<![-\w$./{])(?:(?:declare|typeset|export)(?: +[-+]\w+)* +-\w*f\w*|(?:command +-V|type(?! +-\w*[tpP]))(?= ))([^\n;|)`]*)/g;
const HANDLER = /(?<![-\w$])trap +(?:-- +)?('[^']*'|"(?:[^"\\]|\\.)*"|\S+)/gs;
const NAME = /[\w:.+-]+/g;

/** The parts of its scripts that one test has entered, or may have. */
export class EnteredParts {
  readonly #parts: ReadonlyMap<Script, Set<Part>>;

  constructor(scripts: readonly Script[]) {
    this.#parts = new Map(
      scripts.map((script) => [script, new Set(script.parts.filter(({ id }) => id === TOP_LEVEL))]),
    );
  }

  get code(): string {
    return codeOf([...this.#parts.values()].flatMap((parts) => [...parts]));
  }

  get ids(): [path: string, ids: string[]][] {
    return [...this.#parts].map((
      [{ source }, parts],
    ) => [source.path, [...parts].map(({ id }) => id)]);
  }

  /** `script` is where bash says that the steps are. */
  follow(steps: readonly Step[], script?: Script): void {
    const placeless = new Set<string>();
    for (const step of steps) {
      if (script) this.#add(script, script.partsAt(step));
      const isTopLevel = script && ["main", "source"].includes(step.functionName);
      if (!isTopLevel && !script?.places(step)) placeless.add(step.functionName);
    }
    // A function that was exported or copied runs with no line to tell its branches by.
    for (const name of placeless) this.#addFunction(name);
  }

  /** A library that takes a function's text never takes a test's. */
  addAll({ withTests }: { withTests: boolean }): void {
    for (const script of this.#parts.keys()) {
      this.#add(script, script.parts.filter(({ id }) => withTests || !id.includes("/@")));
    }
  }

  /**
   * Adds the functions whose text the code may print, to be compared or run where no probe is. And
   * the handlers of traps: one that interrupts the probe itself runs unseen. With each come those
   * that it names.
   */
  addUnseen(): void {
    const { code } = this;
    const shown = [...code.matchAll(PRINTS_FUNCTIONS)].map(([, rest = ""]) => rest)
      .filter((rest) => !/(?<!2)> *\/dev\/null/.test(rest))
      .map((rest) => rest.replace(/\d?[<>&].*|["']/g, "").trim());
    if (PRINTS_ALL_FUNCTIONS.test(code) || shown.some((list) => /^$|[$\\]/.test(list))) {
      return this.addAll({ withTests: true });
    }
    const handlers = [...code.matchAll(HANDLER)].map(([, handler]) => handler);
    const names = new Set([...shown, ...handlers].join(" ").match(NAME));
    for (const name of names) {
      for (const called of codeOf(this.#addFunction(name)).match(NAME) ?? []) names.add(called);
    }
  }

  #addFunction(name: string): Part[] {
    return [...this.#parts.keys()].flatMap((script) =>
      this.#add(script, script.partsOfFunction(name))
    );
  }

  /** Those around a part come with it. */
  #add(script: Script, parts: readonly Part[]): readonly Part[] {
    const known = this.#parts.get(script);
    for (const innermost of parts) {
      let part: Part | undefined = innermost;
      for (; part && !known?.has(part); part = part.parent) known?.add(part);
    }
    return parts;
  }
}

function codeOf(parts: readonly Part[]): string {
  return parts.map(({ code }) => code).join("\n");
}
