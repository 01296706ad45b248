// Loads and saves recorded runs. They are filed by the project's layout and not by its path, so that
// they are found from a checkout elsewhere, and after a return to an earlier branch.

import type { Layout, ProjectSnapshot } from "../inputs/project_snapshot.ts";
import { checksumOf } from "../store/checksum.ts";
import { checkoutNameOf } from "../store/places.ts";
import type { Store } from "../store/store.ts";
import type { RecordedRun } from "./record.ts";

const VERSION = "v2";
const MAX_LAYOUTS = 8;
const MAX_RUNS = 200;
const MAX_RECORDS_A_TEST = 12;
const MAX_RECORDS_A_TEST_AND_BRANCH = 3;

/** What is kept for each checkout's path: its last layout, to tell the user what changed. */
interface Checkout {
  readonly layout: Layout;
  /** The folders of its latest layouts, the newest first. */
  readonly folders: readonly string[];
}

export class RecordStore {
  /** The newest first. */
  readonly runs: readonly RecordedRun[];
  /** The names whose entries differ from this checkout's last layout, with what each was. */
  readonly layoutChanges: ReadonlyMap<string, string | undefined>;
  readonly #checkoutFile: string;
  readonly #folder: string;
  readonly #isCheckoutCurrent: boolean;

  constructor(private readonly store: Store, private readonly snapshot: ProjectSnapshot) {
    const { layout, exclusions, scope } = snapshot;
    this.#checkoutFile = `${VERSION}/${checkoutNameOf(scope.root)}/layout`;
    const last = this.#readCheckout();
    const before = new Map(Object.entries(last?.layout ?? layout));
    const now = new Map(Object.entries(layout));
    const changed = [...new Set([...now.keys(), ...before.keys()])].filter((name) =>
      before.get(name) !== now.get(name) && !exclusions.hasFile(snapshot.pathOf(name))
    );
    this.layoutChanges = new Map(changed.map((name) => [name, before.get(name)]));
    const own = `${VERSION}/layout-${checksumOf(JSON.stringify(layout))}`;
    this.#folder = own;
    this.#isCheckoutCurrent = last !== undefined && changed.length === 0;
    // A new --changed-ignore takes names out of the layout, and yet nothing has changed.
    const [previous = own] = changed.length === 0 ? last?.folders ?? [] : [];
    const runs = this.#readRuns(own);
    this.runs = runs.length > 0 ? runs : this.#readRuns(previous);
  }

  /** Adds to what the store has by now, which may be more than at the start of this run. */
  async add(run: RecordedRun | undefined): Promise<void> {
    const { store, snapshot: { layout } } = this;
    const folder = this.#folder;
    if (run) {
      await store.replace(`${folder}/runs`, () => {
        const stored = this.#readRuns(folder);
        return pruned([run, ...stored.length > 0 ? stored : this.runs]);
      });
    } else if (this.#isCheckoutCurrent) return;
    await store.replace(this.#checkoutFile, (): Checkout => {
      const folders = [...new Set([folder, ...this.#readCheckout()?.folders ?? []])];
      for (const old of folders.splice(MAX_LAYOUTS)) {
        if (/^v2\/layout-\w+$/.test(old)) store.remove(old);
      }
      return { layout, folders };
    });
  }

  #readCheckout(): Checkout | undefined {
    return this.store.read<Checkout>(this.#checkoutFile).values[0];
  }

  #readRuns(folder: string): RecordedRun[] {
    return this.store.read<RecordedRun[]>(`${folder}/runs`).values[0] ?? [];
  }
}

/** Keeps each test's latest records, and the runs that have any of them. */
function pruned(runs: readonly RecordedRun[]): RecordedRun[] {
  const branchesOf = new Map<string, string[]>();
  return runs.map((run) => {
    const kept = Object.entries(run.tests).filter(([key]) => {
      const branches = branchesOf.get(key) ?? [];
      const hasRoom = branches.length < MAX_RECORDS_A_TEST &&
        branches.filter((each) => each === run.branch).length < MAX_RECORDS_A_TEST_AND_BRANCH;
      if (hasRoom) branchesOf.set(key, [...branches, run.branch]);
      return hasRoom;
    });
    return { ...run, tests: Object.fromEntries(kept) };
  }).filter(({ tests }) => Object.keys(tests).length > 0).slice(0, MAX_RUNS);
}
