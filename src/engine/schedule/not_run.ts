import type { RunEvent } from "../../events.ts";

type NotRun = RunEvent & { type: "not-run" };

/** Merges the events of consecutive files that --max-fail left out, as each prints a message. */
export function mergingNotRun(report: (event: RunEvent) => void): (event: RunEvent) => void {
  let pending: NotRun[] = [];
  let isInFile = false;
  return (event) => {
    if (event.type === "not-run" && event.cause === "earlier-failure" && !isInFile) {
      return void pending.push(event);
    }
    const [first] = pending;
    if (first) report({ ...first, tests: pending.flatMap(({ tests }) => tests) });
    pending = [];
    isInFile = event.type === "file" || (isInFile && event.type !== "file-end");
    report(event);
  };
}
