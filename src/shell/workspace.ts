import { basename, dirname, join, resolve } from "@std/path";
import { attempt, reasonOf, UserError } from "../errors.ts";
import { removeTree } from "../system/files.ts";
import { encode } from "../text/codec.ts";
import { stderr } from "../text/sink.ts";

export interface WorkspaceOptions {
  /** The working folder, as the caller's shell names it. */
  readonly cwd: string;
  readonly tempdir?: string;
  readonly keepTempdir: boolean;
}

/**
 * A run's two temporary folders. `runDir` is the tests' BATS_RUN_TMPDIR. `root` is BATS_ROOT and
 * holds the runtime and our own files, so that a test that empties its folders breaks nothing.
 */
export class Workspace {
  readonly tmpDir: string;
  readonly runDir: string;
  readonly root: string;
  readonly lib: string;
  readonly libexec: string;
  readonly private: string;
  readonly #keep: boolean;
  readonly #umask = Deno.umask();
  #files = 0;

  constructor({ cwd, tempdir, keepTempdir }: WorkspaceOptions) {
    this.tmpDir = resolve(cwd, Deno.env.get("TMPDIR") || "/tmp");
    this.#keep = keepTempdir;
    this.runDir = tempdir ? createChosen(tempdir, cwd) : createUnique(this.tmpDir, "bats-run-");
    // A chosen folder may be the only one that is writable, and a kept one should be complete.
    const parent = tempdir || keepTempdir ? this.runDir : this.tmpDir;
    this.root = createUnique(parent, "freetail-");
    this.lib = join(this.root, "lib");
    this.libexec = join(this.root, "libexec/bats-core");
    this.private = join(this.root, "private");
    this.#guarded(() => {
      // libexec is on PATH, where a folder that cannot be searched upsets `sudo -u`.
      Deno.chmodSync(this.root, 0o711);
      Deno.mkdirSync(this.private, { mode: 0o700 });
    });
    for (const folder of [dirname(this.libexec), this.libexec]) this.createFolder(folder, 0o022);
  }

  /** The folders to remove when the run ends. */
  get scratch(): string[] {
    return this.#keep ? [] : [this.root, this.runDir];
  }

  /** A private path that has not been used before. */
  newPath(name: string): string {
    return `${this.private}/${++this.#files}-${basename(name).slice(-60).toWellFormed()}`;
  }

  create(name: string, text: string): string {
    const path = this.newPath(name);
    this.write(path, text);
    return path;
  }

  write(path: string, text: string): void {
    this.#guarded(() => Deno.writeFileSync(path, encode(text)));
  }

  /** With a `umask`, the folder is as if a shell that has that one had made it. */
  createFolder(path: string, umask?: number): void {
    this.#guarded(() => {
      Deno.mkdirSync(path, { recursive: true });
      if (umask !== undefined && umask !== this.#umask) Deno.chmodSync(path, 0o777 & ~umask);
    });
  }

  /** Throws if the disk is full, which may be why a shell could not report. */
  checkSpace(): void {
    removeTree(this.create("space", "\n".repeat(8192)));
  }

  close(): void {
    if (this.#keep) stderr.write(`BATS_RUN_TMPDIR: ${this.runDir}\n`);
    for (const folder of this.scratch) {
      try {
        removeTree(folder);
      } catch (error) {
        stderr.write(`freetail: cannot remove ${folder}: ${reasonOf(error)}\n`);
      }
    }
  }

  #guarded(action: () => void): void {
    attempt(`write to the temporary folder ${this.root}`, action);
  }
}

function createUnique(dir: string, prefix: string): string {
  try {
    return Deno.makeTempDirSync({ dir, prefix });
  } catch (error) {
    const missing = error instanceof Deno.errors.NotFound ||
      error instanceof Deno.errors.NotADirectory;
    throw new UserError(
      missing
        ? `Error: BATS_TMPDIR (${dir}) does not exist or is not a directory`
        : `Error: BATS_TMPDIR (${dir}) is not writable: ${
          reasonOf(error)
        }. Set TMPDIR to one that is.`,
    );
  }
}

function createChosen(given: string, cwd: string): string {
  const path = resolve(cwd, given);
  try {
    Deno.mkdirSync(resolve(path, ".."), { recursive: true });
    Deno.mkdirSync(path);
    return path;
  } catch (error) {
    if (error instanceof Deno.errors.AlreadyExists && Deno.statSync(path).isDirectory) {
      throw new UserError(
        `Error: BATS_RUN_TMPDIR (${given}) already exists\n` +
          "Reusing old run directories can lead to unexpected results ... aborting!",
      );
    }
    throw new UserError(
      `${path}: ${reasonOf(error)}\nError: Failed to create BATS_RUN_TMPDIR (${given})`,
    );
  }
}
