// Gathers the evidence of what each test depends on, while the tests run.

import { dirname, join } from "@std/path";
import { installProbe } from "../coverage/probe.ts";
import type { Feature } from "../engine/feature.ts";
import type { Activity, Reporter, RunEvent, TestCase } from "../events.ts";
import type { Workspace } from "../shell/workspace.ts";
import { filesLoadedBy } from "../suite/checks/loaded_files.ts";
import type { PlannedFile } from "../suite/plan.ts";
import { sleep } from "../system/clock.ts";
import { realPathOf } from "../system/files.ts";
import { OpenWatch } from "./open_watch.ts";
import type { Present } from "./present.ts";
import type { Evidence } from "./reach.ts";
import { readTrace, type Trace } from "./trace.ts";
import { NOBODY, type Testimony, Witness } from "./witness.ts";

const LISTEN_MILLISECONDS = 25;
/** Of the folders that hold none of the project's files, the nearest to its root are listened to. */
const MOST_OTHER_FOLDERS = 2000;

export class Recorder implements Feature {
  readonly reporter: Reporter = {
    report: (event) => this.#report(event),
    observe: (activity) => this.#observe(activity),
  };
  #workspace?: Workspace;
  #logs = "";
  #marks = "";
  #watch?: OpenWatch;
  #witness?: Witness;
  #hookOwners?: string[];
  readonly #fileNumbers = new Map<string, number>();
  readonly #traces = new Map<string, Trace>();
  readonly #testimonies = new Map<string, Testimony | undefined>();
  readonly #realPaths = new Map<string, string | undefined>();

  join(workspace: Workspace): Record<string, string> {
    this.#workspace = workspace;
    [this.#logs, this.#marks] = [workspace.newPath("logs"), workspace.newPath("marks")];
    [this.#logs, this.#marks].forEach((folder) => workspace.createFolder(folder));
    const variables = { __ft_logs: this.#logs, __ft_marks: this.#marks };
    // An outer run's owner is none of ours.
    return { ...installProbe(workspace, "reach", variables), __ft_owner: "" };
  }

  /** Call just before the plan is run. Tests that run in copies of the project cannot be heard. */
  start(plan: readonly PlannedFile[], present: Present, isCopied: boolean): void {
    for (const { found, number } of plan) this.#fileNumbers.set(found.file.source.path, number);
    if (plan.length === 0 || isCopied) return;
    // The checks keep what they read, and later it would be taken for a test's reading.
    for (const { found } of plan) filesLoadedBy(found.file.source);
    const own = new Set(Object.keys(present.files).map((name) => dirname(present.pathOf(name))));
    const folders = new Set([...own].flatMap((folder) => realPathOf(folder) ?? []));
    const others = otherFolders(present.realRoot, folders);
    const watch = this.#watch = OpenWatch.start();
    if (!watch || ![this.#marks, ...folders].every((folder) => watch.add(folder))) {
      return this.close();
    }
    others.forEach((folder) => watch.add(folder));
    this.#witness = new Witness(this.#marks);
    this.#keepListening();
  }

  close(): void {
    this.#listen();
    this.#watch?.close();
    this.#watch = undefined;
  }

  /** After `close`. Undefined if the test or one of its hooks was not followed to its end. */
  evidenceOn(test: TestCase): Evidence | undefined {
    this.#hookOwners ??= [...Deno.readDirSync(this.#logs)].map(({ name }) => name)
      .filter((name) => name.startsWith("suite."));
    const own = `test.${test.number}`;
    const owners = [own, `file.${this.#fileNumbers.get(test.file)}`, ...this.#hookOwners];
    const traces = owners.map((owner) => this.#traceOf(owner));
    const testimonies = this.#witness &&
      [...owners, NOBODY].map((owner) => this.#testimonyOn(owner));
    const testFile = realPathOf(test.file);
    if (!testFile || !traces.every(({ isComplete }) => isComplete)) return undefined;
    const isHeard = testimonies?.every((each) => each !== undefined);
    return { testFile, traces, testimonies: isHeard ? testimonies as Testimony[] : undefined };
  }

  #observe({ type, test }: Activity): void {
    if (type !== "test-ended" || !this.#witness) return;
    this.#listen();
    // One that was killed, or has its own DEBUG trap, could not say so.
    this.#witness.end(`test.${test.number}`);
    this.#witness.isJudging = true;
  }

  #report({ type }: RunEvent): void {
    if (type !== "result" || !this.#witness) return;
    this.#listen();
    this.#witness.isJudging = false;
  }

  #testimonyOn(owner: string): Testimony | undefined {
    if (!this.#testimonies.has(owner)) {
      const explained = (each: string): Trace["opened"] => this.#traceOf(each).opened;
      this.#testimonies.set(owner, this.#witness?.testimonyOn(owner, explained));
    }
    return this.#testimonies.get(owner);
  }

  #traceOf(owner: string): Trace {
    const trace = this.#traces.get(owner) ?? readTrace(join(this.#logs, owner), (path) => {
      if (!this.#realPaths.has(path)) {
        this.#realPaths.set(path, realPathOf(this.#workspace?.toReal(path) ?? path));
      }
      return this.#realPaths.get(path);
    });
    this.#traces.set(owner, trace);
    return trace;
  }

  async #keepListening(): Promise<void> {
    while (this.#watch) {
      this.#listen();
      await sleep(LISTEN_MILLISECONDS);
    }
  }

  #listen(): void {
    for (const event of this.#watch?.events() ?? []) this.#witness?.hear(event);
  }
}

/** Where a build's products and git's own files are. git's objects never change. */
function otherFolders(root: string, own: ReadonlySet<string>): string[] {
  const queue = [root];
  const others: string[] = [];
  for (const folder of queue) {
    if (!own.has(folder) && others.push(folder) === MOST_OTHER_FOLDERS) break;
    try {
      for (const { name, isDirectory } of Deno.readDirSync(folder)) {
        const path = join(folder, name);
        if (isDirectory && !path.endsWith("/.git/objects")) queue.push(path);
      }
    } catch {
      // What we may not list, a test may not either.
    }
  }
  return others;
}
