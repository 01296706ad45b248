import type { Source } from "../../bash/source.ts";
import type { Command, FunctionDefinition } from "../../bash/syntax.ts";
import { functionsIn, nameOf, ownCommands } from "../../bash/walk.ts";
import { filesLoadedBy, type LoadedFiles } from "./loaded_files.ts";

export interface Definition {
  readonly source: Source;
  readonly node: FunctionDefinition;
}

/** The functions of a test file and of the files that it is seen to load. */
export class KnownFunctions {
  readonly loaded: LoadedFiles;
  readonly tests: readonly Definition[];
  readonly #byName: ReadonlyMap<string, readonly Definition[]>;

  constructor(readonly testFile: Source) {
    this.loaded = filesLoadedBy(testFile);
    const all = [testFile, ...this.loaded.files.map(({ source }) => source)]
      .flatMap((source) => functionsIn(source.body).map((node) => ({ source, node })));
    this.tests = all.filter(({ source, node }) => node.testHeader && source === testFile);
    this.#byName = Map.groupBy(all.filter(({ node }) => !node.testHeader), ({ node }) => node.name);
  }

  get names(): string[] {
    return [...this.#byName.keys()];
  }

  named(...names: string[]): readonly Definition[] {
    return names.flatMap((name) => this.#byName.get(name) ?? []);
  }

  calledBy(command: Command): readonly Definition[] {
    return this.#byName.get(nameOf(command) ?? "") ?? [];
  }

  /** Whether `predicate` is true of `command`, or of any command in the functions it leads to. */
  someCommandFrom(
    command: Command,
    source: Source,
    predicate: (command: Command, source: Source) => boolean,
  ): boolean {
    if (predicate(command, source)) return true;
    // A set's loop also visits what is added during it.
    const callees = new Set(this.calledBy(command));
    for (const { source, node } of callees) {
      for (const inner of ownCommands(node.body)) {
        if (predicate(inner, source)) return true;
        for (const callee of this.calledBy(inner)) callees.add(callee);
      }
    }
    return false;
  }
}
