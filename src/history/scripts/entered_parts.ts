// Works out which parts of its scripts one test has entered, or may have, from the logged commands.

import { type Part, TOP_LEVEL } from "./outline.ts";
import type { LoggedCommand, OutlinedScript } from "./outlined_script.ts";

/** Under extdebug, `declare -F` gives the line of a function. */
const PRINTS_ALL_FUNCTIONS = /(?<![-\w$])(?:set|declare|typeset) *[|>)`]|extdebug/;
const PRINTS_FUNCTIONS =
  /(?<![-\w$./{])(?:(?:declare|typeset|export)(?: +[-+]\w+)* +-\w*f\w*|(?:command +-V|type(?! +-\w*[tpP]))(?= ))([^\n;|)`]*)/g;
const HANDLER = /(?<![-\w$])trap +(?:-- +)?('[^']*'|"(?:[^"\\]|\\.)*"|\S+)/gs;
const NAME = /[\w:.+-]+/g;

export class EnteredParts {
  readonly #parts: ReadonlyMap<OutlinedScript, Set<Part>>;
  readonly #looseCommands: string[] = [];
  /** Whether the code may take the text of every function, and so also their names. */
  printsAllFunctions = false;

  constructor(scripts: readonly OutlinedScript[]) {
    this.#parts = new Map(
      scripts.map((script) => [script, new Set(script.parts.filter(({ id }) => id === TOP_LEVEL))]),
    );
  }

  get partsCode(): string {
    return codeOf([...this.#parts.values()].flatMap((parts) => [...parts]));
  }

  /** With the commands that were logged in no script that could be read. */
  get code(): string {
    return [this.partsCode, ...this.#looseCommands].join("\n");
  }

  get ids(): [path: string, ids: string[]][] {
    return [...this.#parts].map((
      [{ source }, parts],
    ) => [source.path, [...parts].map(({ id }) => id)]);
  }

  /** `script` is where bash says that the commands are. */
  follow(commands: readonly LoggedCommand[], script?: OutlinedScript): void {
    const unplaced = new Set<string>();
    for (const command of commands) {
      if (script) this.#add(script, script.partsAt(command));
      else this.#looseCommands.push(command.text);
      const isTopLevel = script && ["main", "source"].includes(command.functionName);
      if (!isTopLevel && !script?.contains(command)) unplaced.add(command.functionName);
    }
    // A function that was exported or copied runs with no line to tell its branches by.
    for (const name of unplaced) this.#addFunction(name);
  }

  /** A library that takes a function's text never takes a test's. */
  addAll({ withTests }: { withTests: boolean }): void {
    this.printsAllFunctions = true;
    for (const script of this.#parts.keys()) {
      this.#add(script, script.parts.filter(({ id }) => withTests || !id.includes("/@")));
    }
  }

  /**
   * Adds the functions whose text the code may print, to be compared or run where no probe is. And
   * the handlers of traps: one that interrupts the probe itself is not logged. With each come
   * the functions that it names.
   */
  addUnlogged(): void {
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

  /** The parts around a part are entered with it. */
  #add(script: OutlinedScript, parts: readonly Part[]): readonly Part[] {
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
