import { relative } from "@std/path";
import { readSource, type Source } from "../../bash/source.ts";
import { UserError } from "../../errors.ts";

/** The source files that traces refer to. Each is read once in a run. */
export class Sources {
  readonly #read = new Map<string, Source | undefined>();

  constructor(readonly cwd: string, private readonly runtimeRoot: string) {}

  /** Whether the file is part of the runtime or of an embedded library. */
  isOurs(file: string): boolean {
    return file.startsWith(`${this.runtimeRoot}/lib`);
  }

  isLibrary(file: string): boolean {
    return file.startsWith(`${this.runtimeRoot}/lib/bats-`);
  }

  isRuntime(file: string): boolean {
    return this.isOurs(file) && !this.isLibrary(file);
  }

  /** An embedded library's file lasts only for the run, so it gets a name in place of its path. */
  nameOf(file: string): string {
    return this.isLibrary(file) ? `built-in:${relative(`${this.runtimeRoot}/lib`, file)}` : file;
  }

  read(path: string): Source | undefined {
    if (!this.#read.has(path)) this.#read.set(path, readIfPossible(path));
    return this.#read.get(path);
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
