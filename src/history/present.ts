import { join, relative } from "@std/path";
import { realPathOf, statOf } from "../system/files.ts";
import { type Conditions, conditionsOf } from "./conditions.ts";
import { allFiles, type Digests, stampOf, UNKNOWN, Versions } from "./files.ts";
import type { Ignoring } from "./ignoring.ts";
import type { State } from "./records.ts";
import { type PartDigests, Script } from "./script.ts";

export interface Setting {
  readonly root: string;
  readonly ignoring: Ignoring;
  /** The flags, and whatever else of the command line can change a verdict. */
  readonly conditions: Conditions;
  /** The first is the bash that runs the tests. */
  readonly shells: readonly [string, ...string[]];
  /** They count wherever they are, and whatever is ignored. */
  readonly testFiles: readonly string[];
}

/** The project as it is before a run reads any of it. Its files are named from its root. */
export class Present implements State {
  readonly since = Date.now();
  readonly files: Record<string, string> = Object.create(null);
  readonly conditions: Conditions;
  readonly versions: Versions;
  readonly realRoot: string;
  /** Of the scripts that have been read, by version. */
  readonly outlines: Record<string, PartDigests> = {};
  readonly #infos = new Map<string, Deno.FileInfo | undefined>();
  readonly #scripts = new Map<string, Script | undefined>();

  constructor(readonly setting: Setting, digests: Digests) {
    const { root, ignoring, testFiles } = setting;
    const realRoot = this.realRoot = realPathOf(root) ?? root;
    this.versions = new Versions(realRoot, digests);
    this.conditions = conditionsOf(setting.conditions, setting.shells, this.versions);
    const names = allFiles(root).filter((path) => !ignoring.hasFile(path))
      .map((path) => relative(root, path));
    for (const name of new Set([...names, ...testFiles.map((path) => this.nameOfTestFile(path))])) {
      this.#infos.set(name, statOf(this.pathOf(name)));
      const version = this.versions.of(this.pathOf(name));
      if (version !== undefined) this.files[name] = version;
    }
  }

  pathOf(name: string): string {
    return join(this.realRoot, name);
  }

  nameOfTestFile(path: string): string {
    return relative(this.realRoot, realPathOf(path) ?? path);
  }

  /** The file may be opened where nobody listens: by another name, or in an outer folder. */
  hasOtherNames(name: string): boolean {
    const path = this.pathOf(name);
    return (this.#infos.get(name)?.nlink ?? 1) > 1 || realPathOf(path) !== path;
  }

  /** Undefined unless the file can be divided into parts, and is still as it was. */
  scriptNamed(name: string): Script | undefined {
    if (this.#scripts.has(name)) return this.#scripts.get(name);
    const version = this.files[name];
    const read = version?.startsWith("file ") ? Script.read(this.pathOf(name)) : undefined;
    const script = this.#isRewritten(name) ? undefined : read;
    this.#scripts.set(name, script);
    if (script && version) this.outlines[version] = script.digests;
    return script;
  }

  /** The state for the tests that have just run: what changed meanwhile, they may have seen or not. */
  afterRun(wasRun: (name: string) => boolean): State {
    const files = { ...this.files };
    for (const [name, version] of Object.entries(files)) {
      // Data that a test writes afresh each time, with the same content, is no cause for doubt.
      if (
        this.#isRewritten(name) && (wasRun(name) || this.versions.of(this.pathOf(name)) !== version)
      ) {
        files[name] = UNKNOWN;
      }
    }
    return { conditions: this.conditions, files };
  }

  /** The files that something was done to during the run, which may have been to link to them. */
  handled(): string[] {
    return [...this.#infos].filter(([name, before]) => {
      const now = statOf(this.pathOf(name));
      return before?.isFile && now && stampOf(now) !== stampOf(before);
    }).map(([name]) => this.pathOf(name));
  }

  #isRewritten(name: string): boolean {
    const [before, now] = [this.#infos.get(name), statOf(this.pathOf(name))];
    return before?.mtime?.getTime() !== now?.mtime?.getTime() || before?.ino !== now?.ino ||
      before?.size !== now?.size;
  }
}
