import { dirname, join, resolve } from "@std/path";
import { attempt } from "../errors.ts";
import { isWithin, pathWithin } from "../project/paths.ts";
import { sleep } from "../system/clock.ts";
import { readEnd, realPathOf, statOf } from "../system/files.ts";
import { refreshIndex } from "./git.ts";
import type { CopyListing } from "./listing.ts";
import { makeCopy } from "./make_copy.ts";
import type { ProjectLocation } from "./project_location.ts";
import { redirector } from "./redirector.ts";
import type { ProjectView, Renaming } from "./relocation.ts";

/** What a copy needs from the run's workspace. */
export interface CopyWorkspace {
  readonly folders: readonly string[];
  newFolder(mode: number): string;
  newPath(name: string): string;
  noteCopy(copy: Renaming): void;
}

/** One worker's copy of the project. It is not in the worker's TMPDIR, which tests may empty. */
export class ProjectCopy implements ProjectView {
  readonly cwd: string;
  readonly toCopy: (text: string) => string;
  readonly #destination: string;
  readonly #root: string;
  readonly #goldenLog: string;

  constructor(
    workspace: CopyWorkspace,
    private readonly location: ProjectLocation,
    private readonly listing: CopyListing,
  ) {
    // Tests may resolve links, so a real path is the only spelling that stays the same.
    const destination = this.#destination = Deno.realPathSync(workspace.newFolder(0o700));
    this.#root = join(destination, location.name);
    this.#goldenLog = workspace.newPath("goldens");
    this.cwd = join(destination, location.cwd);
    this.toCopy = redirector(location, listing.gitFolders, destination, workspace.folders);
    workspace.noteCopy({ from: this.#root, to: location.displayRoot });
  }

  async make(isStopped: () => boolean): Promise<void> {
    await makeCopy(this.listing.entries, this.#destination, isStopped);
    for (const checkout of this.listing.checkouts) {
      // Yield before each run of git, so that Ctrl-C is handled.
      await sleep(0);
      if (isStopped()) return;
      refreshIndex(join(this.#destination, checkout));
    }
  }

  /** `environment`, with its paths and those of inherited variables redirected to the copy. */
  environmentFrom(environment: Readonly<Record<string, string>>): Record<string, string> {
    const changed = Object.entries({ ...Deno.env.toObject(), ...environment })
      .flatMap(([name, value]) => {
        const redirected = this.toCopy(value);
        return redirected === value ? [] : [[name, redirected]];
      });
    return {
      ...environment,
      ...Object.fromEntries(changed),
      ...this.#gitCeiling(),
      PWD: this.cwd,
      BATS_FT_GOLDEN_LOG: this.#goldenLog,
    };
  }

  /** With TMPDIR in the project, git would find the real repository above a folder that has none. */
  #gitCeiling(): Record<string, string> {
    const { root } = this.location;
    if (!isWithin(root, this.#destination)) return {};
    const ceilings = [root, Deno.env.get("GIT_CEILING_DIRECTORIES") ?? []].flat();
    return { GIT_CEILING_DIRECTORIES: ceilings.join(":") };
  }

  /** Copies the golden files that tests updated, and did not remove, to the real project. */
  copyGoldensBack(): void {
    const log = readEnd(this.#goldenLog, Infinity);
    const updated = [...log.matchAll(/([^\0]*)\0([^\0]*)\0/g)]
      .map(([, folder = "", file = ""]) => realPathOf(resolve(folder, file)) ?? "");
    for (const path of new Set(updated)) {
      const inside = pathWithin(this.#root, path);
      if (inside === undefined) continue;
      const real = join(this.location.root, inside);
      attempt(`update the golden file ${real}`, () => replace(real, path));
    }
  }
}

function replace(path: string, by: string): void {
  const draft = `${path}.${Deno.pid}.tmp`;
  Deno.mkdirSync(dirname(path), { recursive: true });
  try {
    Deno.copyFileSync(by, draft);
    Deno.renameSync(draft, path);
  } finally {
    if (statOf(draft)) Deno.removeSync(draft);
  }
}
