// Finds the inputs that a test may use without opening them. Nothing reports a `stat`, so they are
// taken from the names in its code and the folders that it listed.

import { dirname } from "@std/path";
import type { ProjectSnapshot } from "../inputs/project_snapshot.ts";
import type { Input } from "../inputs/versions.ts";
import { PathIndex } from "../scripts/mentions.ts";
import type { AccessLog } from "../tracking/access_log.ts";
import type { OpenedInputs } from "./opened_inputs.ts";

const SEES_SIZES_OR_DATES =
  /(?<![-\w$])(?:stat|du|rsync|cp +-\w*u\w*|ls +-\w*[lsSt]\w*|-(?:nt|ot|newer|size|mtime|mmin))\s|_size_/;

export class UnopenedInputs {
  /** The layout vouches for neither: what git ignores, and what came or went during the run. */
  readonly #ignored: PathIndex;
  readonly #altered: PathIndex;
  #files?: PathIndex;

  constructor(
    private readonly snapshot: ProjectSnapshot,
    private readonly inputs: OpenedInputs,
    private readonly log?: AccessLog,
  ) {
    this.#ignored = new PathIndex(snapshot.ignored.map(({ path }) => path));
    this.#altered = new PathIndex(this.#alteredIn(snapshot.folders()));
  }

  /** The paths in a text that `byStat` needs. */
  namedIn(text: string): string[] {
    return [...this.#ignored.pathsIn(text), ...this.#altered.namedIn(text)];
  }

  byStat(named: readonly string[], listed: Iterable<string>, owners: readonly string[]): Input[] {
    const paths = [...new Set([...named, ...this.#alteredIn(listed)])];
    return this.inputs.named("stat", paths.filter((path) => this.#mayHaveSeen(path, owners)));
  }

  /** For code that looks at sizes or dates: the files that it names, or whose folders it listed. */
  bySizeOrDate(code: string, listed: ReadonlySet<string>): Input[] {
    if (!SEES_SIZES_OR_DATES.test(code)) return [];
    const files = listed.size > 0 ? this.snapshot.files() : [];
    this.#files ??= new PathIndex(this.snapshot.files());
    return this.inputs.named("file", [
      ...this.#files.namedIn(code),
      ...files.filter((path) => listed.has(dirname(path))),
    ]);
  }

  #alteredIn(folders: Iterable<string>): string[] {
    return [...folders].flatMap((folder) => this.log?.alteredIn.get(folder) ?? []);
  }

  /** A temporary file matters only to owners that ran while it was there, and did not make it. */
  #mayHaveSeen(path: string, owners: readonly string[]): boolean {
    const writes = this.log?.writesTo(path).find(({ isNew }) => isNew);
    if (!writes || !this.inputs.isTemporary(path)) return true;
    return owners.some((owner) => this.log?.overlaps(owner, writes)) &&
      !owners.some((owner) => writes.creators.has(owner));
  }
}
