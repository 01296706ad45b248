import { basename, dirname, join, resolve } from "@std/path";
import { attempt, UserError } from "../../errors.ts";
import { sleep } from "../../system/clock.ts";
import { below, type Entry, type Placed } from "./entry.ts";
import { configFor, type GitFolders, gitFoldersOf } from "./git.ts";
import type { ProjectPlace } from "./place.ts";
import { MOST_ENTRIES, requireCopiable } from "./size.ts";

/** Between these, signals are heard. */
const ENTRIES_A_TURN = 2000;

interface Visit {
  readonly path: string;
  readonly name: string;
  /** For one of git's folders, and what is directly in it: the name of its checkout. */
  readonly checkout?: string;
}

/** What it takes to make a copy of the project that leads nowhere back to it. Parents come first. */
export class Listing {
  readonly entries: Entry[] = [];
  /** Folders of git's that are copied from elsewhere, each with its name in a holder. */
  readonly gitFolders: Map<string, string> = new Map();
  readonly #visits: Visit[] = [];
  readonly #leftOut: Set<string>;

  constructor(private readonly place: ProjectPlace, leftOut: readonly string[]) {
    this.#leftOut = new Set(leftOut);
  }

  async read(isStopped: () => boolean): Promise<void> {
    const { root, name, shownRoot } = this.place;
    this.#visits.push({ path: root, name });
    for (const [count, visit] of this.#visits.entries()) {
      if (count % ENTRIES_A_TURN === ENTRIES_A_TURN - 1) await sleep(0);
      if (isStopped()) return;
      if (this.entries.length > MOST_ENTRIES) break;
      attempt(`copy ${visit.path} for --isolate-project`, () => this.#visit(visit));
    }
    requireCopiable(this.entries, shownRoot);
  }

  #visit(visit: Visit): void {
    const { path, name, checkout } = visit;
    const info = this.#leftOut.has(path) ? undefined : lstatOf(path);
    if (!info) return;
    const common = { name, mode: (info.mode ?? 0) & 0o7777, mtime: info.mtime ?? undefined };
    const isDotGit = basename(name) === ".git";
    const git = isDotGit && !info.isDirectory &&
      gitFoldersOf(path, info.isSymlink, this.place.root);
    const config = checkout !== undefined && info.isFile && configFor(path, checkout);
    if (git) this.#addRepository(git, dirname(name));
    else if (config) this.entries.push({ ...common, kind: "text", text: config });
    else if (info.isSymlink) {
      this.entries.push({ ...common, kind: "link", text: this.#target(visit) });
    } else if (info.isFile) {
      this.entries.push({ ...common, kind: "file", from: path, size: info.size });
    } else if (info.isFifo) this.entries.push({ ...common, kind: "fifo" });
    else if (info.isDirectory) {
      const children = childrenOf(path);
      // What we may not read, the tests may not either.
      this.entries.push({ ...common, kind: "folder", mode: children ? common.mode : 0 });
      // These lead to other real checkouts.
      const unwanted = isDotGit ? ["worktrees"] : [];
      this.#visitAll(
        { path, name, checkout: isDotGit ? dirname(name) : undefined },
        unwanted,
        children,
      );
    }
  }

  #visitAll({ path, name, checkout }: Visit, but: string[], children = childrenOf(path)): void {
    for (const child of children?.filter((each) => !but.includes(each)) ?? []) {
      this.#visits.push({ path: `${path}/${child}`, name: `${name}/${child}`, checkout });
    }
  }

  /** A link into the project leads into the copy, and any other to where it did. */
  #target({ path, name }: Visit): Placed {
    const target = Deno.readLinkSync(path);
    requireUtf8(target, path);
    const [top = ""] = name.split("/");
    const climbsOut = join(dirname(below(top, name) ?? ""), target).split("/")[0] === "..";
    if (!target.startsWith("/") && !climbsOut) return () => target;
    const end = resolve(dirname(path), target);
    const inside = this.place.nameOf(end);
    return (holder) => inside === undefined ? end : join(holder, inside);
  }

  /** For a worktree or a submodule. Objects never change, so the copy borrows the real ones. */
  #addRepository({ own, common }: GitFolders, checkout: string): void {
    const top = `.git-${this.gitFolders.size + 1}`;
    const name = own === common ? top : `${top}/worktrees/${basename(own)}`;
    this.gitFolders.set(own, name);
    const addFolder = (name: string): void =>
      void this.entries.push({ kind: "folder", name, mode: 0o755 });
    const addText = (name: string, text: Placed): void =>
      void this.entries.push({ kind: "text", name, mode: 0o644, text });
    [top, `${top}/objects`, `${top}/objects/info`].forEach(addFolder);
    addText(`${top}/objects/info/alternates`, () => `${common}/objects\n`);
    addText(`${checkout}/.git`, (holder) => `gitdir: ${holder}/${name}\n`);
    this.#visitAll({ path: common, name: top, checkout }, ["objects", "worktrees", "modules"]);
    if (own === common) return;
    [dirname(name), name].forEach(addFolder);
    addText(`${name}/commondir`, () => "../..\n");
    addText(`${name}/gitdir`, (holder) => `${holder}/${checkout}/.git\n`);
    this.#visitAll({ path: own, name, checkout }, ["commondir", "gitdir", "modules"]);
  }
}

/** Undefined for a file that has just gone. */
function lstatOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.lstatSync(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    requireUtf8(basename(path), path);
  }
}

function childrenOf(folder: string): string[] | undefined {
  try {
    return [...Deno.readDirSync(folder)].map(({ name }) => name);
  } catch (error) {
    if (!(error instanceof Deno.errors.PermissionDenied)) throw error;
  }
}

/** Deno cannot spell any other name, and tests over a copy that lacks a file might pass wrongly. */
function requireUtf8(name: string, path: string): void {
  if (name.includes("\ufffd")) {
    throw new UserError(`Error: cannot copy ${path} for --isolate-project: a name is not UTF-8`);
  }
}
