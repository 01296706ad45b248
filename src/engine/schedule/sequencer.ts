import type { RunEvent } from "../../events.ts";

/**
 * A part of the report: a file's opening, one test, or a file's close. Its events go out at
 * once when every section before it has closed, and wait until then otherwise.
 */
export class Section {
  #waiting: Iterable<RunEvent>[] = [];
  #closed = false;
  #next?: Section;

  /** `isCurrent` is for the report's first section. */
  constructor(private readonly report: (event: RunEvent) => void, public isCurrent = true) {}

  /** Makes the section that follows this one. */
  append(): Section {
    return this.#next = new Section(this.report, this.isCurrent && this.#closed);
  }

  emit(event: RunEvent): void {
    this.emitLazily([event]);
  }

  /** The events are iterated only once the section is current, so they can stay on disk. */
  emitLazily(events: Iterable<RunEvent>): void {
    if (!this.isCurrent) this.#waiting.push(events);
    else for (const event of events) this.report(event);
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    if (!this.isCurrent) return;
    for (let next = this.#next; next; next = next.#closed ? next.#next : undefined) {
      next.isCurrent = true;
      for (const events of next.#waiting.splice(0)) next.emitLazily(events);
    }
  }
}
