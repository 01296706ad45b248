// Finds the owners whose work a test depends on: itself, its hooks, and any that wrote a file which
// one of those used. Such a file may be a copy of anything that its writer read.

import type { TestCase } from "../../events.ts";
import { lstatOf } from "../../system/files.ts";
import { memoize } from "../memoize.ts";
import { type FileWrites, IDLE } from "../tracking/access_log.ts";
import { scriptsIn } from "../tracking/probe_log.ts";
import type { Recorder } from "../tracking/recorder.ts";

/** This keeps recording linear where each test uses what the one before it wrote. */
const MAX_WRITERS = 64;

export class Owners {
  constructor(private readonly recorder: Recorder) {}

  /** `isComplete` is false if there were too many to follow. */
  of(tests: readonly TestCase[]): { owners: string[]; isComplete: boolean } {
    const owners = new Set(tests.flatMap((test) => this.recorder.ownersOf(test)));
    const limit = owners.size + MAX_WRITERS;
    for (const owner of owners) {
      for (const writer of this.#writersFor(owner)) {
        if (owners.add(writer).size > limit) return { owners: [...owners], isComplete: false };
      }
    }
    return { owners: [...owners], isComplete: true };
  }

  readonly #writersFor = memoize((owner: string): ReadonlySet<string> => {
    const { recorder } = this;
    const log = recorder.tracker?.log;
    const used = [
      ...recorder.accessesOf(owner)?.read ?? [],
      ...scriptsIn(recorder.probeLogOf(owner)),
    ];
    const writers = used.filter((path) => recorder.mayUse(owner, path)).flatMap((path) =>
      (log?.writesTo(path) ?? []).filter((writes) => !this.#isOwn(owner, path, writes))
        .flatMap(({ writers }) => [...writers]).filter((writer) => recorder.mayUse(writer, path))
    );
    return new Set(writers.filter((writer) => writer !== IDLE));
  });

  /**
   * Of owners that overlap, any may have made a file. One that is gone again, and was in no folder
   * meant for sharing, is taken for the scratch file of whichever of them used it.
   */
  #isOwn(owner: string, path: string, { creators }: FileWrites): boolean {
    if (!creators.has(owner)) return false;
    return creators.size === 1 || (!this.recorder.tracker?.pathInRunDir(path) && !lstatOf(path));
  }
}
