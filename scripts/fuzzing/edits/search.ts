// Edits generated projects, and after each edit compares --changed with a full run.

import { join } from "@std/path";
import { UserError } from "../../../src/errors.ts";
import { scratchFolder } from "../../toolchain/script.ts";
import { type Extent, runBatches } from "../batches.ts";
import type { Bash } from "../programs.ts";
import { Random } from "../random.ts";
import { type Edit, type Kind, KINDS, NotApplicable } from "./edit.ts";
import { type Fault, hasPassed, judge, type Judgement } from "./judge.ts";
import { generateProject, type Project } from "./project/generate.ts";
import { textOfTest } from "./project/suite.ts";
import { type Report, Runner } from "./runner.ts";
import { Workspace } from "./workspace.ts";

export const EDITS_IN_A_PROJECT = 15;

/** One edit, and how --changed did after it. */
export interface Trial extends Judgement {
  readonly kind: Kind;
  readonly hasBroken: boolean;
}

/** What a finding came after. Edits count from 1, and 0 is the first run. */
interface Step {
  readonly project: number;
  readonly edit: number;
  readonly description: string;
  readonly kind?: Kind;
}

export interface EditFinding extends Step {
  readonly seed: number;
  readonly flags: readonly string[];
  readonly faults:
    readonly (Fault & { readonly text: string; readonly traits: readonly string[] })[];
  /** What --changed said on standard error, and of failures if a verdict differs. */
  readonly output: string;
}

export interface Replay {
  /** The number of the only project to try. */
  readonly project: number;
  /** A new folder in which to leave it, as it is after the last edit. */
  readonly keep?: string;
}

export class EditSearch {
  projects = 0;
  readonly trials: Trial[] = [];
  readonly findings: EditFinding[] = [];

  constructor(readonly freetail: string, readonly bash: Bash, readonly seed: number) {}

  async run(extent: Extent): Promise<void> {
    using cache = scratchFolder();
    const deadline = performance.now() + extent.seconds * 1000;
    await runBatches(extent, (project) => {
      const size = Math.min(EDITS_IN_A_PROJECT, extent.inputs - project * EDITS_IN_A_PROJECT);
      return { batch: { project, size }, size };
    }, async ({ project, size }) => {
      using scratch = scratchFolder();
      await this.#tryProject(project, scratch.path, cache.path, size, deadline);
    });
  }

  async replay({ project, keep }: Replay, edits: number): Promise<void> {
    using scratch = scratchFolder();
    const base = keep ?? scratch.path;
    const runner = await this.#tryProject(
      project,
      base,
      join(base, "cache"),
      edits,
      Infinity,
      !keep,
    );
    Deno.writeTextFileSync(join(base, "changed"), runner.script, { mode: 0o755 });
  }

  async #tryProject(
    project: number,
    base: string,
    cache: string,
    count: number,
    deadline: number,
    undoesLastEdit = true,
  ): Promise<Runner> {
    const random = new Random(this.seed, project);
    const workspace = new Workspace(base, this.bash.path);
    const generated = generateProject(random, workspace);
    const { flags, edits } = generated;
    const runner = new Runner(
      this.freetail,
      Deno.env.get("FREETAIL_CACHE") || cache,
      workspace,
      flags,
    );
    this.projects++;
    await this.#expectPasses(generated, runner, { project, edit: 0, description: "the first run" });
    const unused = [...edits];
    for (let number = 1; number <= count && performance.now() < deadline; number++) {
      const { edit, description } = applyOne(random, workspace, unused);
      const step = { project, edit: number, kind: edit.kind, description };
      // A filtered run must not pass the edit off as seen by the tests that it did not choose.
      if (random.chance(0.1)) {
        await runner.runChanged("--filter", "[0-4]$", "--allow-empty-suite");
        step.description += "; then a run with --filter";
      }
      const [changed, full] = [await runner.runChanged(), await runner.runAll()];
      const judgement = this.#judge(generated, runner, step, changed, full);
      this.trials.push({ ...judgement, kind: edit.kind, hasBroken: !hasPassed(full) });
      if (number === count && !undoesLastEdit) break;
      if (hasPassed(full) && !edit.isTemporary) workspace.keep();
      else {
        // The store is never put back, so that it lives through every edit as a user's does.
        workspace.undo();
        await this.#expectPasses(generated, runner, {
          ...step,
          description: `undoing ${description}`,
        });
      }
    }
    return runner;
  }

  /** Records a project whose tests all pass. Only a surprise is worth the time of a full run. */
  async #expectPasses(generated: Project, runner: Runner, step: Step): Promise<void> {
    const changed = await runner.runChanged();
    if (hasPassed(changed)) return;
    const full = await runner.runAll();
    if (hasPassed(full)) return void this.#judge(generated, runner, step, changed, full);
    throw new UserError(
      `Error: project ${step.project} of seed ${this.seed} fails without --changed too, ` +
        `after ${step.description}:\n${full.stderr}\n${full.failures}`,
    );
  }

  #judge(
    { flags, traitsOfTests }: Project,
    { workspace }: Runner,
    step: Step,
    changed: Report,
    full: Report,
  ): Judgement {
    const judgement = judge(changed, full);
    const faults = judgement.faults.map((fault) => ({
      ...fault,
      traits: traitsOfTests.get(fault.test?.name ?? "") ?? [],
      text: fault.test ? textOfTest(workspace.read(fault.test.file), fault.test.name) : full.stderr,
    }));
    if (faults.length > 0) {
      const differs = faults.some(({ type }) => type === "verdict");
      const output = [changed.stderr, ...differs ? [changed.failures] : []].join("\n").trim();
      this.findings.push({ ...step, seed: this.seed, flags, faults, output });
    }
    return judgement;
  }
}

/** Chooses the kind first, so that one with few edits is tried as often as one with many. */
function applyOne(
  random: Random,
  workspace: Workspace,
  unused: Edit[],
): { edit: Edit; description: string } {
  for (;;) {
    const kind = random.pick([...new Set(unused.map(({ kind }) => kind))], (each) => KINDS[each]);
    const edit = random.pick(unused.filter((each) => each.kind === kind));
    unused.splice(unused.indexOf(edit), 1);
    try {
      return { edit, description: edit.apply() };
    } catch (error) {
      if (!(error instanceof NotApplicable || error instanceof Deno.errors.NotFound)) throw error;
      workspace.undo();
    }
  }
}
