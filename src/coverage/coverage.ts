import { readSource } from "../bash/source.ts";
import type { Feature } from "../engine/feature.ts";
import { UserError } from "../errors.ts";
import type { Workspace } from "../shell/workspace.ts";
import { notify } from "../system/notify.ts";
import { type Hit, readHits } from "./hits.ts";
import { type FileCoverage, measure } from "./measure.ts";
import { installProbe } from "./probe.ts";
import { type CoverageOptions, publish } from "./publish.ts";
import { filesInScope, isForAnotherShell } from "./scope.ts";

/** Joins a run through BASH_ENV, before any of its shells has started. */
export class Coverage implements Feature {
  #log = "";

  constructor(private readonly options: CoverageOptions) {}

  join(workspace: Workspace): Record<string, string> {
    this.#log = workspace.create("hits", "");
    return installProbe(workspace, "lines", { __ft_hits: this.#log });
  }

  /** Prints the table and writes the reports. Tells whether the minimum was reached. */
  report(workspace: Workspace, workingFolder: string, testFiles: readonly string[]): boolean {
    // The probe keeps quiet when it cannot write, and then lines would be missing.
    workspace.checkSpace();
    const cwd = Deno.realPathSync(workingFolder);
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
