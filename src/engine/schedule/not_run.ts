import type { RunEvent } from "../../events.ts";

type NotRun = RunEvent & { type: "not-run" };

/** Makes one event of the files in a row that --max-fail passed over, as each event earns a remark. */
export function joiningNotRun(report: (event: RunEvent) => void): (event: RunEvent) => void {
  let held: NotRun[] = [];
  let isInFile = false;
  return (event) => {
    if (event.type === "not-run" && event.cause === "earlier-failure" && !isInFile) {
      return void held.push(event);
    }
    const [first] = held;
    if (first) report({ ...first, tests: held.flatMap(({ tests }) => tests) });
    held = [];
    isInFile = event.type === "file" || (isInFile && event.type !== "file-end");
    report(event);
  };
}
