import { dirname, join, resolve } from "@std/path";
import { attempt } from "../../errors.ts";
import { readEnd, realPathOf, statOf } from "../../system/files.ts";
import type { Workspace } from "../workspace.ts";
import { below } from "./entry.ts";
import { refreshIndex } from "./git.ts";
import type { Listing } from "./listing.ts";
import { makeCopy } from "./make.ts";
import type { ProjectPlace } from "./place.ts";
import { type ProjectView, renamer } from "./relocation.ts";

/** One worker's copy of the project. It is not in the worker's TMPDIR, which is for tests to use. */
export class ProjectCopy implements ProjectView {
  readonly cwd: string;
  readonly toCopy: (text: string) => string;
  readonly #holder: string;
  readonly #root: string;
  readonly #goldenLog: string;

  constructor(
    workspace: Workspace,
    private readonly place: ProjectPlace,
    private readonly listing: Listing,
  ) {
    // Tests resolve links in their paths, so the copy has only the one that has none.
    const holder = this.#holder = Deno.realPathSync(workspace.newFolder(0o700));
    this.#root = join(holder, place.name);
    this.#goldenLog = workspace.newPath("goldens");
    this.cwd = join(holder, place.cwd);
    this.toCopy = renamer([
      ...[...place.spellings, ...listing.gitFolders]
        .map(([from, name]) => ({ from, to: join(holder, name) })),
      // TMPDIR may be in the project.
      ...workspace.folders.map((folder) => ({ from: folder, to: folder })),
    ]);
    workspace.noteCopy({ from: this.#root, to: place.shownRoot });
  }

  async make(isStopped: () => boolean): Promise<void> {
    await makeCopy(this.listing.entries, this.#holder, isStopped);
    if (!isStopped() && statOf(join(this.#root, ".git"))) await refreshIndex(this.#root);
  }

  /** What its shells get in place of `environment`, and of what they would inherit. */
  environmentFrom(environment: Readonly<Record<string, string>>): Record<string, string> {
    const changed = Object.entries({ ...Deno.env.toObject(), ...environment })
      .flatMap(([name, value]) => this.toCopy(value) === value ? [] : [[name, this.toCopy(value)]]);
    return {
      ...environment,
      ...Object.fromEntries(changed),
      PWD: this.cwd,
      BATS_FT_GOLDEN_LOG: this.#goldenLog,
    };
  }

  /** Takes the golden files that tests have updated, and have not removed again, to the project. */
  returnGoldens(): void {
    const log = readEnd(this.#goldenLog, Infinity);
    const updated = [...log.matchAll(/([^\0]*)\0([^\0]*)\0/g)]
      .map(([, folder = "", file = ""]) => realPathOf(resolve(folder, file)) ?? "");
    for (const path of new Set(updated)) {
      const inside = below(this.#root, path);
      if (inside === undefined) continue;
      const real = join(this.place.root, inside);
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
