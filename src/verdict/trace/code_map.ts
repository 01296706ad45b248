import { relative, resolve } from "@std/path";
import { readSource, type Source } from "../../bash/source.ts";
import type { FunctionDefinition } from "../../bash/syntax.ts";
import { functionsIn } from "../../bash/walk.ts";
import { UserError } from "../../errors.ts";
import type { Evidence, Frame } from "./evidence.ts";

/** What is the same for every failure of a run. */
export class Sources {
  readonly #read = new Map<string, Source | undefined>();
  readonly #functions = new WeakMap<Source, Map<number, FunctionDefinition[]>>();

  constructor(readonly cwd: string, private readonly runtimeRoot: string) {}

  /** Whether the file is part of the runtime or of an embedded library. */
  isOurs(file: string): boolean {
    return file.startsWith(`${this.runtimeRoot}/lib`);
  }

  isLibrary(file: string): boolean {
    return file.startsWith(`${this.runtimeRoot}/lib/bats-`);
  }

  /** An embedded library's file lasts only for the run, so its real path would help nobody. */
  nameOf(file: string): string {
    return this.isLibrary(file) ? `built-in:${relative(`${this.runtimeRoot}/lib`, file)}` : file;
  }

  read(path: string): Source | undefined {
    if (!this.#read.has(path)) this.#read.set(path, readIfPossible(path));
    return this.#read.get(path);
  }

  functionsStartingOn(source: Source, line: number): FunctionDefinition[] {
    if (!this.#functions.has(source)) {
      const byLine = Map.groupBy(functionsIn(source.body), (f) => source.lines.numberAt(f.start));
      this.#functions.set(source, byLine);
    }
    return this.#functions.get(source)!.get(line) ?? [];
  }
}

/** The file that a shell was given in rewritten form. */
export interface Subject {
  readonly source: Source;
  readonly rewrittenPath: string;
  /** The test's own function, which a trace does not name. */
  readonly testFunction?: { readonly name: string; readonly node?: FunctionDefinition };
}

export interface LocatedFunction {
  readonly name: string;
  /** As bash names it. */
  readonly file: string;
  readonly source: Source;
  readonly node: FunctionDefinition;
}

/** Finds the source of the files and functions that one failed shell had. */
export class CodeMap {
  readonly #defined = new Map<string, { line: number; file: string }>();

  constructor(
    private readonly sources: Sources,
    private readonly subject: Subject,
    private readonly evidence: Pick<Evidence, "cwd" | "copies" | "functions">,
  ) {
    for (const [, name, line, file] of evidence.functions.matchAll(/^(\S+) (\d+) (.*)$/gm)) {
      this.#defined.set(name, { line: Number(line), file });
    }
  }

  get functionNames(): string[] {
    return [...this.#defined.keys()];
  }

  /** The user's name for a file that bash names. */
  pathOf(file: string): string {
    if (file === this.subject.rewrittenPath) return this.subject.source.path;
    return this.evidence.copies.get(file) ?? this.sources.nameOf(file);
  }

  sourceOf(file: string): Source | undefined {
    if (file === this.subject.rewrittenPath) return this.subject.source;
    const path = this.pathOf(file);
    return this.sources.read(resolve(this.evidence.cwd || "/", path)) ??
      this.sources.read(resolve(this.sources.cwd, path));
  }

  /** Where an embedded library defines the function. Its inner workings stay out of traces. */
  libraryFunction(name = ""): Frame | undefined {
    const defined = this.#defined.get(name);
    return defined && this.sources.isLibrary(defined.file) ? { name, ...defined } : undefined;
  }

  functionNamed(name: string): LocatedFunction | undefined {
    const { testFunction, source: own, rewrittenPath } = this.subject;
    if (name === testFunction?.name && testFunction.node) {
      return { name, file: rewrittenPath, source: own, node: testFunction.node };
    }
    const defined = this.#defined.get(name);
    if (!defined || this.sources.isOurs(defined.file)) return undefined;
    const source = this.sourceOf(defined.file);
    if (!source) return undefined;
    const isIt = (node: FunctionDefinition): boolean => node.name === name;
    // bash gives a wrong line for a function that defines another.
    const node = this.sources.functionsStartingOn(source, defined.line).find(isIt) ??
      functionsIn(source.body).findLast(isIt);
    return node && { name, file: defined.file, source, node };
  }
}

function readIfPossible(path: string): Source | undefined {
  try {
    // Reading a pipe, as in `source <(...)`, could block.
    return Deno.statSync(path).isFile ? readSource(path) : undefined;
  } catch (error) {
    if (error instanceof UserError || "code" in Object(error)) return undefined;
    throw error;
  }
}
