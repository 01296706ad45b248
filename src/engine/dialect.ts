import type { Source } from "../bash/source.ts";
import type { FunctionDefinition } from "../bash/syntax.ts";
import type { Launcher } from "../protocol/orders.ts";
import type { ShellRecord } from "../protocol/records.ts";
import type { DialectJob } from "../protocol/variables.ts";
import type { Edit } from "../suite/edits.ts";
import type { FoundTest } from "../suite/plan.ts";
import type { RewriteOptions } from "../suite/rewrite.ts";
import type { SilentCheck } from "../suite/silent_checks.ts";
import type { Slicer } from "../suite/slices.ts";
import type { TestFile } from "../suite/test_file.ts";
import type { Workspace } from "../shell/workspace.ts";

/**
 * A way of writing tests. Its shells speak the runtime's protocol (docs/protocol.md), and the
 * engine schedules, times, judges and reports them all alike.
 */
export interface Dialect {
  /** The program that runs its scripts. */
  readonly shell: string;
  /** Job variables for all its shells, in addition to the engine's. */
  readonly variables: DialectJob;
  /** The dialect's names for the hooks that run once a file. */
  readonly hookNames: { readonly setup_file: string; readonly teardown_file: string };
  scan(source: Source): TestFile;
  /** The path of the file as shells are to read it. */
  render(file: TestFile, workspace: Workspace, options: RewriteOptions): string;
  /** For a file so large that each shell is better given only its part. */
  slice?(file: TestFile, edits: readonly Edit[]): Slicer | undefined;
  /** Writes the script that lists files' tests, and returns the shell's arguments to run it. */
  installGather(workspace: Workspace): string[];
  /** The tests among what the gather shell recorded for a file. */
  testsIn(records: readonly ShellRecord[], file: TestFile): FoundTest[];
  /** The shell's arguments that check a script's syntax and run nothing. */
  readonly syntaxCheck: readonly string[];
  silentChecks(
    source: Source,
    oldBash: boolean,
    isSelected: (test: FunctionDefinition) => boolean,
  ): SilentCheck[];
  /** Writes the scripts of its file and test shells. */
  install(workspace: Workspace): void;
  /** Its file shell can be given its job after it has started. */
  readonly startsEarly?: boolean;
  /** How a lane starts a file or test shell. */
  launcherOf(kind: "file" | "test", workspace: Workspace): Launcher;
}
