import { sleep } from "../system/clock.ts";
import { interpreterLineOf } from "../suite/project_files.ts";
import { changesBetween, type Snapshot, takeSnapshot } from "./snapshot.ts";

const SHORTEST_PAUSE_MILLISECONDS = 200;
/** Looking takes at most a tenth of the time, however large the project. */
const PAUSE_FACTOR = 10;
const SHELL_FILE = /\.(?:bats|but|bash|sh|zsh)$/;

/**
 * Tells when a project has changed. It polls, which unlike the system's notifications also works
 * on a Docker mount or a network share, and has no limit on folders.
 */
export class Watcher {
  #snapshot: Snapshot = new Map();
  #pause = SHORTEST_PAUSE_MILLISECONDS;
  readonly #writtenDuringRuns = new Set<string>();
  /** Files to watch even if git ignores them, or they are outside the project. */
  testFiles: readonly string[] = [];

  constructor(private readonly folder: string) {}

  beforeRun(): void {
    this.#look();
  }

  /**
   * The user's edits during the run. Nothing says who wrote a file, so a change is taken for the
   * run's own unless it is to a shell script that was there before and that no earlier run wrote.
   */
  afterRun(): string[] {
    const before = this.#snapshot;
    const written = this.#look();
    const edits = written.filter((path) =>
      before.has(path) && !this.#writtenDuringRuns.has(path) && isShellScript(path)
    );
    for (const path of written) {
      if (!this.testFiles.includes(path)) this.#writtenDuringRuns.add(path);
    }
    return edits;
  }

  /** Waits for a change, and then for the files to be still. */
  async nextChanges(): Promise<string[]> {
    const changes = new Set<string>();
    for (;;) {
      await sleep(this.#pause);
      const latest = this.#look();
      if (latest.length === 0 && changes.size > 0) return [...changes];
      // A file that never stops changing must not hold back the run.
      if (latest.length > 0 && latest.every((path) => changes.has(path))) return [...changes];
      latest.forEach((path) => changes.add(path));
    }
  }

  #look(): string[] {
    const start = performance.now();
    const before = this.#snapshot;
    this.#snapshot = takeSnapshot(this.folder, this.testFiles);
    this.#pause = Math.max(SHORTEST_PAUSE_MILLISECONDS, PAUSE_FACTOR * (performance.now() - start));
    return changesBetween(before, this.#snapshot);
  }
}

function isShellScript(path: string): boolean {
  return SHELL_FILE.test(path) || /sh\b/.test(interpreterLineOf(path));
}
