import { ProtocolError } from "../protocol/fields.ts";
import { RecordSplitter } from "../protocol/framing.ts";
import type { Announcement } from "../protocol/orders.ts";
import {
  decodeRecord,
  firstOf,
  type RecordKind,
  type RecordOf,
  type ShellRecord,
} from "../protocol/records.ts";
import { encodeJob, type Job } from "../protocol/variables.ts";
import { FileTail } from "../system/file_tail.ts";
import { readEnd } from "../system/files.ts";
import { descendantsOf, listProcesses, type Process } from "../system/processes.ts";
import { KnownDescendants } from "./known_descendants.ts";
import type { ClockEvent, Exit, Observation } from "./observation.ts";
import type { OrderPipe } from "./order_pipes.ts";
import type { Workspace } from "./workspace.ts";

/** How a shell is connected to the engine, and how its processes are recognised. */
export interface Placement {
  readonly pipe?: OrderPipe;
  /** The shell in whose lane it runs. */
  readonly parent?: Shell;
  /** A `NAME=value` that only this shell and what it starts have in their environment. */
  readonly marker?: string;
  /** The shell's temporary folder. Its objections file is beside it, so any child can find that. */
  readonly folder?: string;
}

/** These keep the paths of a copy: engine/results/real_paths.ts renames them with the output. */
const VALUE_RECORDS: readonly RecordKind[] = ["value", "secret", "last-run", "last-output"];

const MAX_OBJECTIONS_BYTES = 64 * 1024;

/** One shell process of a run, from the writing of its job file to its exit. */
export class Shell implements Observation {
  readonly records: ShellRecord[] = [];
  readonly clock: ClockEvent[] = [];
  exit?: Exit;
  protocolError?: string;
  readonly jobPath: string;
  readonly journalPath: string;
  readonly outputPath: string;
  readonly objectionsPath: string;
  readonly subshellLogPath: string;
  /** Set once the shell is being terminated. Settles when it and its descendants have ended. */
  termination?: Promise<void>;
  readonly knownDescendants = new KnownDescendants();
  /** The command that was last seen waiting for input from the terminal. */
  terminalReader?: string;
  readonly #journal: FileTail;
  readonly #splitter = new RecordSplitter();
  readonly #exited = Promise.withResolvers<Exit>();
  readonly #ready = Promise.withResolvers<void>();

  constructor(readonly workspace: Workspace, job: Job, readonly placement: Placement = {}) {
    this.jobPath = workspace.newPath("job");
    this.journalPath = `${this.jobPath}.journal`;
    this.outputPath = `${this.jobPath}.out`;
    this.subshellLogPath = `${this.journalPath}.subshells`;
    this.objectionsPath = `${placement.folder ?? this.jobPath}.objections`;
    workspace.write(
      this.jobPath,
      encodeJob({
        BATS_FT_JOB_JOURNAL: this.journalPath,
        BATS_FT_JOB_OBJECTIONS: this.objectionsPath,
        BATS_FT_JOB_ROOT: workspace.root,
        BATS_FT_JOB_LIB: workspace.lib,
        BATS_OUT: this.outputPath,
        ...job,
      }),
    );
    this.#journal = new FileTail(this.journalPath);
    if (placement.pipe) placement.pipe.onAnnouncement = (each) => this.#onAnnouncement(each);
  }

  get exited(): Promise<Exit> {
    return this.#exited.promise;
  }

  /** Settles when the setup hook has passed, or the shell has ended. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  /** Known while the shell runs. */
  get pid(): number | undefined {
    return this.exit === undefined ? this.record("started")?.pid : undefined;
  }

  /** True while --debug-shell has an interactive shell open. Time limits do not apply then. */
  get isPaused(): boolean {
    return this.exit === undefined && !this.hasClockEvent("stopped") &&
      this.record("paused") !== undefined &&
      this.record("resumed") === undefined;
  }

  /** The shell's first record of this kind, among those read so far. */
  record<K extends RecordKind>(kind: K): RecordOf<K> | undefined {
    return firstOf(this.records, kind);
  }

  hasClockEvent(event: ClockEvent["type"]): boolean {
    return this.clock.some(({ type }) => type === event);
  }

  /** The reasons for failing that the shell's processes have written to its objections file. */
  readObjections(): string {
    return readEnd(this.objectionsPath, MAX_OBJECTIONS_BYTES);
  }

  /** Reads the records that are new. */
  poll(): void {
    if (this.protocolError !== undefined) return;
    try {
      for (const piece of this.#journal.read()) {
        for (const words of this.#splitter.push(piece)) {
          // Records name the real project, so that their readers can ignore its copies.
          const isValue = VALUE_RECORDS.some((kind) => kind === words[0]);
          const real = isValue ? words : words.map((word) => this.workspace.toReal(word));
          this.records.push(decodeRecord(real));
        }
      }
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      this.protocolError = error.message;
    }
    const { pipe } = this.placement;
    if (pipe) pipe.lanePid = this.record("started")?.lanePid ?? pipe.lanePid;
  }

  end(exit: Exit): void {
    if (this.exit !== undefined) return;
    this.poll();
    this.exit = exit;
    this.#ready.resolve();
    this.#exited.resolve(exit);
  }

  /** Everything that the shell has started and that still runs, orphans included. */
  descendants(): Process[] {
    const { pid: own, placement: { marker } } = this;
    const all = listProcesses().filter(({ pid }) => pid !== own);
    const marked = all.filter((each) =>
      (marker && each.has(marker)) || each.holds(this.outputPath)
    );
    marked.push(...this.knownDescendants.among(all));
    const roots = [...own ? [own] : [], ...marked.map(({ pid }) => pid)];
    return [...new Set([...descendantsOf(roots, all), ...marked])];
  }

  #onAnnouncement(announcement: Announcement): void {
    if (announcement.kind === "exit") return this.end(announcement.status);
    this.poll();
    this.#ready.resolve();
  }
}
