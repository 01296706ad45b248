// The project as it is now, for records to be held against. Each file is read only when one asks.

import { relative } from "@std/path";
import type { Conditions } from "../inputs/conditions.ts";
import type { ProjectSnapshot } from "../inputs/project_snapshot.ts";
import { textOf, Versions } from "../inputs/versions.ts";
import { memoize } from "../memoize.ts";
import { type OutlineDigests, OutlinedScript } from "../scripts/outlined_script.ts";
import type { Digest } from "../store/digest.ts";

/** All methods take the names of `ProjectSnapshot`. */
export class CurrentState {
  readonly versions: Versions;

  /** `shell` is the bash that runs the tests, and `cwd` is real. */
  constructor(
    readonly snapshot: ProjectSnapshot,
    readonly conditions: Conditions,
    readonly digest: Digest,
    private readonly shell: string,
    private readonly cwd: string,
  ) {
    this.versions = new Versions(snapshot, digest);
  }

  readonly isExcluded = memoize((name: string) =>
    this.snapshot.exclusions.hasFile(this.snapshot.pathOf(name))
  );

  readonly textOf = memoize((name: string) => textOf(this.snapshot.pathOf(name)));

  /** Undefined unless bash can parse the script. It has just parsed the test files, to gather them. */
  readonly outlineOf = memoize((name: string): OutlineDigests | undefined => {
    const script = this.#scriptNamed(name);
    const isTestFile = this.snapshot.scope.isTestFile(this.snapshot.pathOf(name));
    return script && (isTestFile || script.isValid(this.shell))
      ? script.digests(this.digest)
      : undefined;
  });

  /** By a part's id. */
  readonly codeOf = memoize((name: string): ReadonlyMap<string, string> =>
    new Map(this.#scriptNamed(name)?.parts.map(({ id, code }) => [id, code]))
  );

  /** The path to give the user. */
  show(name: string): string {
    return name.startsWith("/") ? name : relative(this.cwd, this.snapshot.pathOf(name)) || ".";
  }

  readonly #scriptNamed = memoize((name: string) =>
    OutlinedScript.read(this.snapshot.pathOf(name))
  );
}
