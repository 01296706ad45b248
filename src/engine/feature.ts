// The one seam at which a feature, such as coverage or --changed, joins a run.

import type { Reporter, TestCase } from "../events.ts";
import type { Workspace } from "../shell/workspace.ts";
import type { FoundFile, FoundTest, PlannedFile } from "../suite/plan.ts";
import type { TestFile } from "../suite/test_file.ts";
import type { Gathered } from "./gather.ts";

/** Its members are in the order of their use. A run that only lists uses those marked so. */
export interface Feature {
  /** Called before any shell starts. What it returns is added to their environment. */
  join?(workspace: Workspace): Record<string, string>;
  /** Whether the file is known to have just the tests that its text declares, and none is to run. */
  skipsFile?(file: TestFile): boolean;
  /** The top-level code of this file failed, and so the run ends here. */
  onGatherFailure?(file: string): Promise<void>;
  /** Those of the chosen tests that are to run. Also for a listing. */
  narrow?(tests: FoundTest[], found: readonly FoundFile[]): FoundTest[];
  /** The tests in the order in which they are to run. Also for a listing. */
  order?(tests: FoundTest[]): FoundTest[];
  /** Why a test would run. Only for a listing. */
  reasonFor?(test: TestCase): string;
  /** Called just before the plan is run. */
  start?(plan: readonly PlannedFile[], gathered: Gathered): PlanHints;
  readonly reporter?: Reporter;
  /** Called after the last event. Tells whether the run may pass. */
  finish?(workspace: Workspace, wasSignalled: boolean): boolean | Promise<boolean>;
  /** Called in place of `finish` when an error ends the run, as when its output is closed. */
  onError?(): Promise<unknown>;
  /** Called last, also when the run is ended at once. */
  close?(): void;
}

/** What features know about a plan. */
export interface PlanHints {
  /** How many tests --changed left out of it. */
  readonly leftOut?: number;
  /** How long the planned tests of the file at this path should take. */
  readonly expectedMilliseconds?: (file: string) => number | undefined;
}
