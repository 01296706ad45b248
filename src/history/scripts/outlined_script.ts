// A script that bash has run: its parts, their digests, and which of them a logged command is in.

import { readSource, type Source } from "../../bash/source.ts";
import type { Command, FunctionDefinition, Span } from "../../bash/syntax.ts";
import { functionsIn, walk } from "../../bash/walk.ts";
import { MAX_COMMAND_LENGTH, openingOf } from "../../shell/probe.ts";
import { UserError } from "../../errors.ts";
import { statOf } from "../../system/files.ts";
import { decode } from "../../text/codec.ts";
import type { Digest } from "../store/digest.ts";
import { outlineOf, type Part } from "./outline.ts";

/** What is stored of one version of a script. */
export interface OutlineDigests {
  /** By a part's id: the digests of its code and of its line numbers. */
  readonly parts: Readonly<Record<string, readonly [code: string, lines: string]>>;
  /** By a function's name: where the top level defines it. */
  readonly definitions: Readonly<Record<string, string>>;
}

/** A command that bash announced to the probe. */
export interface LoggedCommand {
  readonly line: number;
  readonly functionName: string;
  /** The start of its first line. */
  readonly text: string;
}

export class OutlinedScript {
  readonly parts: readonly Part[];
  readonly #definitions: ReadonlyMap<string, readonly number[]>;
  readonly #functions: ReadonlyMap<string, readonly FunctionDefinition[]>;
  /** bash knows these by other names. */
  readonly #tests: readonly FunctionDefinition[];
  readonly #entered = new Map<string, readonly Part[]>();
  #openings?: Map<number, Set<string>>;

  /** Undefined for a file that bash may read otherwise than we do. */
  static read(path: string): OutlinedScript | undefined {
    try {
      // Reading a pipe, as in `source <(...)`, could block.
      if (!statOf(path)?.isFile) return undefined;
      const source = readSource(path);
      const isAsSaved = source.text === decode(Deno.readFileSync(path));
      return source.certain && isAsSaved ? new OutlinedScript(source) : undefined;
    } catch (error) {
      if (error instanceof UserError || error instanceof Deno.errors.NotFound) return undefined;
      throw error;
    }
  }

  constructor(readonly source: Source) {
    ({ parts: this.parts, definitions: this.#definitions } = outlineOf(source));
    const functions = functionsIn(source.body);
    this.#functions = Map.groupBy(functions, ({ name }) => name);
    this.#tests = functions.filter(({ testHeader }) => testHeader);
  }

  /** With `ids`, only of those parts. */
  digests(digest: Digest, ids?: ReadonlySet<string>): OutlineDigests {
    const parts = this.parts.filter(({ id }) => ids?.has(id) ?? true).map((
      { id, code, lines },
    ) => [id, [digest(code), digest(lines.join())]]);
    const definitions = [...this.#definitions].map(([name, places]) => [name, places.join()]);
    return { parts: Object.fromEntries(parts), definitions: Object.fromEntries(definitions) };
  }

  /** Whether the command is where this file has a function of the name that bash gave. */
  contains({ functionName, line }: LoggedCommand): boolean {
    return this.#functions.get(functionName)?.some((node) => this.#spansLine(node, line)) ?? false;
  }

  /** On entering a function, bash announces the caller's command again, at the function's own line. */
  isFunctionEntry({ functionName, line, text }: LoggedCommand): boolean {
    const isAtStart = ({ start, body }: FunctionDefinition): boolean =>
      this.#spansLine({ start, end: (body[0]?.start ?? start) + 1 }, line);
    return !this.#openingsAt(line).has(openingOf(text)) &&
      (this.#functions.get(functionName) ?? this.#tests).some(isAtStart);
  }

  /** Every part of the functions that have this name. One that is no part is in its parent's code. */
  partsOfFunction(name: string): Part[] {
    return (this.#functions.get(name) ?? []).flatMap(({ start, end }) =>
      this.parts.filter(({ span }) => start <= span.start && span.end <= end)
    );
  }

  /** The parts that may have been entered for this command to run. */
  partsAt({ line, text }: LoggedCommand): readonly Part[] {
    const key = `${line} ${text}`;
    let parts = this.#entered.get(key);
    if (!parts) {
      const opening = openingOf(text);
      // bash's count of lines can slip. A command that is not at its line is looked for by its text.
      const isMisplaced = !this.#openingsAt(line).has(opening);
      parts = this.parts.filter(({ span, entry }) =>
        this.#spansLine(span, line) || (isMisplaced && entry && this.#openingOf(entry) === opening)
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

  #spansLine({ start, end }: Span, line: number): boolean {
    const { lines } = this.source;
    return lines.numberAt(start) <= line && line <= lines.numberAt(Math.max(start, end - 1));
  }

  #openingOf({ start, end }: Command): string {
    return openingOf(this.source.text.slice(start, Math.min(end, start + MAX_COMMAND_LENGTH)));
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
