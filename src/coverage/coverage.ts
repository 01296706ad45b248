import { readSource } from "../bash/source.ts";
import type { Feature, PlanHints } from "../engine/feature.ts";
import type { Gathered } from "../engine/gather.ts";
import { UserError } from "../errors.ts";
import type { Workspace } from "../shell/workspace.ts";
import type { PlannedFile } from "../suite/plan.ts";
import { notify } from "../system/notify.ts";
import { type Hit, readHits } from "./hits.ts";
import { type FileCoverage, measure } from "./measure.ts";
import { installProbe } from "../shell/probe.ts";
import { type CoverageOptions, publish } from "./publish.ts";
import { filesInScope, isForAnotherShell } from "./scope.ts";

export interface CoveredRun {
  readonly cwd: string;
  readonly testFiles: readonly string[];
  /** The flag that asked for coverage, for messages. */
  readonly flag: string;
}

/** Joins a run through BASH_ENV, before any of its shells has started. */
export class Coverage implements Feature {
  #log = "";

  constructor(private readonly options: CoverageOptions, private readonly run: CoveredRun) {}

  join(workspace: Workspace): Record<string, string> {
    this.#log = workspace.create("hits", "");
    return installProbe(workspace, "coverage", { __ft_hits: this.#log });
  }

  start(_plan: readonly PlannedFile[], { oldBash }: Gathered): PlanHints {
    if (oldBash) throw new UserError(`Error: ${this.run.flag} needs bash 4.1 or newer`);
    return {};
  }

  /** Prints the table and writes the reports. Tells whether the minimum was reached. */
  finish(workspace: Workspace, wasSignalled: boolean): boolean {
    if (wasSignalled) return true;
    // The probe keeps quiet when it cannot write, and then lines would be missing.
    workspace.checkSpace();
    const [cwd, testFiles] = [Deno.realPathSync(this.run.cwd), this.run.testFiles];
    const hits = readHits(this.#log, (path) => workspace.toReal(path));
    const all = filesInScope({ ...this.options, cwd, testFiles }, [...hits.keys()])
      .flatMap((path) => measureFile(path, hits.get(path) ?? []));
    const { files = [], others = [] } = Object.groupBy(
      all,
      ({ path }) => hits.has(path) || !isForAnotherShell(path) ? "files" : "others",
    );
    const unmeasured = others.map(({ path, lines }) => ({ path, lines: lines.size }));
    return publish({ files, unmeasured }, this.options, cwd);
  }
}

function measureFile(path: string, hits: readonly Hit[]): FileCoverage[] {
  try {
    const file = measure(readSource(path), hits);
    return file.lines.size > 0 ? [file] : [];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    notify(`coverage leaves out a file. ${error.message}`);
    return [];
  }
}
