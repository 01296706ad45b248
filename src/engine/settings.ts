import type { WorkspaceOptions } from "../shell/workspace.ts";
import type { Launch } from "../system/launch.ts";
import type { DiagnosisSettings } from "../verdict/trace/diagnose.ts";

/** What the engine needs to know of the command line. */
export interface Settings
  extends
    WorkspaceOptions,
    Pick<DiagnosisSettings, "style" | "spell" | "showsLibraryFrame">,
    Pick<Launch, "executable" | "entryScript" | "callerState"> {
  /** The bash that runs the tests. */
  readonly shell: string;
  /** The zsh that runs `.bats` files instead. `shell` still runs everything else. */
  readonly zsh?: string;
  readonly jobs: number;
  readonly parallelAcrossFiles: boolean;
  readonly parallelWithinFiles: boolean;
  /** What each worker has to itself. Without this, one suite shell serves all the jobs. */
  readonly isolation?: "folders" | "project";
  readonly abort: boolean;
  readonly maxFailures?: number;
  /** All times are in seconds. */
  readonly timeout?: number;
  readonly hookTimeout?: number;
  readonly stallNotice: number;
  readonly retries: number;
  readonly debugShell: boolean;
  readonly strict: boolean;
  readonly trace: boolean;
  readonly live: boolean;
  readonly explain: boolean;
  readonly verboseRun: boolean;
  readonly printOutputOnFailure: boolean;
  readonly showPassingOutput: boolean;
  /** Some report wants a passing test's output, even if it is not shown. */
  readonly keepPassingOutput: boolean;
  readonly killLeaks: boolean;
  /** Whether the locale is a UTF-8 one. */
  readonly unicode: boolean;
  /** Variables that flags export to every shell. */
  readonly exports: Readonly<Record<string, string>>;
}
