// Output names the real project, and not its copies. Traces do already: see Shell.poll.

import type { Output, RunEvent } from "../../events.ts";
import { renamed } from "../../shell/output.ts";
import type { Workspace } from "../../shell/workspace.ts";

export function withRealPaths(event: RunEvent, workspace: Workspace): RunEvent {
  if (workspace.copies.length === 0) return event;
  switch (event.type) {
    case "text":
      return { ...event, text: workspace.toReal(event.text) };
    case "hook-failed":
      return { ...event, failure: withRealOutput(event.failure, workspace) };
    case "result": {
      const result = withRealOutput(event.result, workspace);
      const failedAttempts = result.failedAttempts.map((each) => withRealOutput(each, workspace));
      return { ...event, result: { ...result, failedAttempts } };
    }
    default:
      return event;
  }
}

export function withRealOutput<T extends { readonly output: Output }>(
  owner: T,
  { copies }: Workspace,
): T {
  return { ...owner, output: renamed(owner.output, copies) };
}
