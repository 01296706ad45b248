// A generated project on disk. Every change goes through here, so that an edit can be undone.

import { dirname, join, resolve } from "@std/path";
import { NotApplicable } from "./edit.ts";

const DATE = "2001-02-03T04:05:06Z";
const GIT_ENVIRONMENT = {
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Author",
  GIT_AUTHOR_EMAIL: "author@example.invalid",
  GIT_AUTHOR_DATE: DATE,
  GIT_COMMITTER_NAME: "Author",
  GIT_COMMITTER_EMAIL: "author@example.invalid",
  GIT_COMMITTER_DATE: DATE,
};

/** What a run of the tests starts with. */
export interface Settings {
  /** The checkout, which is the working folder. */
  readonly root: string;
  readonly variables: Readonly<Record<string, string | undefined>>;
  /** The checkout's folders at the front of PATH. */
  readonly searchPath: readonly string[];
}

/** Programs save in different ways, and a cache of sizes and dates could overlook the last. */
export const SAVES = ["in place", "by renaming", "keeping its date"] as const;

/** Its paths are absolute, or relative to the checkout. */
export class Workspace {
  #settings: Settings;
  #undoSteps: (() => void)[] = [];
  #backups = 0;

  constructor(readonly base: string, bash: string) {
    for (const name of ["project", "outside", "home", "tmp", "bin", "backups"]) {
      Deno.mkdirSync(join(base, name), { recursive: true });
    }
    Deno.symlinkSync(bash, join(base, "bin/bash"));
    this.#settings = { root: join(base, "project"), variables: {}, searchPath: [] };
  }

  get settings(): Settings {
    return this.#settings;
  }

  get environment(): Record<string, string> {
    const { variables, searchPath } = this.#settings;
    const folders = searchPath.map((folder) => this.absolute(folder));
    return {
      HOME: join(this.base, "home"),
      TMPDIR: join(this.base, "tmp"),
      PATH: [...folders, join(this.base, "bin"), Deno.env.get("PATH")].join(":"),
      LC_ALL: "C",
      GIT_CONFIG_NOSYSTEM: "1",
      ...Object.fromEntries(Object.entries(variables).filter(([, value]) => value !== undefined)),
    };
  }

  absolute(path: string): string {
    return resolve(this.#settings.root, path);
  }

  exists(path: string): boolean {
    try {
      return Boolean(Deno.lstatSync(this.absolute(path)));
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) return false;
      throw error;
    }
  }

  read(path: string): string {
    return Deno.readTextFileSync(this.absolute(path));
  }

  /** Makes the changes so far permanent. */
  keep(): void {
    this.#undoSteps = [];
  }

  undo(): void {
    for (const step of this.#undoSteps.splice(0).reverse()) step();
  }

  onUndo(step: () => void): void {
    this.#undoSteps.push(step);
  }

  configure(changes: Partial<Settings>): void {
    const before = this.#settings;
    this.#settings = { ...before, ...changes };
    this.onUndo(() => this.#settings = before);
  }

  makeFolder(path: string): void {
    if (this.exists(path)) return;
    const folder = this.absolute(path);
    this.makeFolder(dirname(folder));
    Deno.mkdirSync(folder);
    this.onUndo(() => discard(folder));
  }

  create(path: string, text: string, mode = 0o644): void {
    this.#add(path, (file) => Deno.writeTextFileSync(file, text, { mode }));
  }

  symlink(target: string, path: string): void {
    this.#add(path, (link) => Deno.symlinkSync(target, link));
  }

  hardLink(existing: string, path: string): void {
    this.#add(path, (link) => Deno.linkSync(this.absolute(existing), link));
  }

  #add(path: string, make: (absolute: string) => void): void {
    if (this.exists(path)) throw new NotApplicable();
    const added = this.absolute(path);
    this.makeFolder(dirname(added));
    make(added);
    this.onUndo(() => discard(added));
  }

  rewrite(path: string, text: string, how: typeof SAVES[number] = "in place"): void {
    const [file, before] = [this.absolute(path), this.read(path)];
    if (text === before) throw new NotApplicable();
    const { mode, nlink } = Deno.statSync(file);
    if (how === "by renaming" && nlink === 1) {
      Deno.writeTextFileSync(`${file}~`, text, { mode: mode! });
      Deno.renameSync(`${file}~`, file);
    } else if (how === "keeping its date") {
      // `touch -r` keeps the nanoseconds, which Deno.utime drops.
      const reference = this.#backupPath();
      Deno.writeTextFileSync(reference, "");
      this.run("touch", "-r", file, reference);
      Deno.writeTextFileSync(file, text);
      this.run("touch", "-r", reference, file);
    } else Deno.writeTextFileSync(file, text);
    this.onUndo(() => Deno.writeTextFileSync(file, before));
  }

  chmod(path: string, mode: number): void {
    const file = this.absolute(path);
    const before = Deno.statSync(file).mode! & 0o777;
    if (mode === before) throw new NotApplicable();
    Deno.chmodSync(file, mode);
    this.onUndo(() => Deno.chmodSync(file, before));
  }

  rename(from: string, to: string): void {
    if (this.exists(to)) throw new NotApplicable();
    const [source, destination] = [this.absolute(from), this.absolute(to)];
    Deno.renameSync(source, destination);
    this.onUndo(() => {
      // A switch of branches may have put the file back, or removed a folder that became empty.
      discard(source);
      Deno.mkdirSync(dirname(source), { recursive: true });
      Deno.renameSync(destination, source);
    });
  }

  remove(path: string): void {
    this.rename(path, this.#backupPath());
  }

  /** Runs a git command that changes only `.git`. */
  changeRepository(...args: string[]): void {
    const [repository, backup] = [this.absolute(".git"), this.#backupPath()];
    this.run("cp", "-a", repository, backup);
    this.onUndo(() => {
      discard(repository);
      Deno.renameSync(backup, repository);
    });
    this.run("git", ...args);
  }

  /** Runs a program in the checkout, and returns its output. What it changes is not undone. */
  run(program: string, ...args: string[]): string {
    const { success, stdout, stderr } = new Deno.Command(program, {
      args,
      cwd: this.#settings.root,
      clearEnv: true,
      env: { PATH: Deno.env.get("PATH") ?? "", HOME: join(this.base, "home"), ...GIT_ENVIRONMENT },
    }).outputSync();
    const decoder = new TextDecoder();
    if (!success) throw new Error(`${program} ${args.join(" ")}: ${decoder.decode(stderr)}`);
    return decoder.decode(stdout);
  }

  #backupPath(): string {
    return join(this.base, "backups", String(this.#backups++));
  }
}

function discard(path: string): void {
  try {
    Deno.removeSync(path, { recursive: true });
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}
