import { shebangOf } from "../project/shebang.ts";
import type { Input } from "../history/inputs/versions.ts";
import { changesBetween, type Stamps, stampsOf, type WatchScope } from "./snapshot.ts";

const SHORTEST_PAUSE_MILLISECONDS = 200;
/** Scanning takes at most a tenth of the time, however large the project. */
const PAUSE_FACTOR = 10;
const SHELL_FILE = /\.(?:bats|but|bash|sh|zsh)$/;
/** Runs in a row that scripts saved during the run before may start. */
const MAX_RESTARTS = 5;

export interface WritesDuringRun {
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
  #stamps: Stamps = new Map();
  #inputs = new Set<Input>();
  #nextScan = 0;
  #restarts = 0;
  /** The files that were there before any run, or that came between runs. */
  readonly #usersFiles = new Set<string>();
  readonly #writtenDuringRuns = new Set<string>();
  readonly #pending = new Set<string>();

  constructor(private scope: WatchScope) {}

  /** A test file that is new to the list is no change, and one that has left it is none either. */
  setScope(scope: WatchScope): void {
    const isSame = scope.files.join("\0") === this.scope.files.join("\0");
    this.scope = scope;
    if (!isSame) this.beforeRun();
  }

  /** Also watches what tests were seen to read, such as files that git ignores. That is no change. */
  addInputs(inputs: readonly Input[]): void {
    const known = stampsOf(this.scope, this.#inputs);
    this.#inputs = this.#inputs.union(new Set(inputs));
    const added = [...stampsOf(this.scope, this.#inputs)].filter(([path]) => !known.has(path));
    this.#stamps = new Map([...added, ...this.#stamps]);
  }

  beforeRun(): void {
    this.#pending.clear();
    for (const path of this.#scan()) this.#usersFiles.add(path);
  }

  /**
   * Nothing says who wrote a file during a run, and tests that write one must not run for ever.
   * So the user's own scripts start another run nearly always, and any other file does once.
   */
  afterRun(): WritesDuringRun {
    const written = this.#scan();
    const isEdit = (path: string): boolean =>
      this.#usersFiles.has(path) && isShellScript(path)
        ? this.#restarts < MAX_RESTARTS
        : this.#restarts === 0 && !this.#writtenDuringRuns.has(path);
    const edits = written.filter(isEdit);
    const ignored = written.filter((path) => !isEdit(path));
    for (const path of written) this.#writtenDuringRuns.add(path);
    this.#restarts = edits.length > 0 ? this.#restarts + 1 : 0;
    return { edits, ignored };
  }

  /** Call often between runs. Returns the changes once the files are still again. */
  poll(): string[] {
    if (performance.now() < this.#nextScan) return [];
    const latest = this.#scan();
    // A file that never stops changing must not hold back the run.
    const isSettled = latest.every((path) => this.#pending.has(path));
    for (const path of latest) {
      this.#pending.add(path);
      this.#usersFiles.add(path);
    }
    return isSettled ? [...this.#pending] : [];
  }

  #scan(): string[] {
    const start = performance.now();
    const before = this.#stamps;
    this.#stamps = stampsOf(this.scope, this.#inputs);
    const end = performance.now();
    this.#nextScan = end + Math.max(SHORTEST_PAUSE_MILLISECONDS, PAUSE_FACTOR * (end - start));
    return changesBetween(before, this.#stamps);
  }
}

function isShellScript(path: string): boolean {
  return SHELL_FILE.test(path) || /sh\b/.test(shebangOf(path));
}
