// Turns the paths that a run opened into inputs: it leaves out what the run made for itself, and adds
// how each was reached, through links or git.

import { dirname, join } from "@std/path";
import { gitFoldersOf } from "../../project/git.ts";
import { isWithin, pathWithin } from "../../project/paths.ts";
import { changeTimeOf } from "../../system/change_time.ts";
import { lstatOf, realPathOf, statOf } from "../../system/files.ts";
import { dotGitOf } from "../inputs/git_state.ts";
import type { ProjectSnapshot } from "../inputs/project_snapshot.ts";
import { type Input, type InputKind } from "../inputs/versions.ts";
import type { FileAccessTracker } from "../tracking/file_access_tracker.ts";
import type { Recorder } from "../tracking/recorder.ts";

/** Each process has its own of these. */
const PER_PROCESS = /^\/(?:proc\/|dev\/(?:fd\/|std|null$))/;
/** Python opens only this, while the source keeps its size and date. */
const PYTHON_CACHE = /\/__pycache__\/([^./]+)\.[^/]*\.pyc$/;

export class OpenedInputs {
  readonly #tracker?: FileAccessTracker;
  readonly #tmpDir: string;
  /** By their real targets: the links that git ignores. The others are in the layout. */
  readonly #linksTo: ReadonlyMap<string | undefined, readonly string[]>;

  constructor(private readonly snapshot: ProjectSnapshot, { tracker, workspace }: Recorder) {
    this.#tracker = tracker;
    this.#tmpDir = realPathOf(workspace.tmpDir) ?? workspace.tmpDir;
    this.#linksTo = Map.groupBy(tracker?.list.ignoredLinks ?? [], realPathOf);
  }

  /** `path` is real. It was opened as a file, or listed as a folder. */
  of(kind: "file" | "list", path: string): Input[] {
    if (this.isRunsOwn(path)) return [];
    const dotGit = dotGitOf(path);
    const source = path.replace(PYTHON_CACHE, "/$1.py");
    return [
      ...this.named(kind, [path]),
      ...this.linksTo(path),
      ...this.named("file", source === path ? [] : [source]),
      // git looks for refs that it does not find, and so does not open.
      ...this.named("git", dotGit === undefined ? [] : [dotGit]),
    ];
  }

  /** Whether an open that was heard there may be any other program's. */
  isInTmpDir(path: string): boolean {
    return dirname(path) === this.#tmpDir && !isWithin(this.snapshot.root, path);
  }

  /** The ignored links through which a real path may have been reached. */
  linksTo(path: string): Input[] {
    const links: string[] = [];
    for (let above = path; above !== "/"; above = dirname(above)) {
      links.push(...this.#linksTo.get(above) ?? []);
    }
    return this.named("stat", links);
  }

  /** For a script that bash reached through a link, which may lie outside the project. */
  ofLinkedPath(path: string): Input[] {
    return this.isRunsOwn(path) ? [] : this.named("stat", [path]);
  }

  named(kind: InputKind, paths: readonly string[]): Input[] {
    const { snapshot } = this;
    return paths.filter((path) => !snapshot.exclusions.hasFile(path))
      .map((path): Input => `${kind}:${snapshot.nameOf(path)}`);
  }

  /** What any test may have opened unheard, though the project was watched. */
  unwatched(): Input[] {
    const { snapshot, snapshot: { root } } = this;
    const outerLinks = [...snapshot.links(), ...this.#tracker?.list.ignoredLinks ?? []]
      .filter((link) => !isWithin(root, realPathOf(link) ?? root));
    // A file with a second hard link may be opened by that name. Making one changes its ctime.
    const hardLinked = snapshot.files().filter((path) => {
      const [before, now] = [snapshot.infoOf(path), lstatOf(path)];
      if (!before?.isFile || !now) return false;
      const hasChanged = before.ctime?.getTime() !== now.ctime?.getTime() ||
        (changeTimeOf(path) ?? 0) >= snapshot.takenAt;
      const isUnexplained = hasChanged && !this.#tracker?.log.writes.has(path);
      return (before.nlink ?? 1) > 1 || isUnexplained;
    });
    return [
      ...this.named("stat", outerLinks),
      ...this.named("file", [...outerLinks.filter((link) => statOf(link)?.isFile), ...hardLinked]),
      ...this.named("tree", this.#tracker?.unwatchedFolders ?? []),
    ];
  }

  /** Every file, those that git ignores too, but not git's own. */
  allFiles(): Input[] {
    const ignored = this.snapshot.ignored.filter(({ name }) => name !== ".git");
    return [
      ...this.named("file", this.snapshot.files()),
      ...this.named("tree", ignored.map(({ path }) => path)),
    ];
  }

  /** All that is in the project, for a test whose opens were not heard. */
  everything(): Input[] {
    const { snapshot } = this;
    const git = snapshot.ignored.filter(({ name }) => name === ".git").map(({ path }) => path);
    return [
      ...this.allFiles(),
      ...this.named("list", snapshot.folders()),
      ...this.named("stat", snapshot.links()),
      ...this.named("git", git),
      ...this.named("tree", git.map((path) => `${gitFoldersOf(path)?.own ?? path}/index`)),
    ];
  }

  /** Whether something that was made in the project during the run is gone again. */
  isTemporary(path: string): boolean {
    return Boolean(this.#tracker?.log.writesTo(path).some(({ isNew }) => isNew)) &&
      !lstatOf(path) && !this.snapshot.infoOf(path);
  }

  /** What such a file holds came from other inputs, of the test that wrote it. */
  isRunsOwn(path: string): boolean {
    const { snapshot } = this;
    if (PER_PROCESS.test(path) || snapshot.exclusions.hasFile(path)) return true;
    const inTmpDir = isWithin(snapshot.root, path) ? undefined : pathWithin(this.#tmpDir, path);
    if (inTmpDir === undefined) return this.isTemporary(path);
    // TMPDIR may also hold a checkout of the user's, in a folder that the run did not make.
    const top = join(this.#tmpDir, inTmpDir.split("/")[0] ?? "");
    const isMade = this.#tracker?.log.writes.has(top) ?? true;
    const changedAt = changeTimeOf(path, { ofLink: true });
    return inTmpDir === "." || changedAt === undefined || (isMade && changedAt >= snapshot.takenAt);
  }
}
