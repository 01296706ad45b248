// Finds the inputs that a test may use without opening them. Nothing reports a `stat`, so they are
// taken from the names in its code and the folders that it listed.

import { dirname } from "@std/path";
import { statOf } from "../../system/files.ts";
import { kindOf, type ProjectSnapshot } from "../inputs/project_snapshot.ts";
import type { Input } from "../inputs/versions.ts";
import { PathIndex } from "../scripts/mentions.ts";
import type { AccessLog } from "../tracking/access_log.ts";
import type { OpenedInputs } from "./opened_inputs.ts";

const SEES_SIZES_OR_DATES =
  /(?<![-\w$])(?:stat|du|rsync|cp +-\w*u\w*|ls +-\w*[lsSt]\w*|-(?:nt|ot|newer|size|mtime|mmin))\s|_size_/;

/** What a piece of code shows of the files that it may use so. */
export interface FileUses {
  /** The paths that it spells, of those for which the layout does not vouch. */
  readonly named: readonly string[];
  readonly seesSizes: boolean;
  /** If it looks at sizes or dates: all that it names. */
  readonly sized: readonly Input[];
}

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
    const emptiedOrFilled = [...log?.writes.keys() ?? []].filter((path) =>
      snapshot.isPlainFile(path) && kindOf(snapshot.infoOf(path)) !== kindOf(statOf(path))
    );
    this.#altered = new PathIndex([...this.#alteredIn(snapshot.folders()), ...emptiedOrFilled]);
  }

  usesIn(code: string): FileUses {
    const ignored = this.#ignored.pathsIn(code);
    const named = [...ignored, ...this.#altered.namedIn(code)];
    if (!SEES_SIZES_OR_DATES.test(code)) return { named, seesSizes: false, sized: [] };
    this.#files ??= new PathIndex(this.snapshot.files());
    const sized = [
      ...this.inputs.named("file", this.#files.namedIn(code)),
      ...this.inputs.named("tree", ignored.filter((path) => !this.inputs.isTemporary(path))),
    ];
    return { named, seesSizes: true, sized };
  }

  inputsOf(
    uses: readonly FileUses[],
    listed: ReadonlySet<string>,
    owners: readonly string[],
  ): Input[] {
    const paths = new Set([...uses.flatMap(({ named }) => named), ...this.#alteredIn(listed)]);
    const files = listed.size > 0 && uses.some(({ seesSizes }) => seesSizes)
      ? this.snapshot.files()
      : [];
    return [
      ...this.inputs.named("stat", [...paths].filter((path) => this.#mayHaveSeen(path, owners))),
      ...uses.flatMap(({ sized }) => sized),
      ...this.inputs.named("file", files.filter((path) => listed.has(dirname(path)))),
    ];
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
