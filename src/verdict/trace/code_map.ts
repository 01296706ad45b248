import { resolve } from "@std/path";
import { fingerprint, fingerprintOfPrinted } from "../../bash/fingerprint.ts";
import type { Source } from "../../bash/source.ts";
import type { FunctionDefinition } from "../../bash/syntax.ts";
import { functionsIn } from "../../bash/walk.ts";
import type { Frame } from "../../protocol/fields.ts";
import { allOf, firstOf, type ShellRecord } from "../../protocol/records.ts";
import { RUNTIME_FUNCTIONS } from "../../protocol/runtime_functions.ts";
import { type Position, positionsOn } from "./positions.ts";
import type { Sources } from "./sources.ts";

/** The file that a shell was given in rewritten form. */
export interface Subject {
  readonly source: Source;
  readonly rewrittenPath: string;
  /** The test's own function, which a trace does not name. */
  readonly testFunction?: { readonly name: string; readonly node?: FunctionDefinition };
}

export interface LocatedFunction {
  readonly name: string;
  /** The path as bash has it in BASH_SOURCE. */
  readonly file: string;
  readonly source: Source;
  readonly node: FunctionDefinition;
}

/** Finds the source of the files and functions that one shell had. */
export class CodeMap {
  readonly #defined = new Map<string, Frame>();
  readonly #originals: ReadonlyMap<string, string>;

  constructor(
    readonly sources: Sources,
    readonly subject: Subject,
    records: readonly ShellRecord[],
    /** The shell's working folder. */
    private readonly cwd = "",
  ) {
    this.#originals = new Map(allOf(records, "copy").map(({ copy, original }) => [copy, original]));
    for (const frame of definitionsIn(firstOf(records, "functions")?.listing ?? "")) {
      this.#defined.set(frame.name, frame);
    }
  }

  /** The user's name for a file that bash names. */
  pathOf(file: string): string {
    if (file === this.subject.rewrittenPath) return this.subject.source.path;
    return this.#originals.get(file) ?? this.sources.nameOf(file);
  }

  sourceOf(file: string): Source | undefined {
    if (file === this.subject.rewrittenPath) return this.subject.source;
    const path = this.#originals.get(file) ?? file;
    return this.sources.read(resolve(this.cwd || "/", path)) ??
      this.sources.read(resolve(this.sources.cwd, path));
  }

  /** The command on the frame's line that bash would print as `command`. */
  positionOf({ file, line }: Frame, command: string): Position | undefined {
    const source = this.sourceOf(file);
    if (!source) return undefined;
    const wanted = fingerprintOfPrinted(command);
    const heading = /^(?:for|select|case)\b/.exec(command)?.[0].replace("select", "for");
    return positionsOn(source, line).findLast(({ command: each }) =>
      heading
        ? each.kind === heading && source.lines.numberAt(each.start) === line
        : each.kind !== "function" && !("bodies" in each) &&
          fingerprint(source.text, each) === wanted
    );
  }

  /** The command on the frame's line that is nearest in length to one that bash printed. */
  positionNear({ file, line }: Frame, length: number): Position | undefined {
    const source = this.sourceOf(file);
    const distance = ({ command, command: { start, end } }: Position): number => {
      const text = source?.text.slice(start, end) ?? "";
      const printed = "bodies" in command ? text.replace(/[;\n].*/s, "") : text;
      return Math.abs(printed.length - length);
    };
    return source &&
      positionsOn(source, line).filter(({ command }) =>
        command.kind === "for" || command.kind === "case"
          ? source.lines.numberAt(command.start) === line
          : command.kind !== "function" && !("bodies" in command)
      ).reverse().sort((a, b) => distance(a) - distance(b))[0];
  }

  /** Drops the runtime's frames, and the test's if its teardown runs on top of them. */
  userFrames(frames: readonly Frame[]): Frame[] {
    const teardown = frames.findIndex(({ name }) => name === RUNTIME_FUNCTIONS.tearDown);
    return frames.slice(0, teardown < 0 ? undefined : teardown)
      .filter(({ file }) => !this.sources.isRuntime(file));
  }

  /** One of the user's functions. */
  functionNamed(name: string): LocatedFunction | undefined {
    const { testFunction, source: own, rewrittenPath } = this.subject;
    if (name === testFunction?.name && testFunction.node) {
      return { name, file: rewrittenPath, source: own, node: testFunction.node };
    }
    const defined = this.#defined.get(name);
    if (!defined || this.sources.isOurs(defined.file)) return undefined;
    const source = this.sourceOf(defined.file);
    if (!source) return undefined;
    // bash gives a wrong line for a function that defines another.
    const named = functionsIn(source.body).filter((node) => node.name === name);
    const node = named.find(({ start }) => source.lines.numberAt(start) === defined.line) ??
      named.at(-1);
    return node && { name, file: defined.file, source, node };
  }
}

/** Reads what `declare -F NAME...` prints under extdebug. */
export function definitionsIn(listing: string): Frame[] {
  return [...listing.matchAll(/^(\S+) (\d+) (.*)$/gm)]
    .map(([, name = "", line, file = ""]) => ({ name, line: Number(line), file }));
}
