import { readSource, type Source } from "../bash/source.ts";
import type { Command, FunctionDefinition, Span } from "../bash/syntax.ts";
import { functionsIn, walk } from "../bash/walk.ts";
import { openingOf } from "../coverage/probe.ts";
import { UserError } from "../errors.ts";
import { decode } from "../text/codec.ts";
import { digestOf } from "./digest.ts";
import { outlineOf, type Part } from "./outline.ts";

/** By a part's id: the digests of its code and of its line numbers. */
export type PartDigests = Readonly<Record<string, readonly [code: string, lines: string]>>;

/** A command that bash announced. */
export interface Step {
  readonly line: number;
  readonly functionName: string;
  readonly command: string;
}

/** A file of the project that bash has run, and which of its parts a step stands for. */
export class Script {
  readonly parts: readonly Part[];
  readonly #functions: ReadonlyMap<string, readonly FunctionDefinition[]>;
  readonly #entered = new Map<string, readonly Part[]>();
  #openings?: Map<number, Set<string>>;

  /** Undefined for a file that bash may read otherwise than we do. */
  static read(path: string): Script | undefined {
    try {
      const source = readSource(path);
      const isAsSaved = source.text === decode(Deno.readFileSync(path));
      return source.certain && isAsSaved ? new Script(source) : undefined;
    } catch (error) {
      if (error instanceof UserError || error instanceof Deno.errors.NotFound) return undefined;
      throw error;
    }
  }

  constructor(readonly source: Source) {
    this.parts = outlineOf(source);
    this.#functions = Map.groupBy(functionsIn(source.body), ({ name }) => name);
  }

  get digests(): PartDigests {
    return Object.fromEntries(
      this.parts.map(({ id, code, lines }) => [id, [digestOf(code), digestOf(lines.join())]]),
    );
  }

  /** Whether the step is where this file has a function of its name. */
  places({ functionName, line }: Step): boolean {
    return this.#functions.get(functionName)?.some((node) => this.#holds(node, line)) ?? false;
  }

  /** Every part of the functions that have this name. One that is no part is in its parent's code. */
  partsOfFunction(name: string): Part[] {
    return (this.#functions.get(name) ?? []).flatMap(({ start, end }) =>
      this.parts.filter(({ span }) => start <= span.start && span.end <= end)
    );
  }

  /** The parts that may have been entered for this step to run. */
  partsAt({ line, command }: Step): readonly Part[] {
    const key = `${line} ${command}`;
    let parts = this.#entered.get(key);
    if (!parts) {
      const opening = openingOf(command);
      // bash's count of lines can slip. A command that is not at its line is looked for by its text.
      const isAstray = !this.#openingsAt(line).has(opening);
      parts = this.parts.filter(({ span, entry }) =>
        this.#holds(span, line) || (isAstray && entry && this.#openingOf(entry) === opening)
      );
      this.#entered.set(key, parts);
    }
    return parts;
  }

  /** Whether bash can parse all of it, as it must to define even a function that is never called. */
  isValid(shell: string): boolean {
    const { text, body } = this.source;
    const enabling = text.search(/^shopt -s extglob$/m);
    const isFirst = enabling >= 0 &&
      this.parts.slice(1).every(({ span }) => span.start > enabling) &&
      body.some(({ start }) => start === enabling);
    const args = ["-n", ...isFirst ? ["-O", "extglob"] : [], this.source.path];
    try {
      const { success, stderr } = new Deno.Command(shell, { args, clearEnv: true }).outputSync();
      // For a fault inside `[[ ]]`, bash complains and yet succeeds.
      return success && stderr.length === 0;
    } catch {
      return false;
    }
  }

  #holds({ start, end }: Span, line: number): boolean {
    const { lines } = this.source;
    return lines.numberAt(start) <= line && line <= lines.numberAt(Math.max(start, end - 1));
  }

  #openingOf({ start, end }: Command): string {
    return openingOf(this.source.text.slice(start, Math.min(end, start + 120)));
  }

  #openingsAt(line: number): ReadonlySet<string> {
    if (!this.#openings) {
      const openings = this.#openings = new Map<number, Set<string>>();
      const { body, lines } = this.source;
      walk(body, (command) => {
        const first = lines.numberAt(command.start);
        const last = "bodies" in command || "body" in command ? first : lines.numberAt(command.end);
        for (let at = first; at <= last; at++) {
          openings.set(at, (openings.get(at) ?? new Set<string>()).add(this.#openingOf(command)));
        }
      });
    }
    return this.#openings.get(line) ?? new Set();
  }
}
