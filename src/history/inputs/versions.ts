// The kinds of input that a test can depend on, and the version that each has now.

import { entriesOf, type TreeEntry, walkTree } from "../../project/walk.ts";
import { changeTimeOf } from "../../system/change_time.ts";
import { lstatOf, realPathOf, statOf } from "../../system/files.ts";
import { memoize } from "../memoize.ts";
import type { Digest } from "../store/digest.ts";
import { gitStateOf } from "./git_state.ts";
import { kindOf, type ProjectSnapshot } from "./project_snapshot.ts";

/**
 * - `file`: its mode and content.
 * - `list`: the names in a folder.
 * - `stat`: where a path leads, through all its links, and the kind and mode of what is there.
 * - `git`: the refs and configuration of the repository with this `.git`.
 * - `tree`: the sizes and dates of all that is at or below a path.
 */
export type InputKind = "file" | "list" | "stat" | "git" | "tree";

/** A kind, and a name from the project's root. */
export type Input = `${InputKind}:${string}`;

export interface InputVersion {
  readonly version: string;
  /** The latest ctime of what it was made from. Infinite for an input that cannot be examined. */
  readonly changedAt: number;
}

/** Stored for an input that changed while it was in use. No input ever has this version. */
export const UNTRUSTED = "untrusted";

/** A larger file goes by its size and dates. */
const MAX_READ_BYTES = 32 * 2 ** 20;

export function parseInput(input: Input): { kind: InputKind; name: string } {
  const colon = input.indexOf(":");
  return { kind: input.slice(0, colon) as InputKind, name: input.slice(colon + 1) };
}

/** Each input is examined once, when first asked for. */
export class Versions {
  constructor(private readonly snapshot: ProjectSnapshot, private readonly digest: Digest) {}

  readonly of = memoize((input: Input): InputVersion => {
    const { kind, name } = parseInput(input);
    const path = this.snapshot.pathOf(name);
    if (kind === "file") return this.#ofFile(path);
    if (kind === "list") return this.#ofListing(path);
    if (kind === "git") return this.#ofRepository(path);
    if (kind === "tree") return this.#ofTree(path);
    // `pathOf` would take a `..` before the link in front of it.
    const target = realPathOf(name.startsWith("/") ? name : `${this.snapshot.root}/${name}`) ?? "";
    const changedAt = lstatOf(path)?.isSymlink ? changeTimeOf(path, { ofLink: true }) ?? 0 : 0;
    return {
      version: this.digest(`${this.snapshot.withoutRoot(target)} ${kindOf(statOf(target))}`),
      changedAt,
    };
  });

  #ofFile(path: string): InputVersion {
    const info = statOf(path);
    if (!info) return { version: "absent", changedAt: Infinity };
    const content = this.digest(contentOf(path, info) ?? stampOf(path, info));
    // The time is taken last, so that a write during the reading shows.
    return { version: `${(info.mode ?? 0).toString(8)} ${content}`, changedAt: ctimeOf(path) };
  }

  #ofListing(path: string): InputVersion {
    const names = entriesOf(path).filter((entry) => this.#counts(entry))
      .map(({ name, isDirectory }) => isDirectory ? `${name}/` : name);
    const version = statOf(path) ? this.#ofAll(names) : "absent";
    return { version, changedAt: ctimeOf(path) };
  }

  #ofRepository(dotGit: string): InputVersion {
    const entries = gitStateOf(dotGit);
    // A ref that came and went shows only in its folder's time. Other folders get lock files.
    const dated = entries.filter(({ inner, isDirectory }) =>
      !isDirectory || inner.startsWith("refs")
    );
    const files = entries.filter(({ isDirectory }) => !isDirectory)
      .map(({ inner, path }) => `${inner} ${this.#ofFile(path).version}`);
    return {
      version: this.#ofAll(files),
      changedAt: latest(dated.map(({ path }) => ctimeOf(path))),
    };
  }

  #ofTree(top: string): InputVersion {
    const enters = (entry: TreeEntry): boolean => entry.isDirectory && this.#counts(entry);
    const below = lstatOf(top)?.isDirectory ? [...walkTree(top, { enters })] : [];
    const infos = [top, ...below.filter((entry) => this.#counts(entry)).map(({ path }) => path)]
      .map((path) => [path, lstatOf(path)] as const);
    const stamps = infos.map(([path, info]) =>
      `${path.slice(top.length)} ${info?.isDirectory ? info.mode : info && stampOf(path, info)}`
    );
    // Deno cannot examine a file whose name is not UTF-8.
    const times = infos.map(([path]) =>
      changeTimeOf(path, { ofLink: true }) ?? (path.includes("\ufffd") ? Infinity : 0)
    );
    return { version: this.#ofAll(stamps), changedAt: latest(times) };
  }

  #counts({ path }: TreeEntry): boolean {
    return !this.snapshot.exclusions.hasFile(path);
  }

  #ofAll(lines: readonly string[]): string {
    return this.digest(lines.toSorted().join("\0"));
  }
}

/** Undefined for what is too large or may not be read, and for a FIFO, which would block. */
export function contentOf(path: string, info = statOf(path)): Uint8Array | undefined {
  try {
    return info?.isFile && info.size <= MAX_READ_BYTES ? Deno.readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** A file's content, to be searched for names and patterns in ASCII. */
export function textOf(path: string): string {
  return new TextDecoder().decode(contentOf(path));
}

function stampOf(path: string, { size, mtime, ino, mode, isSymlink }: Deno.FileInfo): string {
  return [size, mtime?.getTime(), ino, mode, changeTimeOf(path, { ofLink: isSymlink })].join();
}

function ctimeOf(path: string): number {
  return changeTimeOf(path) ?? Infinity;
}

function latest(times: readonly number[]): number {
  return times.reduce((a, b) => Math.max(a, b), 0);
}
