// The probe sees only bash running code. A file may also be read as data, copied, or run by sh or
// by a bash that has no probe. All of these open it, so the openings that the kernel reports are
// held against those that the probe explains. The kernel does not say who opened a file: owners
// that were at work together answer for each other.

import { basename, dirname } from "@std/path";
import type { FileEvent } from "./open_watch.ts";

/** Owners whose times overlap. In a serial run each is alone. */
interface Company {
  readonly owners: Set<string>;
  readonly opened: Map<string, number>;
  readonly closed: Map<string, number>;
}

interface Presence {
  company: Company;
  readonly read: Set<string>;
  readonly listed: Set<string>;
  hasLostEvents: boolean;
}

export interface Testimony {
  /** The files that were read while the owner was at work, and not just to be run by bash. */
  readonly read: readonly string[];
  readonly listed: readonly string[];
}

/** How many openings of a file the probe has explained in an owner's log. */
export type Explained = (owner: string) => ReadonlyMap<string, number>;

/** Stands for the times when no owner is at work, in which a hook's daemon may be. */
export const NOBODY = "nobody";

export class Witness {
  /** While freetail reads the sources of a failure, what nobody opens is its own doing. */
  isJudging = false;
  readonly #presences = new Map<string, Presence>();
  readonly #atWork = new Set<Presence>();

  /** The probe opens `marks`/+OWNER when an owner starts work, and -OWNER when it stops. */
  constructor(private readonly marks: string) {}

  hear(event: FileEvent): void {
    if (event.type === "lost") {
      // The marks of any owner may be among them.
      this.#presenceOf(NOBODY).hasLostEvents = true;
    } else if (dirname(event.path) === this.marks) {
      const name = basename(event.path);
      if (event.type !== "opened") return;
      if (name.startsWith("+")) this.#begin(name.slice(1));
      else this.end(name.slice(1));
    } else if (this.#atWork.size > 0) {
      this.#note(event.type, event.path, [...this.#atWork]);
    } else if (!this.isJudging) this.#note(event.type, event.path, [this.#presenceOf(NOBODY)]);
  }

  end(owner: string): void {
    const presence = this.#presences.get(owner);
    if (presence) this.#atWork.delete(presence);
  }

  /** Undefined if something may have gone unheard. */
  testimonyOn(owner: string, explained: Explained): Testimony | undefined {
    const presence = owner === NOBODY ? this.#presenceOf(owner) : this.#presences.get(owner);
    if (!presence || presence.hasLostEvents) return undefined;
    const { owners, opened, closed } = presence.company;
    const isExplained = (path: string): boolean => {
      let times = 0;
      for (const each of owners) times += explained(each).get(path) ?? 0;
      return times === opened.get(path) && times >= (closed.get(path) ?? 0);
    };
    // A file that the owner ran may have been opened where we do not listen.
    const paths = new Set([...presence.read, ...explained(owner).keys()]);
    return { read: [...paths].filter((path) => !isExplained(path)), listed: [...presence.listed] };
  }

  #note(type: FileEvent["type"], path: string, present: readonly Presence[]): void {
    if (type === "read" || type === "listed") {
      for (const presence of present) presence[type].add(path);
    } else if (type !== "lost") {
      const counts = present[0]?.company[type];
      counts?.set(path, (counts.get(path) ?? 0) + 1);
    }
  }

  #begin(owner: string): void {
    const presence = this.#presenceOf(owner);
    const [other] = this.#atWork;
    if (other && other.company !== presence.company) this.#join(presence.company, other.company);
    this.#atWork.add(presence);
  }

  #join(from: Company, into: Company): void {
    for (const owner of from.owners) {
      into.owners.add(owner);
      this.#presenceOf(owner).company = into;
    }
    for (const type of ["opened", "closed"] as const) {
      for (const [path, times] of from[type]) {
        into[type].set(path, times + (into[type].get(path) ?? 0));
      }
    }
  }

  #presenceOf(owner: string): Presence {
    const presence = this.#presences.get(owner) ?? {
      company: { owners: new Set([owner]), opened: new Map(), closed: new Map() },
      read: new Set(),
      listed: new Set(),
      hasLostEvents: false,
    };
    this.#presences.set(owner, presence);
    return presence;
  }
}
