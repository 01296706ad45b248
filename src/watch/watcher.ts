import { shebangOf } from "../project/shebang.ts";
import { changesBetween, type Snapshot, takeSnapshot, type Watched } from "./snapshot.ts";

const SHORTEST_PAUSE_MILLISECONDS = 200;
/** Looking takes at most a tenth of the time, however large the project. */
const PAUSE_FACTOR = 10;
const SHELL_FILE = /\.(?:bats|but|bash|sh|zsh)$/;
/** Runs in a row that scripts saved during the run before may start. */
const MOST_RESTARTS = 5;

export interface Written {
  /** These start another run. */
  readonly edits: readonly string[];
  /** These are taken for the tests' own work. */
  readonly ignored: readonly string[];
}

/**
 * Tells when a project has changed. It polls, which unlike the system's notifications also works
 * on a Docker mount or a network share, and has no limit on folders.
 */
export class Watcher {
  #snapshot: Snapshot = new Map();
  #nextLook = 0;
  #restarts = 0;
  /** Those that were there before any run, or that came between runs. */
  readonly #usersFiles = new Set<string>();
  readonly #writtenDuringRuns = new Set<string>();
  readonly #pending = new Set<string>();

  constructor(private watched: Watched) {}

  /** A test file that is new to the list is no change, and one that has left it is none either. */
  watch(watched: Watched): void {
    const isSame = watched.testFiles.join("\0") === this.watched.testFiles.join("\0");
    this.watched = watched;
    if (!isSame) this.beforeRun();
  }

  beforeRun(): void {
    this.#pending.clear();
    for (const path of this.#look()) this.#usersFiles.add(path);
  }

  /**
   * Nothing says who wrote a file during a run, and tests that write one must not run for ever.
   * So the user's own scripts start another run nearly always, and any other file does once.
   */
  afterRun(): Written {
    const written = this.#look();
    const isEdit = (path: string): boolean =>
      this.#usersFiles.has(path) && isShellScript(path)
        ? this.#restarts < MOST_RESTARTS
        : this.#restarts === 0 && !this.#writtenDuringRuns.has(path);
    const edits = written.filter(isEdit);
    const ignored = written.filter((path) => !isEdit(path));
    for (const path of written) this.#writtenDuringRuns.add(path);
    this.#restarts = edits.length > 0 ? this.#restarts + 1 : 0;
    return { edits, ignored };
  }

  /** Call often between runs. Returns the changes once the files are still again. */
  poll(): string[] {
    if (performance.now() < this.#nextLook) return [];
    const latest = this.#look();
    // A file that never stops changing must not hold back the run.
    const isSettled = latest.every((path) => this.#pending.has(path));
    for (const path of latest) {
      this.#pending.add(path);
      this.#usersFiles.add(path);
    }
    return isSettled ? [...this.#pending] : [];
  }

  #look(): string[] {
    const start = performance.now();
    const before = this.#snapshot;
    this.#snapshot = takeSnapshot(this.watched);
    const end = performance.now();
    this.#nextLook = end + Math.max(SHORTEST_PAUSE_MILLISECONDS, PAUSE_FACTOR * (end - start));
    return changesBetween(before, this.#snapshot);
  }
}

function isShellScript(path: string): boolean {
  return SHELL_FILE.test(path) || /sh\b/.test(shebangOf(path));
}
