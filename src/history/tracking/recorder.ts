// Observes a run for --changed: installs the probe, runs the file access tracker, and afterwards
// tells what each test and hook shell did.

import { join, resolve } from "@std/path";
import type { Activity, Reporter, RunEvent, TestCase } from "../../events.ts";
import { isWithin } from "../../project/paths.ts";
import { entriesOf } from "../../project/walk.ts";
import { installProbe } from "../../shell/probe.ts";
import type { Workspace } from "../../shell/workspace.ts";
import { filesLoadedBy } from "../../suite/checks/loaded_files.ts";
import type { PlannedFile } from "../../suite/plan.ts";
import { realPathOf } from "../../system/files.ts";
import type { ProjectSnapshot } from "../inputs/project_snapshot.ts";
import { memoize } from "../memoize.ts";
import type { FileAccesses } from "./access_log.ts";
import { FileAccessTracker } from "./file_access_tracker.ts";
import { type PathResolver, type ProbeLog, readProbeLog } from "./probe_log.ts";

export class Recorder implements Reporter {
  /** The environment in which shells load the probe. */
  readonly environment: Record<string, string>;
  readonly #logs: string;
  readonly #marks: string;
  readonly #resolver: PathResolver;
  /** By owner. */
  readonly #fileNumbers = new Map<string, number>();
  #tracker?: FileAccessTracker;
  #suiteOwners?: string[];

  constructor(readonly workspace: Workspace, private readonly snapshot: ProjectSnapshot) {
    snapshot.exclusions.addOwnPaths(workspace.folders);
    [this.#logs, this.#marks] = [workspace.newPath("logs"), workspace.newPath("marks")];
    [this.#logs, this.#marks].forEach((folder) => workspace.createFolder(folder));
    const variables = { __ft_logs: this.#logs, __ft_marks: this.#marks };
    // An outer run's owner is none of ours.
    this.environment = { ...installProbe(workspace, "history", variables), __ft_owner: "" };
    this.#resolver = {
      normalize: (path) => snapshot.normalize(workspace.toReal(path)),
      realPathOf: memoize(realPathOf),
      leavesProject: (path) =>
        isWithin(snapshot.root, path) && !isWithin(snapshot.root, resolve(path)),
    };
  }

  /** Undefined unless every open in the project was heard. */
  get tracker(): FileAccessTracker | undefined {
    return this.#tracker?.isComplete ? this.#tracker : undefined;
  }

  /** Call just before the plan is run. Copies of the project are not watched. */
  start(plan: readonly PlannedFile[], isCopied: boolean): void {
    for (const { number, tests } of plan) {
      const owners = [`file.${number}`, ...tests.map((test) => `test.${test.number}`)];
      for (const owner of owners) this.#fileNumbers.set(owner, number);
    }
    if (plan.length === 0 || isCopied) return;
    // The checks cache the helpers that they read. Read later, those would count as a test's reading.
    for (const { found } of plan) filesLoadedBy(found.file.source);
    this.#tracker = FileAccessTracker.start(this.snapshot, this.#marks, this.workspace);
  }

  observe({ type, test }: Activity): void {
    const tracker = this.#tracker;
    tracker?.poll();
    if (type === "test-started") tracker?.watchLeftovers();
    if (!tracker || type !== "test-ended") return;
    // A test that was killed, or has its own DEBUG trap, has left no mark of its end.
    tracker.log.end(`test.${test.number}`);
    tracker.log.isReadingSources = true;
  }

  report({ type }: RunEvent): void {
    if (type !== "result" || !this.#tracker) return;
    this.#tracker.poll();
    this.#tracker.log.isReadingSources = false;
  }

  stop(): void {
    this.#tracker?.close();
    // Workers have brought more.
    this.snapshot.exclusions.addOwnPaths(this.workspace.folders);
  }

  /** After `stop`: the test itself, its file's shell, and each suite shell. */
  ownersOf({ number }: TestCase): string[] {
    this.#suiteOwners ??= entriesOf(this.#logs).map(({ name }) => name)
      .filter((name) => name.startsWith("suite."));
    return [
      `test.${number}`,
      `file.${this.#fileNumbers.get(`test.${number}`)}`,
      ...this.#suiteOwners,
    ];
  }

  /** For a hook's shell, the tests that ran between its hooks. For a test, none. */
  testsServedBy(owner: string): string[] {
    if (!/^(?:file|suite)\./.test(owner)) return [];
    return [...this.#fileNumbers].filter(([test, number]) =>
      test.startsWith("test.") && (owner.startsWith("suite.") || owner === `file.${number}`)
    ).map(([test]) => test);
  }

  /** False for a path in the BATS_FILE_TMPDIR of another file: that owner only ran at the same time. */
  mayUse(owner: string, path: string): boolean {
    const number = /^file\/(\d+)\//.exec(this.#tracker?.pathInRunDir(path) ?? "")?.[1];
    return number === undefined || Number(number) === this.#fileNumbers.get(owner);
  }

  readonly probeLogOf = memoize((owner: string): ProbeLog =>
    readProbeLog(join(this.#logs, owner), this.#resolver)
  );

  /** Undefined if something may have gone unheard. */
  readonly accessesOf = memoize((owner: string): FileAccesses | undefined =>
    this.tracker?.log.accessesOf(owner, (each) => this.probeLogOf(each).opened)
  );
}
