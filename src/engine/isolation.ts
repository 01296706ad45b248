import { CopyListing } from "../isolation/listing.ts";
import { ProjectLocation } from "../isolation/project_location.ts";
import { ProjectCopy } from "../isolation/project_copy.ts";
import { Workspace } from "../shell/workspace.ts";
import { realPathOf } from "../system/files.ts";
import type { Context } from "./context.ts";

/** Gives workers their own folders and, under --isolate-project, their own copies. */
export class Isolation {
  readonly #copies: ProjectCopy[] = [];
  #newCopy?: () => ProjectCopy;

  constructor(private readonly context: Context) {}

  /** Finding the tests runs their top-level code, so that is done in the first worker's copy. */
  async forGathering(testFiles: readonly string[]): Promise<Context> {
    const { settings, workspace } = this.context;
    if (settings.isolation !== "project" || testFiles.length === 0) return this.context;
    const location = new ProjectLocation(settings.cwd, testFiles);
    const listing = new CopyListing(
      location,
      workspace.folders.flatMap((own) => realPathOf(own) ?? []),
    );
    await listing.read(this.#isStopped);
    this.#newCopy = () => new ProjectCopy(workspace, location, listing);
    return await this.#inCopy(0);
  }

  async forWorkers(count: number): Promise<Context[]> {
    const contexts: Context[] = [];
    for (let index = 0; index < count && !this.#isStopped(); index++) {
      const context = await this.#inCopy(index);
      const workspace = new Workspace(context.settings, context.workspace);
      const environment = {
        ...context.environment,
        TMPDIR: workspace.tmpDir,
        BATS_TMPDIR: workspace.tmpDir,
        BATS_RUN_TMPDIR: workspace.runDir,
        PARALLEL_JOBSLOT: String(index + 1),
      };
      contexts.push({ ...context, workspace, environment });
    }
    return contexts;
  }

  copyGoldensBack(): void {
    for (const copy of this.#copies) copy.copyGoldensBack();
  }

  readonly #isStopped = (): boolean => this.context.stop.reason !== undefined;

  async #inCopy(index: number): Promise<Context> {
    if (!this.#newCopy) return this.context;
    let project = this.#copies[index];
    if (!project) {
      project = this.#copies[index] = this.#newCopy();
      await project.make(this.#isStopped);
    }
    const environment = project.environmentFrom(this.context.environment);
    return { ...this.context, project, environment };
  }
}
