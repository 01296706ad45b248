import type { PlannedFile } from "../../suite/plan.ts";
import { annotationsOf } from "../../suite/tags.ts";

interface LockRequest {
  readonly names: readonly string[];
  readonly grant: () => void;
}

/**
 * The names of `freetail:lock:` tags that are in use. A request gets all its names at once, and its
 * caller holds no lock or slot, so there can be no deadlock.
 */
export class Locks {
  readonly #held = new Set<string>();
  #waiting: LockRequest[] = [];

  areFree(names: readonly string[]): boolean {
    return !names.some((name) => this.#held.has(name));
  }

  acquire(names: readonly string[]): Promise<void> {
    return new Promise((grant) => {
      this.#waiting.push({ names, grant });
      this.#serve();
    });
  }

  release(names: readonly string[]): void {
    for (const name of names) this.#held.delete(name);
    this.#serve();
  }

  #serve(): void {
    this.#waiting = this.#waiting.filter(({ names, grant }) => {
      if (!this.areFree(names)) return true;
      for (const name of names) this.#held.add(name);
      grant();
      return false;
    });
  }
}

/**
 * A lock that all the tests of a file have covers its hooks too. The file then takes every lock
 * that its tests will need, as it could not safely wait for one later.
 */
export function locksOfFile({ tests }: PlannedFile): string[] {
  const each = tests.map(({ tags }) => annotationsOf(tags).locks);
  const names = [...new Set(each.flat())];
  return names.some((name) => each.every((own) => own.includes(name))) ? names : [];
}
