// Files of JSON lines that last between runs, locked against other runs and private to the user.
// Nothing here throws: a store that cannot be read is empty, and one that cannot be written stays.

import { dirname, join } from "@std/path";
import { reasonOf } from "../../errors.ts";
import { entriesOf } from "../../project/walk.ts";
import { sleep } from "../../system/clock.ts";
import { removeTree, statOf } from "../../system/files.ts";
import { checksumOf } from "./checksum.ts";

const LOCK_TRIES = 200;
const LOCK_PAUSE_MILLISECONDS = 10;
const EXPIRY_MILLISECONDS = 90 * 24 * 3600 * 1000;
const PRIVATE = { mode: 0o600 };

export interface StoredLines<T> {
  readonly values: T[];
  /** A line was damaged. It and those before it are not among `values`. */
  readonly isDamaged: boolean;
}

/** Files are named `VERSION/NAME-CHECKSUM/FILE`. A format that changes takes a new version. */
export class Store {
  /** Why the last write failed. */
  error?: string;

  /** With no `folder`, nothing is remembered. */
  constructor(readonly folder: string | undefined) {}

  /** Each line is a value after its checksum. */
  read<T>(name: string): StoredLines<T> {
    const lines = this.#text(name).split("\n").filter(Boolean).map((line) => line.split("\t"));
    const damaged = lines.findLastIndex(([sum, json = ""]) => sum !== checksumOf(json));
    const values = lines.slice(damaged + 1).map(([, json = ""]): T => JSON.parse(json));
    return { values, isDamaged: damaged >= 0 };
  }

  /** A file of less than `minBytes` is not read, and counts as empty. */
  countLines(name: string, minBytes: number): number {
    const size = this.folder === undefined ? 0 : statOf(join(this.folder, name))?.size ?? 0;
    return size < minBytes ? 0 : this.#text(name).split("\n").filter(Boolean).length;
  }

  /** The line starts with a newline too, in case the one before it was cut short. */
  append(name: string, value: unknown): Promise<void> {
    return this.#locked(
      name,
      (path) => Deno.writeTextFileSync(path, `\n${lineOf(value)}`, { append: true, ...PRIVATE }),
    );
  }

  /** `make` is called while no other run can write, and a reader sees all of its result or none. */
  replace(name: string, make: () => unknown): Promise<void> {
    return this.#locked(name, (path) => {
      Deno.writeTextFileSync(`${path}.new`, lineOf(make()), PRIVATE);
      Deno.renameSync(`${path}.new`, path);
    });
  }

  /** Removes a file, or a folder of them. */
  remove(name: string): void {
    try {
      if (this.folder !== undefined) removeTree(join(this.folder, name));
    } catch (error) {
      this.#noteError(error);
    }
  }

  #text(name: string): string {
    try {
      return this.folder === undefined ? "" : Deno.readTextFileSync(join(this.folder, name));
    } catch {
      return "";
    }
  }

  async #locked(name: string, write: (path: string) => void): Promise<void> {
    if (this.folder === undefined) return;
    const path = join(this.folder, name);
    try {
      if (!statOf(dirname(path))) create(dirname(path));
      const options = { write: true, create: true, truncate: true };
      using lock = Deno.openSync(join(dirname(path), "lock"), options);
      for (let tries = 1; !lock.tryLockSync(true); tries++) {
        if (tries === LOCK_TRIES) throw new Error("another run holds its lock");
        await sleep(LOCK_PAUSE_MILLISECONDS);
      }
      write(path);
    } catch (error) {
      this.#noteError(error);
    }
  }

  #noteError(error: unknown): void {
    this.error = `cannot write to ${this.folder}: ${reasonOf(error)}`;
  }
}

function lineOf(value: unknown): string {
  const json = JSON.stringify(value);
  return `${checksumOf(json)}\t${json}\n`;
}

/** Making a folder is the occasion to remove those beside it that no run has locked for long. */
function create(folder: string): void {
  Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const { name, path } of entriesOf(dirname(folder))) {
    const used = /-[\da-f]{16}$/.test(name) && statOf(join(path, "lock"))?.mtime;
    if (used && Date.now() - used.getTime() > EXPIRY_MILLISECONDS) removeTree(path);
  }
}
