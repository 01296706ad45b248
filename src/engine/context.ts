import type { ProjectView } from "../isolation/relocation.ts";
import type { Supervisor } from "../shell/supervisor.ts";
import type { Workspace } from "../shell/workspace.ts";
import type { Diagnosis } from "../verdict/trace/diagnose.ts";
import type { Warnings } from "../warnings/warnings.ts";
import type { Dialect } from "./dialect.ts";
import type { Settings } from "./settings.ts";
import type { StopState } from "./stop/stop_state.ts";

/** The services that the parts of the engine share. Nothing outside this folder sees them. */
export interface Context {
  readonly settings: Settings;
  /** Each isolated worker has its own `workspace`, `project` and `environment`. */
  readonly workspace: Workspace;
  readonly project: ProjectView;
  /** What every shell finds in its environment. */
  readonly environment: Readonly<Record<string, string>>;
  readonly supervisor: Supervisor;
  readonly stop: StopState;
  readonly diagnosis: Diagnosis;
  readonly warnings: Warnings;
  readonly dialectOf: (path: string) => Dialect;
  /** Prints a notice on standard error, at most once a run for each key. */
  readonly notifyOnce: (key: string, message: string) => void;
}
