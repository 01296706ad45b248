import { basename, dirname, join, resolve } from "@std/path";
import { attempt, reasonOf, UserError } from "../errors.ts";
import { renamedText } from "../isolation/safe_renaming.ts";
import type { Renaming } from "../isolation/relocation.ts";
import { removeTree, statOf } from "../system/files.ts";
import { encode } from "../text/codec.ts";
import { stderr } from "../text/sink.ts";

export interface WorkspaceOptions {
  /** The working folder, as the caller's shell names it. */
  readonly cwd: string;
  readonly tempdir?: string;
  readonly keepTempdir: boolean;
}

/** What the workspaces of one run have in common. */
interface SharedWorkspaceState {
  readonly root: string;
  /** Where further folders go. */
  readonly parent: string;
  readonly folders: string[];
  readonly runDirs: string[];
  readonly copies: Renaming[];
  lastNumber: number;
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
  readonly #shared: SharedWorkspaceState;

  /** With `run`, makes a worker's workspace, which shares all but `tmpDir` and `runDir` with it. */
  constructor({ cwd, tempdir, keepTempdir }: WorkspaceOptions, run?: Workspace) {
    this.#keep = keepTempdir;
    if (run) {
      this.#shared = run.#shared;
      this.tmpDir = this.newFolder(0o700 | (statOf(run.tmpDir)?.mode ?? 0) & 0o1777);
      this.runDir = join(this.tmpDir, "bats-run");
    } else {
      this.tmpDir = resolve(cwd, Deno.env.get("TMPDIR") || "/tmp");
      this.runDir = tempdir ? createChosen(tempdir, cwd) : createUnique(this.tmpDir, "bats-run-");
      // A chosen folder may be the only one that is writable, and a kept one should be complete.
      const parent = tempdir || keepTempdir ? this.runDir : this.tmpDir;
      const root = createUnique(parent, "freetail-");
      const folders = [root, this.runDir];
      this.#shared = { root, parent, folders, runDirs: [], copies: [], lastNumber: 0 };
    }
    this.#shared.runDirs.push(this.runDir);
    this.root = this.#shared.root;
    this.lib = join(this.root, "lib");
    this.libexec = join(this.root, "libexec/bats-core");
    this.private = join(this.root, "private");
    if (run) this.createFolder(this.runDir, 0o077);
    else this.#layOutRoot();
  }

  /** The run's top-level temporary folders. With --tempdir or when kept, some are nested. */
  get folders(): readonly string[] {
    return this.#shared.folders;
  }

  /** The folders to remove when the run ends. */
  get scratch(): readonly string[] {
    return this.#keep ? [] : this.folders;
  }

  /** The run's own `runDir`, and each worker's. */
  get runDirs(): readonly string[] {
    return this.#shared.runDirs;
  }

  /** Maps the path of each copy of the project to the real project's. */
  get copies(): readonly Renaming[] {
    return this.#shared.copies;
  }

  noteCopy(copy: Renaming): void {
    this.#shared.copies.push(copy);
  }

  /** A path or any text, with the real project in place of its copies. */
  toReal(text: string): string {
    return renamedText(text, this.copies);
  }

  /** A number that the run has not used before. */
  newNumber(): number {
    return ++this.#shared.lastNumber;
  }

  /** A private path that has not been used before. */
  newPath(name: string): string {
    return `${this.private}/${this.newNumber()}-${basename(name).slice(-60).toWellFormed()}`;
  }

  /** A new folder for a worker. Its name is short, as a socket's path may have only 103 bytes. */
  newFolder(mode: number): string {
    const { parent, folders } = this.#shared;
    const path = join(parent, `ft-${crypto.randomUUID().slice(0, 8)}`);
    attempt(`create ${path}`, () => {
      Deno.mkdirSync(path, { mode: 0o700 });
      folders.push(path);
      Deno.chmodSync(path, mode);
    });
    return path;
  }

  create(name: string, text: string): string {
    const path = this.newPath(name);
    this.write(path, text);
    return path;
  }

  write(path: string, content: string | Uint8Array): void {
    const bytes = typeof content === "string" ? encode(content) : content;
    this.#guarded(() => Deno.writeFileSync(path, bytes));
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

  #layOutRoot(): void {
    this.#guarded(() => {
      // libexec is on PATH, where a folder that cannot be searched breaks `sudo -u`.
      Deno.chmodSync(this.root, 0o711);
      Deno.mkdirSync(this.private, { mode: 0o700 });
    });
    for (const folder of [dirname(this.libexec), this.libexec]) this.createFolder(folder, 0o022);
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
