import { join, relative, resolve } from "@std/path";
import { readSource } from "../bash/source.ts";
import { notify } from "../system/notify.ts";
import type { Extension } from "../engine/engine.ts";
import type { Workspace } from "../shell/workspace.ts";
import { attempt, UserError } from "../errors.ts";
import { encode } from "../text/codec.ts";
import { stderr } from "../text/sink.ts";
import { type Hit, readHits } from "./hits.ts";
import { coveragePage } from "./html.ts";
import { type FileCoverage, measure, showPercent, totals } from "./measure.ts";
import { installProbe } from "./probe.ts";
import { filesInScope } from "./scope.ts";
import { coverageTable, lcovInfo } from "./text_reports.ts";

export interface CoverageOptions {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly minimum?: number;
  readonly folder: string;
}

/** Joins a run through BASH_ENV, before any of its shells has started. */
export class Coverage implements Extension {
  #log = "";

  constructor(private readonly options: CoverageOptions) {}

  join(workspace: Workspace): Record<string, string> {
    this.#log = workspace.create("hits", "");
    return installProbe(workspace, "lines", { __ft_hits: this.#log });
  }

  /** Prints the table and writes the reports. Tells whether the minimum was reached. */
  report(workspace: Workspace, workingFolder: string, testFiles: readonly string[]): boolean {
    const { folder, minimum } = this.options;
    // The probe keeps quiet when it cannot write, and then lines would be missing.
    workspace.checkSpace();
    const cwd = Deno.realPathSync(workingFolder);
    const hits = readHits(this.#log, (path) => workspace.toReal(path));
    const files = filesInScope({ ...this.options, cwd, testFiles }, [...hits.keys()])
      .flatMap((path) => measureFile(path, cwd, hits.get(path) ?? []));
    attempt(`write the coverage reports to ${folder}`, () => {
      Deno.mkdirSync(resolve(cwd, folder), { recursive: true });
      Deno.writeFileSync(resolve(cwd, folder, "lcov.info"), encode(lcovInfo(files)));
      Deno.writeTextFileSync(resolve(cwd, folder, "index.html"), coveragePage(files));
    });
    if (files.length === 0) notify("coverage found no script to measure; see --coverage-include");
    else {stderr.write(
        `${coverageTable(files)}Reports: ${join(folder, "index.html")}, ${
          join(folder, "lcov.info")
        }\n`,
      );}
    const { percent } = totals(files);
    if (minimum === undefined || percent >= minimum) return true;
    notify(
      `failing the run: coverage of ${showPercent(percent)} is below --coverage-min ${minimum}`,
    );
    return false;
  }
}

function measureFile(path: string, cwd: string, hits: readonly Hit[]): FileCoverage[] {
  try {
    const file = measure(relative(cwd, path), readSource(path), hits);
    return file.lines.size > 0 ? [file] : [];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    notify(`coverage leaves out a file. ${error.message}`);
    return [];
  }
}
