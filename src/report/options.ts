import type { Speller } from "../text/spelled_path.ts";
import type { ShareLabel } from "./junit/shard_label.ts";

export interface ReportOptions {
  /** A built-in format, or the absolute path of the user's own formatter. */
  readonly format: string;
  readonly reportFormats: readonly string[];
  readonly outputDir?: string;
  readonly timing: boolean;
  readonly explain: boolean;
  readonly slowest?: number;
  /** Under --repeat. */
  readonly showVariation: boolean;
  readonly githubAnnotations: boolean;
  readonly gatherOutputsIn?: string;
  readonly showPassingOutput: boolean;
  /** The first path argument, as typed. Files are named relative to it. */
  readonly firstPath: string;
  readonly spell: Speller;
  readonly cwd: string;
  /** Under --shard, which share this run is. */
  readonly share?: ShareLabel;
  /** The events come from other runs' reports. */
  readonly isMerge?: boolean;
  /** A test or hook of another run started this one, so nothing is reported to GitHub. */
  readonly isInsideTest: boolean;
  /** Several tests may be running at once. */
  readonly isParallel: boolean;
  /** Tests run at once without --isolate, which may be why they fail. */
  readonly sharesFolders: boolean;
  /** When called as `bats`, a terminal gets no block of running tests, folded diffs or advice. */
  readonly isCalledBats: boolean;
  /** How the user called us, for the commands that rerun a failure. */
  readonly command: string;
  /** Given to the user's own formatter, and searched for CI, NO_COLOR and the like. */
  readonly env: Record<string, string>;
}
