import { basename, dirname, join } from "@std/path";
import { attempt, UserError } from "../errors.ts";
import type { GitFolders } from "../project/git.ts";
import { isWithin, pathWithin } from "../project/paths.ts";
import { entriesOf } from "../project/walk.ts";
import { sleep } from "../system/clock.ts";
import type { CopyEntry, Template } from "./copy_entry.ts";
import { externalGitFolders, relocatedConfig } from "./git.ts";
import { followLinks, locate } from "./locate.ts";
import type { ProjectLocation } from "./project_location.ts";
import { MAX_ENTRIES, requireCopiable } from "./size_limit.ts";

/** Yield after this many entries, so that Ctrl-C is handled. */
const ENTRIES_PER_YIELD = 2000;

interface PendingPath {
  readonly path: string;
  readonly name: string;
  /** The checkout's name. Set only for a git folder and the entries directly in it. */
  readonly checkout?: string;
}

/** The entries of a copy, with links and git pointers redirected to it. Parents come first. */
export class CopyListing {
  readonly entries: CopyEntry[] = [];
  /** Maps each git folder that is copied separately to its name in the destination. */
  readonly gitFolders: Map<string, string> = new Map();
  /** The names of the folders that have a `.git`: the root, submodules and nested repositories. */
  readonly checkouts: string[] = [];
  readonly #visits: PendingPath[] = [];
  readonly #excluded: Set<string>;

  constructor(private readonly location: ProjectLocation, excluded: readonly string[]) {
    this.#excluded = new Set(excluded);
  }

  async read(isStopped: () => boolean): Promise<void> {
    const { root, name, displayRoot } = this.location;
    this.#visits.push({ path: root, name });
    for (const [count, visit] of this.#visits.entries()) {
      if (count % ENTRIES_PER_YIELD === ENTRIES_PER_YIELD - 1) await sleep(0);
      if (isStopped()) return;
      if (this.entries.length > MAX_ENTRIES) break;
      attempt(`copy ${visit.path} for --isolate-project`, () => this.#visit(visit));
    }
    requireCopiable(this.entries, displayRoot);
  }

  #visit(visit: PendingPath): void {
    const { path, name, checkout } = visit;
    const info = this.#excluded.has(path) ? undefined : lstatOf(path);
    if (!info) return;
    const common = { name, mode: (info.mode ?? 0) & 0o7777, mtime: info.mtime ?? undefined };
    const isDotGit = basename(name) === ".git";
    if (isDotGit) this.checkouts.push(dirname(name));
    const git = isDotGit && !info.isDirectory &&
      externalGitFolders(path, this.location.root);
    const config = checkout !== undefined && info.isFile && relocatedConfig(path, checkout);
    if (git) this.#addRepository(git, dirname(name));
    else if (config) this.entries.push({ ...common, kind: "text", text: config });
    else if (info.isSymlink) {
      this.entries.push({ ...common, kind: "link", text: this.#target(visit) });
    } else if (info.isFile) {
      this.entries.push({ ...common, kind: "file", from: path, size: info.size });
    } else if (info.isFifo) this.entries.push({ ...common, kind: "fifo" });
    else if (info.isDirectory) {
      const children = childrenOf(path);
      // An unreadable folder stays unreadable in the copy.
      this.entries.push({ ...common, kind: "folder", mode: children ? common.mode : 0 });
      const isSubmoduleGit = name.includes("/.git/modules/") && children?.includes("objects");
      // `worktrees` points at real checkouts, which `git worktree repair` would change.
      const unwanted = isDotGit || isSubmoduleGit ? ["worktrees"] : [];
      this.#visitAll(
        { path, name, checkout: isDotGit ? dirname(name) : undefined },
        unwanted,
        children,
      );
    }
  }

  #visitAll(
    { path, name, checkout }: PendingPath,
    except: string[],
    children = childrenOf(path),
  ): void {
    for (const child of children?.filter((each) => !except.includes(each)) ?? []) {
      this.#visits.push({ path: `${path}/${child}`, name: `${name}/${child}`, checkout });
    }
  }

  /** A link into the project leads into the copy, and any other to where it did. */
  #target({ path, name }: PendingPath): Template {
    const target = Deno.readLinkSync(path);
    requireUtf8(target, path);
    const { root, name: rootName } = this.location;
    const folder = dirname(path);
    const found = locate([root], folder, target);
    const isAbsolute = target.startsWith("/");
    // A link in a git folder that is copied separately can leave that without leaving the project.
    const [top = ""] = name.split("/");
    const climbsOut = join(dirname(pathWithin(top, name) ?? ""), target).split("/")[0] === "..";
    const staysInside = !isAbsolute && !climbsOut &&
      (found ? !found.entersFromOutside : !isWithin(root, folder));
    if (staysInside) return () => target;
    if (found) return (destination) => `${destination}/${rootName}${found.suffix}`;
    const outside = isAbsolute ? target : followLinks(folder, target);
    return () => outside;
  }

  /** For a worktree or a submodule. Objects never change, so the copy borrows the real ones. */
  #addRepository({ own, common }: GitFolders, checkout: string): void {
    const top = `.git-${this.gitFolders.size + 1}`;
    const name = own === common ? top : `${top}/worktrees/${basename(own)}`;
    this.gitFolders.set(own, name);
    const addFolder = (name: string): void =>
      void this.entries.push({ kind: "folder", name, mode: 0o755 });
    const addText = (name: string, text: Template): void =>
      void this.entries.push({ kind: "text", name, mode: 0o644, text });
    [top, `${top}/objects`, `${top}/objects/info`].forEach(addFolder);
    addText(`${top}/objects/info/alternates`, () => `${common}/objects\n`);
    addText(`${checkout}/.git`, (destination) => `gitdir: ${destination}/${name}\n`);
    this.#visitAll({ path: common, name: top, checkout }, ["objects", "worktrees", "modules"]);
    if (own === common) return;
    [dirname(name), name].forEach(addFolder);
    addText(`${name}/commondir`, () => "../..\n");
    addText(`${name}/gitdir`, (destination) => `${destination}/${checkout}/.git\n`);
    this.#visitAll({ path: own, name, checkout }, ["commondir", "gitdir", "modules"]);
  }
}

/** Undefined for a file that was removed after its folder was read. */
function lstatOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.lstatSync(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    requireUtf8(basename(path), path);
  }
}

/** Undefined for a folder that may not be read. */
function childrenOf(folder: string): string[] | undefined {
  let isReadable = true;
  const entries = entriesOf(folder, (_, error) => {
    if (!(error instanceof Deno.errors.PermissionDenied)) throw error;
    isReadable = false;
  });
  return isReadable ? entries.map(({ name }) => name) : undefined;
}

/** Deno cannot open a name that is not UTF-8, and tests might pass wrongly without the file. */
function requireUtf8(name: string, path: string): void {
  if (name.includes("\ufffd")) {
    throw new UserError(`Error: cannot copy ${path} for --isolate-project: a name is not UTF-8`);
  }
}
