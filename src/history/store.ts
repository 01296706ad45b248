// What is remembered of a project between runs, in FOLDER/v1/NAME-DIGEST/. Nothing here throws:
// a store that cannot be read is empty, and one that cannot be written stays as it was.

import { basename, dirname, join, relative } from "@std/path";
import { reasonOf } from "../errors.ts";
import { sleep } from "../system/clock.ts";
import { statOf } from "../system/files.ts";
import { digestOf } from "./digest.ts";

/** A release that stores anything differently takes the next, and leaves this one alone. */
const VERSION = "v1";
const LOCK_TRIES = 200;
const LOCK_PAUSE_MILLISECONDS = 10;
const UNUSED_MILLISECONDS = 90 * 24 * 3600 * 1000;

export interface Identity {
  readonly file: string;
  readonly id: string;
}

export function defaultStateFolder(): string | undefined {
  const [cache, home] = [Deno.env.get("XDG_CACHE_HOME"), Deno.env.get("HOME")];
  if (cache?.startsWith("/")) return join(cache, "freetail/state");
  return home?.startsWith("/") ? join(home, ".cache/freetail/state") : undefined;
}

export class Store {
  /** Why the last write failed. */
  problem?: string;
  readonly #folder?: string;

  /** With no `stateFolder`, nothing is remembered. */
  constructor(readonly stateFolder: string | undefined, readonly root: string) {
    const name = `${basename(root).replace(/[^\w.]/g, "_").slice(0, 40)}-${digestOf(root)}`;
    this.#folder = stateFolder === undefined ? undefined : join(stateFolder, VERSION, name);
  }

  keyOf({ file, id }: Identity): string {
    return `${relative(this.root, file)}\t${id}`;
  }

  /** Each line is a value after its digest. If one is damaged, those up to it count for nothing. */
  read<T>(name: string): T[] {
    const lines = this.#text(name).split("\n").filter(Boolean).map((line) => line.split("\t"));
    const damaged = lines.findLastIndex(([digest, json = ""]) => digest !== digestOf(json));
    return lines.slice(damaged + 1).map(([, json = ""]): T => JSON.parse(json));
  }

  /** A file of fewer bytes is not read, and counts as empty. */
  linesOf(name: string, leastBytes: number): number {
    const size = this.#folder === undefined ? 0 : statOf(join(this.#folder, name))?.size ?? 0;
    return size < leastBytes ? 0 : this.#text(name).split("\n").filter(Boolean).length;
  }

  /** The line starts with a newline too, in case the one before it was cut short. */
  append(name: string, value: unknown): Promise<void> {
    return this.#locked(
      name,
      (path) => Deno.writeTextFileSync(path, `\n${lineOf(value)}`, { append: true }),
    );
  }

  /** `make` is called while no other run can write, and a reader sees all of its result or none. */
  replace(name: string, make: () => unknown): Promise<void> {
    return this.#locked(name, (path) => {
      Deno.writeTextFileSync(`${path}.new`, lineOf(make()));
      Deno.renameSync(`${path}.new`, path);
    });
  }

  #text(name: string): string {
    try {
      return this.#folder === undefined ? "" : Deno.readTextFileSync(join(this.#folder, name));
    } catch {
      return "";
    }
  }

  async #locked(name: string, write: (path: string) => void): Promise<void> {
    const folder = this.#folder;
    if (folder === undefined) return;
    try {
      if (!statOf(folder)) create(folder);
      using lock = Deno.openSync(join(folder, "lock"), {
        write: true,
        create: true,
        truncate: true,
      });
      for (let tries = 1; !lock.tryLockSync(true); tries++) {
        if (tries === LOCK_TRIES) throw new Error("another run holds its lock");
        await sleep(LOCK_PAUSE_MILLISECONDS);
      }
      write(join(folder, name));
    } catch (error) {
      this.problem = `cannot write to ${this.stateFolder}: ${reasonOf(error)}`;
    }
  }
}

function lineOf(value: unknown): string {
  const json = JSON.stringify(value);
  return `${digestOf(json)}\t${json}\n`;
}

/** A new project is the occasion to forget those that no run has locked for a long time. */
function create(folder: string): void {
  Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const { name } of Deno.readDirSync(dirname(folder))) {
    const other = join(dirname(folder), name);
    const used = /-[\da-f]{16}$/.test(name) && statOf(join(other, "lock"))?.mtime;
    if (used && Date.now() - used.getTime() > UNUSED_MILLISECONDS) {
      Deno.removeSync(other, { recursive: true });
    }
  }
}
