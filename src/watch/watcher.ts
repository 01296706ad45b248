import { shebangOf } from "../project/shebang.ts";
import type { Input } from "../history/inputs/versions.ts";
import { changeTimeOf } from "../system/change_time.ts";
import { changesBetween, type Stamps, stampsOf, type WatchScope } from "./snapshot.ts";

const SHORTEST_PAUSE_MILLISECONDS = 200;
/** Scanning takes at most a tenth of the time, however large the project. */
const PAUSE_FACTOR = 10;
/** A log of our own output, as through `tee`, is written a little after the run. */
const OUTPUT_LAG_MILLISECONDS = 1000;
const SHELL_FILE = /\.(?:bats|but|bash|sh|zsh)$/;
/** Runs in a row that files saved during the run before may start. */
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
  /** The user's files, other than scripts, that run after run has written. */
  readonly #outputs = new Set<string>();
  #runStart = 0;
  #runEnd = Infinity;
  readonly #pending = new Set<string>();

  constructor(private scope: WatchScope) {}

  /** A test file that is new to the list is no change, and one that has left it is none either. */
  setScope(scope: WatchScope): void {
    const isSame = scope.files.join("\0") === this.scope.files.join("\0");
    this.scope = scope;
    if (!isSame) this.beforeRun();
  }

  /** Also watches what tests were seen to read, such as files that git ignores. */
  addInputs(inputs: readonly Input[]): void {
    const known = stampsOf(this.scope, this.#inputs);
    this.#inputs = this.#inputs.union(new Set(inputs));
    const added = [...stampsOf(this.scope, this.#inputs)].filter(([path]) => !known.has(path));
    // Without a stamp, one that was written during the run shows as changed.
    const unchanged = added.filter(([path]) => (changeTimeOf(path) ?? 0) < this.#runStart);
    this.#stamps = new Map([...unchanged, ...this.#stamps]);
  }

  beforeRun(): void {
    this.#pending.clear();
    [this.#runStart, this.#runEnd] = [Date.now(), Infinity];
    for (const path of this.#scan()) this.#usersFiles.add(path);
  }

  /**
   * Nothing says who wrote a file during a run, and tests that write one must not run for ever.
   * So the user's files start a few runs in a row, and a file that a run has made does once.
   */
  afterRun(): WritesDuringRun {
    const written = this.#scan();
    this.#runEnd = Date.now();
    const isEdit = (path: string): boolean =>
      this.#usersFiles.has(path)
        ? this.#restarts < MAX_RESTARTS
        : this.#restarts === 0 && !this.#writtenDuringRuns.has(path);
    const edits = written.filter(isEdit);
    const ignored = written.filter((path) => !isEdit(path));
    for (const path of ignored) {
      if (this.#usersFiles.has(path) && !isScript(path)) this.#outputs.add(path);
    }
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
    const changes = changesBetween(before, this.#stamps);
    // A file that changes long after a run is the user's after all.
    for (const path of changes.filter((each) => this.#outputs.has(each))) {
      if ((changeTimeOf(path) ?? 0) > this.#runEnd + OUTPUT_LAG_MILLISECONDS) {
        this.#outputs.delete(path);
      }
    }
    return changes.filter((path) => !this.#outputs.has(path));
  }
}

function isScript(path: string): boolean {
  return SHELL_FILE.test(path) || shebangOf(path) !== "";
}
