// Attributes file events to owners: the tests and hook shells that were running at the time.
// The kernel does not say which process caused an event, so owners that overlap share theirs.

import { dirname } from "@std/path";
import type { FileEventType } from "./inotify.ts";

/** The owner of what happens while no test or hook runs, as a hook's daemon may. */
export const IDLE = "idle";

/** A file that every test appends to must not make each depend on all the others. */
const MAX_WRITERS = 8;

/** Owners whose times overlap, directly or through others. In a serial run each is alone. */
interface OverlapGroup {
  readonly owners: string[];
  readonly opened: Map<string, number>;
  readonly closed: Map<string, number>;
  /** Summed over its owners, when first needed. */
  explained?: Map<string, number>;
}

interface OwnerLog {
  group: OverlapGroup;
  readonly read: Set<string>;
  readonly listed: Set<string>;
  /** When it began and ended, alternately. An end that is missing has not come. */
  readonly times: number[];
}

export interface FileAccesses {
  /** The files that were read in any other way than by bash running them. */
  readonly read: readonly string[];
  readonly listed: readonly string[];
}

export interface FileWrites {
  /** The first event made it: it was not there before the run. */
  readonly isNew: boolean;
  /** It came, went or changed its mode, which a test can notice without opening it. */
  isAltered: boolean;
  /** When it was first and last written. */
  readonly from: number;
  to: number;
  readonly creators: Set<string>;
  readonly writers: Set<string>;
}

/** How often the probe saw an owner's bash open each file, only to run it. */
export type ExplainedOpens = (owner: string) => ReadonlyMap<string, number>;

export class AccessLog {
  readonly writes = new Map<string, FileWrites>();
  /** By folder, the paths in it that came, went or changed their modes. */
  readonly alteredIn = new Map<string, string[]>();
  /** Ignore opens while no test runs: freetail is reading sources for a trace. */
  isReadingSources = false;
  readonly #logs = new Map<string, OwnerLog>([[IDLE, newLog(IDLE)]]);
  readonly #running = new Set<string>();
  /** Times are only an order: a count of the events that need one. */
  #time = 0;

  begin(owner: string): void {
    const log = this.#logs.get(owner) ?? newLog(owner);
    this.#logs.set(owner, log);
    const [other] = this.#running;
    const group = other === undefined ? undefined : this.#logs.get(other)?.group;
    if (group && group !== log.group) this.#merge(log.group, group);
    if (!this.#running.has(owner)) log.times.push(++this.#time);
    this.#running.add(owner);
  }

  end(owner: string): void {
    if (this.#running.delete(owner)) this.#logs.get(owner)?.times.push(++this.#time);
  }

  isRunning(owner: string): boolean {
    return this.#running.has(owner);
  }

  add(type: FileEventType, path: string): void {
    const owners = this.#running.size > 0 ? [...this.#running] : [IDLE];
    if (type !== "opened" && type !== "read" && type !== "closed" && type !== "listed") {
      return this.#addWrite(type, path, owners);
    }
    if (this.#running.size === 0 && this.isReadingSources) return;
    const logs = owners.flatMap((owner) => this.#logs.get(owner) ?? []);
    if (type === "read" || type === "listed") logs.forEach((log) => log[type].add(path));
    else if (logs[0]) addCounts(logs[0].group[type], [[path, 1]]);
  }

  /** Call after the run. Undefined for an owner that was never seen to begin. */
  accessesOf(owner: string, explainedOpens: ExplainedOpens): FileAccesses | undefined {
    const log = this.#logs.get(owner);
    if (!log) return undefined;
    const { group, group: { opened, closed } } = log;
    const explained = group.explained ??= group.owners
      .reduce((sum, each) => addCounts(sum, explainedOpens(each)), new Map<string, number>());
    const isExplained = (path: string): boolean => {
      const times = explained.get(path) ?? 0;
      return times === opened.get(path) && times >= (closed.get(path) ?? 0);
    };
    // A file that the owner ran may have been opened where nothing is watched.
    const paths = new Set([...log.read, ...explainedOpens(owner).keys()]);
    return { read: [...paths].filter((path) => !isExplained(path)), listed: [...log.listed] };
  }

  /** The writes to a path and to the folders above it: a new folder is watched only once it is there. */
  writesTo(path: string): FileWrites[] {
    const found: FileWrites[] = [];
    for (let above = path; above !== "/"; above = dirname(above)) {
      const writes = this.writes.get(above);
      if (writes && (above === path || writes.creators.size > 0)) found.push(writes);
    }
    return found;
  }

  /** Whether the owner was running at some time between the first of these writes and the last. */
  overlaps(owner: string, { from, to }: FileWrites): boolean {
    const times = this.#logs.get(owner)?.times ?? [];
    return times.some((time, at) => at % 2 === 0 && time <= to && from <= (times[at + 1] ?? from));
  }

  #addWrite(type: FileEventType, path: string, owners: readonly string[]): void {
    const time = ++this.#time;
    const writes: FileWrites = this.writes.get(path) ?? {
      isNew: type === "created",
      isAltered: false,
      from: time,
      to: time,
      creators: new Set(),
      writers: new Set(),
    };
    this.writes.set(path, writes);
    writes.to = time;
    if (type !== "modified" && !writes.isAltered) {
      writes.isAltered = true;
      const siblings = this.alteredIn.get(dirname(path)) ?? [];
      this.alteredIn.set(dirname(path), siblings);
      siblings.push(path);
    }
    if (type === "created") owners.forEach((owner) => writes.creators.add(owner));
    if (writes.writers.size < MAX_WRITERS) owners.forEach((owner) => writes.writers.add(owner));
  }

  #merge(a: OverlapGroup, b: OverlapGroup): void {
    const [from, into] = a.owners.length <= b.owners.length ? [a, b] : [b, a];
    for (const owner of from.owners) {
      into.owners.push(owner);
      const log = this.#logs.get(owner);
      if (log) log.group = into;
    }
    addCounts(into.opened, from.opened);
    addCounts(into.closed, from.closed);
  }
}

function newLog(owner: string): OwnerLog {
  const group = { owners: [owner], opened: new Map(), closed: new Map() };
  return { group, read: new Set(), listed: new Set(), times: [] };
}

function addCounts(
  counts: Map<string, number>,
  more: Iterable<readonly [string, number]>,
): Map<string, number> {
  for (const [path, times] of more) counts.set(path, times + (counts.get(path) ?? 0));
  return counts;
}
