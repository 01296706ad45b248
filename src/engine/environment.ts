// The environment and job variables that are the same for all shells of a run.

import type { CallerJob } from "../protocol/variables.ts";
import type { Workspace } from "../shell/workspace.ts";
import { BATS_VERSION } from "../version.ts";
import type { Settings } from "./settings.ts";

export function runEnvironment(workspace: Workspace, settings: Settings): Record<string, string> {
  const path = Deno.env.get("PATH") ?? "/usr/bin:/bin";
  return {
    PATH: `${workspace.libexec}:${path}`,
    BATS_SAVED_PATH: path,
    BATS_VERSION,
    BATS_CWD: settings.cwd,
    BATS_ROOT: workspace.root,
    BATS_ROOT_PID: String(Deno.pid),
    BATS_LIBDIR: "lib",
    BATS_LIBEXEC: workspace.libexec,
    BATS_LIB_PATH: Deno.env.get("BATS_LIB_PATH") ?? "/usr/lib/bats",
    BATS_TMPDIR: workspace.tmpDir,
    BATS_RUN_TMPDIR: workspace.runDir,
    BATS_GUARANTEED_MINIMUM_VERSION: "0.0.0",
    BATS_LINE_REFERENCE_FORMAT: settings.style.format,
    BATS_BEGIN_CODE_QUOTE: settings.style.open,
    BATS_END_CODE_QUOTE: settings.style.close,
    ...settings.exports,
  };
}

export function callerJobOf({ callerState }: Settings): CallerJob {
  return {
    BATS_FT_JOB_SOFT_LIMITS: Object.entries(callerState.softLimits).map((pair) => pair.join("=")),
    BATS_FT_JOB_IGNORED_SIGNALS: callerState.ignoredSignals,
  };
}
