import { descendantsOf, type Process } from "../system/processes.ts";

/**
 * Processes that were once seen below a shell. Where `ps` hides their environment, as macOS does
 * for its own programs, nothing else can tell which shell started an orphan.
 */
export class KnownDescendants {
  readonly #seen = new Set<string>();

  get isEmpty(): boolean {
    return this.#seen.size === 0;
  }

  /** Adds the descendants of `ancestors`, and of the processes that are already known. */
  scan(ancestors: readonly number[], all: readonly Process[]): void {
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

/** Includes the start time, because a process id may be reused. */
function identityOf({ pid, startedAt }: Process): string {
  return `${pid} ${startedAt}`;
}
