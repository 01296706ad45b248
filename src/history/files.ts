// The version of each file of a project: its kind, its mode and a digest of its content.

import { listProject } from "../project/files.ts";
import { realPathOf, statOf } from "../system/files.ts";
import { digestOf } from "./digest.ts";
import { isWithin } from "../project/paths.ts";

/** By path from the project's root. */
export type Files = Readonly<Record<string, string>>;

/** By absolute path: a stamp, and the digest that the file had while it bore that. */
export type Digests = Record<string, readonly [stamp: string, digest: string]>;

/** The version of a file that changed while it was in use. No file ever has it. */
export const UNKNOWN = "unknown";

/** A larger file goes by its stamp. */
const LARGEST_READ_BYTES = 32 * 2 ** 20;
/** A file may change again within one tick of its file system's clock, and keep its stamp. */
const COARSEST_TICK_MILLISECONDS = 2000;

export class Versions {
  /** Those that were of use in this run. */
  readonly digests: Digests = {};

  constructor(private readonly root: string, private readonly earlier: Digests) {}

  /** Undefined if there is no such file. A link within the project is no more than its target. */
  of(path: string): string | undefined {
    try {
      const link = Deno.lstatSync(path).isSymlink ? `link ${Deno.readLinkSync(path)} ` : "";
      const info = statOf(path);
      if (!info?.isFile || (link && isWithin(this.root, realPathOf(path) ?? ""))) {
        return `${link}other -`;
      }
      const kind = info.size === 0 ? "empty" : "file";
      return `${link}${kind} ${((info.mode ?? 0) & 0o7777).toString(8)} ${
        this.#digest(path, info)
      }`;
    } catch {
      // Deno cannot open a file whose name is not UTF-8, so it always counts as changed.
      return path.isWellFormed() ? undefined : `file 0 ${crypto.randomUUID()}`;
    }
  }

  #digest(path: string, info: Deno.FileInfo): string {
    const stamp = stampOf(info);
    const [earlierStamp, earlierDigest = ""] = this.digests[path] ?? this.earlier[path] ?? [];
    const digest = stamp === earlierStamp
      ? earlierDigest
      : digestOf(contentOf(path, info) ?? stamp);
    if (Date.now() - (info.ctime?.getTime() ?? Infinity) > COARSEST_TICK_MILLISECONDS) {
      this.digests[path] = [stamp, digest];
    }
    return digest;
  }
}

function contentOf(path: string, { size }: Deno.FileInfo): Uint8Array | undefined {
  try {
    return size > LARGEST_READ_BYTES ? undefined : Deno.readFileSync(path);
  } catch {
    return undefined;
  }
}

export function stampOf({ size, mtime, ctime, ino }: Deno.FileInfo): string {
  return `${size} ${mtime?.getTime()} ${ino} ${ctime?.getTime()}`;
}

/** Whether two versions differ in nothing but the content of a plain file. */
export function differOnlyInContent(a: string, b: string): boolean {
  const kindOf = (version: string): string => version.slice(0, version.lastIndexOf(" "));
  return a.startsWith("file ") && kindOf(a) === kindOf(b);
}

export function allFiles(root: string): string[] {
  return listProject(root, { isDeep: true }).entries.filter(({ isDirectory }) => !isDirectory)
    .map(({ path }) => path);
}
