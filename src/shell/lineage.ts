import { descendantsOf, type Process } from "../system/processes.ts";

/**
 * Processes that were once seen below a shell. Where `ps` hides their environment, as macOS does
 * for its own programs, nothing else can tell whose an orphan is.
 */
export class Lineage {
  readonly #seen = new Set<string>();

  get isEmpty(): boolean {
    return this.#seen.size === 0;
  }

  /** Remembers these processes' descendants, and those of all that it knows. */
  survey(ancestors: readonly number[], all: readonly Process[]): void {
    const known = this.among(all).map(({ pid }) => pid);
    this.add(descendantsOf([...ancestors, ...known], all));
  }

  add(processes: readonly Process[]): void {
    for (const process of processes) this.#seen.add(identityOf(process));
  }

  among(all: readonly Process[]): Process[] {
    return this.isEmpty ? [] : all.filter((process) => this.#seen.has(identityOf(process)));
  }
}

/** An id alone may have passed to a stranger. */
function identityOf({ pid, startedAt }: Process): string {
  return `${pid} ${startedAt}`;
}
