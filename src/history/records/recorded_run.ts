// Puts together what is stored of a finished run: its tests' dependencies, and the version of each.

import { join } from "@std/path";
import { gitFoldersOf } from "../../project/git.ts";
import { declaredTestsOf } from "../../suite/found_tests.ts";
import type { FoundFile, FoundTest } from "../../suite/plan.ts";
import { isSequence } from "../../suite/sequences.ts";
import { readEnd } from "../../system/files.ts";
import type { Conditions } from "../inputs/conditions.ts";
import type { ProjectSnapshot } from "../inputs/project_snapshot.ts";
import { type Input, Versions } from "../inputs/versions.ts";
import type { Digest } from "../store/digest.ts";
import type { AccessLog } from "../tracking/access_log.ts";
import type { DependencyFinder } from "./dependencies.ts";
import type { RecordedRun, TestRecord } from "./record.ts";
import { trustedVersionOf } from "./trust.ts";

export interface FinishedRun {
  readonly snapshot: ProjectSnapshot;
  readonly conditions: Conditions;
  readonly digest: Digest;
  readonly finder: DependencyFinder;
  readonly files: readonly FoundFile[];
  /** Absent if opens were not all heard. */
  readonly log?: AccessLog;
}

/** `ofFile` are all the tests of its file. In a sequence, their order counts for each. */
export function headingOf(
  { title, tags, command }: FoundTest,
  ofFile: readonly FoundTest[],
  { snapshot, digest }: Pick<FinishedRun, "snapshot" | "digest">,
): string {
  return digest(
    snapshot.withoutRoot(JSON.stringify([title, tags, command, sequenceOrderOf(ofFile)])),
  );
}

const sequenceOrders = new WeakMap<readonly FoundTest[], string>();

function sequenceOrderOf(tests: readonly FoundTest[]): string {
  const order = sequenceOrders.get(tests) ??
    (isSequence(tests) ? tests.map(({ id }) => id).join("\n") : "");
  sequenceOrders.set(tests, order);
  return order;
}

export function recordedRunOf(
  tests: Readonly<Record<string, TestRecord>>,
  { snapshot, conditions, digest, finder, files, log }: FinishedRun,
): RecordedRun {
  const entered = new Map<string, Set<string>>();
  for (const { dependencies } of Object.values(tests)) {
    for (const [name, ids] of Object.entries(dependencies?.parts ?? {})) {
      const all = entered.get(name) ?? new Set();
      entered.set(name, all);
      ids.forEach((id) => all.add(id));
    }
  }
  const outlines = [...entered].map(([name, ids]) =>
    [name, finder.scriptAt(snapshot.pathOf(name))?.digests(digest, ids)] as const
  );
  const inputs = new Set([
    ...finder.lists.flatMap(({ inputs }) => inputs),
    ...entered.keys().map((name): Input => `file:${name}`),
  ]);
  // Versions are taken after the scripts were read, so that an edit in between is not trusted.
  const versions = new Versions(snapshot, digest);
  return {
    branch: digest(branchOf(snapshot.root)),
    conditions,
    minorNames: snapshot.minorNames,
    lists: finder.lists,
    versions: Object.fromEntries(
      inputs.values().map((input) => [input, trustedVersionOf(input, versions, snapshot, log)]),
    ),
    outlines: Object.fromEntries(outlines.flatMap(([name, each]) => each ? [[name, each]] : [])),
    plainFiles: files.filter(hasOnlyDeclaredTests)
      .map(({ file }) => snapshot.nameOf(snapshot.normalize(file.source.path))),
    tests,
  };
}

function hasOnlyDeclaredTests({ file, tests }: FoundFile): boolean {
  const describe = (all: readonly FoundTest[]): string =>
    JSON.stringify(
      all.map(({ id, name, title, tags, command }) => [id, name, title, tags, command]),
    );
  return describe(tests) === describe(declaredTestsOf(file));
}

function branchOf(root: string): string {
  const own = gitFoldersOf(join(root, ".git"))?.own;
  return own === undefined ? "" : /^ref: .*/.exec(readEnd(join(own, "HEAD"), Infinity))?.[0] ?? "";
}
