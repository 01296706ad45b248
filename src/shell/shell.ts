import { assignments, type Variables } from "../text/shell_quote.ts";
import { encode } from "../text/codec.ts";
import { Journal } from "./journal.ts";
import type { Line } from "./lanes.ts";
import { descendantsOf, listProcesses, type Process } from "../system/processes.ts";
import { Progress } from "../engine/progress.ts";
import type { Workspace } from "./workspace.ts";

/** How a shell ended: its status, or `lost` if whoever would have told us was killed. */
export type Exit = number | "lost";

/** One bash process of a run, from the writing of its job file to its exit. */
export class Shell {
  readonly progress = new Progress();
  /** The job file, to which the shell then appends its records. */
  readonly journal: Journal;
  readonly outputPath: string;
  /** Where its records start in the job file. */
  readonly jobLength: number;
  line?: Line;
  exit?: Exit;
  /** The limit that it ran into, in seconds. */
  timedOutAfter?: number;
  /** The signal that stopped the run while this shell was at work. */
  stoppedBy?: Deno.Signal;
  /** Settles when the processes that were told to end with it have. */
  aftermath?: Promise<void>;
  readonly #exited = Promise.withResolvers<Exit>();
  readonly #ready = Promise.withResolvers<void>();

  /** `marker` is a `NAME=value` that only this shell and what it starts have in their environment. */
  constructor(workspace: Workspace, variables: Variables, readonly marker?: string) {
    const path = workspace.newPath("job");
    this.outputPath = `${path}.out`;
    const job = assignments({
      BATS_FT_JOURNAL: path,
      BATS_FT_ROOT: workspace.root,
      BATS_FT_LIB: workspace.lib,
      BATS_OUT: this.outputPath,
      ...variables,
    }) + "\n";
    workspace.write(path, job);
    this.jobLength = encode(job).length;
    this.journal = new Journal(path, this.jobLength);
  }

  get exited(): Promise<Exit> {
    return this.#exited.promise;
  }

  /** Settles when the setup hook has passed, or the shell has ended. */
  get ready(): Promise<void> {
    return this.#ready.promise;
  }

  listenOn(line: Line): void {
    this.line = line;
    line.onNews = (news) => {
      if (news.startsWith("exit ")) return this.end(Number(news.slice("exit ".length)));
      this.poll();
      this.#ready.resolve();
    };
  }

  poll(): void {
    for (const record of this.journal.read()) this.progress.apply(record);
    if (this.line) this.line.lanePid = this.progress.parentPid ?? this.line.lanePid;
  }

  end(exit: Exit): void {
    if (this.exit !== undefined) return;
    this.poll();
    this.exit = exit;
    this.#ready.resolve();
    this.#exited.resolve(exit);
  }

  /** Everything that the shell has started and that still runs, orphans included. */
  offspring(): Process[] {
    const own = this.exit === undefined ? this.progress.pid : undefined;
    const all = listProcesses().filter(({ pid }) => pid !== own);
    const marked = all.filter((p) =>
      (this.marker && p.has(this.marker)) || p.holds(this.outputPath)
    );
    const roots = [...own ? [own] : [], ...marked.map(({ pid }) => pid)];
    return [...new Set([...descendantsOf(roots, all), ...marked])];
  }
}
