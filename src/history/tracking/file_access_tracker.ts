// Feeds an access log from inotify while tests run: for the project, and the temporary folders that
// tests share. The probe sees only bash running code; this sees a file being read by anything.

import { basename, dirname } from "@std/path";
import { pathWithin } from "../../project/paths.ts";
import { walkTree } from "../../project/walk.ts";
import type { Workspace } from "../../shell/workspace.ts";
import { sleep } from "../../system/clock.ts";
import { lstatOf, realPathOf } from "../../system/files.ts";
import type { ProjectSnapshot } from "../inputs/project_snapshot.ts";
import { AccessLog } from "./access_log.ts";
import { type FileEvent, Inotify } from "./inotify.ts";
import { type WatchList, watchListOf } from "./watch_list.ts";

const POLL_MILLISECONDS = 25;
/** Below BATS_RUN_TMPDIR, the folders that the engine makes. Those in `test` are not shared. */
const ENGINE_FOLDER = /^(?:suite|test|file|file\/\d+)$/;

/** What this or another run of freetail or bats makes in TMPDIR. */
const RUN_FOLDER = /^(?:bats-run|freetail|ft)-\w+$/;

export class FileAccessTracker {
  readonly log = new AccessLog();
  /** The files whose opens are counted exactly. */
  readonly countedFiles = new Set<string>();
  /** Folders that git ignores, in which anything may be opened unheard. */
  readonly unwatchedFolders: string[];
  /** False once the kernel's queue has overflowed, or a new folder could not be watched. */
  isComplete = true;
  #inotify?: Inotify;
  /** The folders whose new subfolders are watched too, and of those the ones made during the run. */
  readonly #growing = new Set<string>();
  readonly #added = new Set<string>();
  readonly #newInTmpDir = new Set<string>();
  readonly #runDirs = new Map<string, string>();

  /**
   * The probe opens `marks`/+OWNER when an owner starts work, and -OWNER when it stops, so that these
   * arrive in order among the other events. Undefined if the project cannot be watched.
   */
  static start(
    snapshot: ProjectSnapshot,
    marks: string,
    workspace: Workspace,
  ): FileAccessTracker | undefined {
    const list = watchListOf(snapshot);
    const inotify = Inotify.open();
    if ([marks, ...list.folders].every((folder) => inotify?.watchFolder(folder)) && inotify) {
      return new FileAccessTracker(inotify, list, snapshot, marks, workspace);
    }
    inotify?.close();
  }

  private constructor(
    inotify: Inotify,
    readonly list: WatchList,
    private readonly snapshot: ProjectSnapshot,
    private readonly marks: string,
    private readonly workspace: Workspace,
  ) {
    this.#inotify = inotify;
    for (const path of list.scripts) if (inotify.keepOpensApart(path)) this.countedFiles.add(path);
    const refused = list.ignoredFolders.filter((folder) => !inotify.watchFolder(folder));
    this.unwatchedFolders = [...refused, ...list.surplusFolders];
    for (const folder of [...list.folders, ...list.ignoredFolders]) this.#growing.add(folder);
    this.#keepPolling();
  }

  /** Takes in all that has happened so far. */
  poll(): void {
    // Each worker of --isolate brings its own.
    for (const runDir of this.workspace.runDirs) {
      if (this.#runDirs.has(runDir)) continue;
      const real = realPathOf(runDir) ?? runDir;
      this.#runDirs.set(runDir, real);
      // Other programs use TMPDIR too, so at first only its top level is watched.
      this.#inotify?.watchFolder(dirname(real));
      this.#watchNewTree(real);
    }
    for (const event of this.#inotify?.events() ?? []) this.#handle(event);
  }

  /** Watches the folders in TMPDIR that outlast the test or hook which made them: the next may use them. */
  watchLeftovers(): void {
    for (const path of this.#newInTmpDir) {
      const creators = this.log.writes.get(path)?.creators ?? [];
      if ([...creators].some((owner) => this.log.isRunning(owner))) continue;
      this.#newInTmpDir.delete(path);
      if (lstatOf(path)?.uid === Deno.uid()) this.#watchNewTree(path);
    }
  }

  /** Undefined unless the path is in a BATS_RUN_TMPDIR. */
  pathInRunDir(path: string): string | undefined {
    return this.#runDirs.values().map((runDir) => pathWithin(runDir, path)).find(Boolean);
  }

  close(): void {
    this.poll();
    this.#inotify?.close();
    this.#inotify = undefined;
  }

  #handle(event: FileEvent): void {
    if (event.type === "overflow") return void (this.isComplete = false);
    const { type, path, isFolder } = event;
    if (dirname(path) === this.marks) {
      const name = basename(path);
      if (type === "opened") this.log[name.startsWith("+") ? "begin" : "end"](name.slice(1));
      return;
    }
    const inRunDir = isFolder ? this.pathInRunDir(path) : undefined;
    if (isFolder && type === "created" && this.#growing.has(dirname(path))) {
      this.#watchNewTree(path);
    } else if (isFolder && type === "created" && !RUN_FOLDER.test(basename(path))) {
      this.#newInTmpDir.add(path);
    }
    // Watching a new folder lists it, which is no test's doing.
    if (ENGINE_FOLDER.test(inRunDir ?? "") || (type === "listed" && this.#added.has(path))) return;
    // Many a setup runs `chmod +x` on what is executable already.
    const mode = type === "touched" ? this.snapshot.infoOf(path)?.mode : undefined;
    if (!mode || mode !== lstatOf(path)?.mode) this.log.add(type, path);
  }

  #watchNewTree(top: string): void {
    const watch = (path: string): boolean => {
      const inRunDir = this.pathInRunDir(path);
      const isShared = inRunDir === undefined
        ? !this.snapshot.exclusions.hasFile(path)
        : inRunDir !== "test" && path !== realPathOf(this.workspace.root);
      if (!isShared) return false;
      this.#growing.add(path);
      this.#added.add(path);
      if (this.#inotify?.watchFolder(path)) return true;
      // A folder that has gone again needs no watch.
      this.isComplete &&= realPathOf(path) === undefined;
      return false;
    };
    if (!watch(top)) return;
    Array.from(walkTree(top, { enters: ({ isDirectory, path }) => isDirectory && watch(path) }));
  }

  async #keepPolling(): Promise<void> {
    while (this.#inotify) {
      this.poll();
      await sleep(POLL_MILLISECONDS);
    }
  }
}
