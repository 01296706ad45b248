// The project's files and folders as they are before a run reads any of them, without their content.

import { dirname, resolve } from "@std/path";
import { listProject } from "../../project/files.ts";
import { isWithin, pathWithin } from "../../project/paths.ts";
import type { TreeEntry } from "../../project/walk.ts";
import { linkTargetOf, lstatOf, realPathOf, statOf } from "../../system/files.ts";
import type { Exclusions } from "./exclusions.ts";

/**
 * By name, all that a test can learn of the project with `stat`, which nothing reports: each entry's
 * kind and mode, whether a file is empty, and where a link points.
 */
export type Layout = Readonly<Record<string, string>>;

export interface ProjectScope {
  /** As the user came to it, which may be through a link. */
  readonly root: string;
  readonly exclusions: Exclusions;
  readonly isTestFile: (path: string) => boolean;
}

/** A name is a path from the root; for what lies outside the project, an absolute one. */
export class ProjectSnapshot {
  readonly takenAt = Date.now();
  /** With no links in it. */
  readonly root: string;
  readonly exclusions: Exclusions;
  /** What git ignores, and each `.git`. A folder stands for all that is in it. */
  readonly ignored: readonly TreeEntry[];
  readonly layout: Layout;
  /**
   * The names that come and go in daily work, and so are no part of the layout: test files, what git
   * ignores, and folders that hold nothing else.
   */
  readonly minorNames: Layout;
  /** By path, from `lstat`. */
  readonly #infos = new Map<string, Deno.FileInfo | undefined>();
  /** By name, as in the layout, but also of the minor names that git does not ignore. */
  readonly #descriptions = new Map<string, string>();

  constructor(readonly scope: ProjectScope) {
    const root = this.root = realPathOf(scope.root) ?? scope.root;
    const exclusions = this.exclusions = scope.exclusions;
    const { entries, ignored } = listProject(root, { isDeep: true });
    this.ignored = ignored.filter(({ path }) => !exclusions.hasFile(path));
    const occupied = new Set([...entries, ...ignored].map(({ path }) => dirname(path)));
    const holdsLayout = new Set<string>();
    const [layout, minor]: [[string, string][], string[]] = [[], []];
    // In reverse, a folder comes after all that is in it.
    for (const { path, isFile, isDirectory } of entries.toReversed()) {
      if (exclusions.hasFile(path)) continue;
      this.#infos.set(path, lstatOf(path));
      const isMinor = isDirectory
        ? occupied.has(path) && !holdsLayout.has(path)
        : isFile && scope.isTestFile(path);
      const [name, description] = [this.nameOf(path), this.#describe(path)];
      this.#descriptions.set(name, description);
      if (isMinor) minor.push(path);
      else {
        layout.push([name, description]);
        holdsLayout.add(dirname(path));
      }
    }
    this.layout = Object.fromEntries(layout.sort(([a], [b]) => a < b ? -1 : 1));
    this.minorNames = Object.fromEntries(
      [...minor, ...this.ignored.map(({ path }) => path)].map((path) => this.nameOf(path))
        .map((name) => [name, this.#descriptions.get(name) ?? "ignored"]),
    );
  }

  nameOf(path: string): string {
    return pathWithin(this.root, path) ?? path;
  }

  pathOf(name: string): string {
    return resolve(this.root, name);
  }

  /** A path that starts with the root as the user came to it, with the real root instead. */
  normalize(path: string): string {
    const { root } = this.scope;
    return isWithin(root, path) ? this.root + path.slice(root.length) : path;
  }

  /** A text that is the same in a checkout at another path, if it names that one instead. */
  withoutRoot(text: string): string {
    return [this.scope.root, this.root].reduce((each, root) => {
      const [first = "", ...rest] = each.split(root);
      return first + rest.map((after) => (/^[\w.-]/.test(after) ? root : "\0") + after).join("");
    }, text);
  }

  /** Undefined unless the path is among the project's own. */
  infoOf(path: string): Deno.FileInfo | undefined {
    return this.#infos.get(path);
  }

  isPlainFile(path: string): boolean {
    return Boolean(this.#infos.get(path)?.isFile);
  }

  /** With the links to files, and what has a name that Deno cannot spell. */
  files(): string[] {
    return [...this.#infos].filter(([path, info]) =>
      !info || info.isFile || (info.isSymlink && statOf(path)?.isFile)
    ).map(([path]) => path);
  }

  /** With the root, and the links to the outer folders that count as the project's. */
  folders(): string[] {
    const empty = [...this.#infos].filter(([, info]) => info?.isDirectory).map(([path]) => path);
    return [...new Set([this.root, ...empty, ...[...this.#infos.keys()].map(dirname)])];
  }

  links(): string[] {
    return [...this.#infos].filter(([, info]) => info?.isSymlink).map(([path]) => path);
  }

  /**
   * The names that a later snapshot has otherwise. A log may fill, and a folder may get a run's own
   * files: those are no changes here.
   */
  layoutChangesIn(later: ProjectSnapshot): string[] {
    const describe = (snapshot: ProjectSnapshot, name: string): string | undefined =>
      snapshot.#descriptions.get(name)?.replace(/^empty/, "file");
    return Object.keys({ ...this.layout, ...later.layout })
      .filter((name) => describe(this, name) !== describe(later, name));
  }

  #describe(path: string): string {
    const info = this.#infos.get(path);
    return info?.isSymlink ? `link ${this.withoutRoot(linkTargetOf(path) ?? "")}` : kindOf(info);
  }
}

/** An entry's kind and mode, and of a file whether it is empty. */
export function kindOf(info?: Deno.FileInfo): string {
  if (!info) return "absent";
  const ofFile = info.size > 0 ? "file" : "empty";
  const kind = info.isFile ? ofFile : info.isDirectory ? "folder" : "other";
  return `${kind} ${((info.mode ?? 0) & 0o7777).toString(8)}`;
}
