import { encodeJob, type FileJob } from "../protocol/variables.ts";
import { LaneShell, type LaneShellSpec } from "./lane_shell.ts";
import { Lanes } from "./lanes.ts";
import type { SuiteShell } from "./suite_shell.ts";

type ShellStartSpec = Omit<LaneShellSpec, "job">;

/**
 * The shell of the first file, started while the tests are still being gathered. Its suite shell has
 * no hooks, so no user code runs until it gets `go`.
 */
export class EarlyShell {
  /** The suite shell's one lane, which this shell holds. */
  readonly lanes: Lanes;
  readonly #jobPath: string;
  #waiting?: LaneShell;

  constructor(private readonly suite: SuiteShell, private readonly start: ShellStartSpec) {
    this.lanes = new Lanes(suite.shell, suite.pool, true);
    this.#jobPath = suite.workspace.newPath("job");
    const job = { BATS_FT_JOB_REST: this.#jobPath };
    this.#waiting = new LaneShell(suite, this.lanes, { ...start, job });
  }

  /** Gives the waiting shell its job if `start` matches. Otherwise ends it, to free its lane. */
  async take(start: ShellStartSpec, job: FileJob): Promise<LaneShell | undefined> {
    const waiting = this.#waiting;
    if (waiting?.shell.exit !== undefined || JSON.stringify(start) !== JSON.stringify(this.start)) {
      return void await this.dismiss();
    }
    this.#waiting = undefined;
    if (waiting) this.suite.workspace.write(this.#jobPath, encodeJob(job));
    return waiting;
  }

  async dismiss(): Promise<void> {
    const waiting = this.#waiting;
    this.#waiting = undefined;
    waiting?.drop();
    await Promise.race([waiting?.shell.exited, this.suite.shell.exited]);
  }
}
