import type { Subject } from "../verdict/trace/code_map.ts";
import type { Directives } from "../suite/directives.ts";
import type { FreetailCode } from "../warnings/codes.ts";
import { notify } from "../system/notify.ts";
import { type Progress, stackOf } from "./progress.ts";
import type { Run } from "./run.ts";

/** Turns a shell's remarks into warnings and notices. */
export function takeNotes(
  run: Run,
  progress: Progress,
  subject: Subject,
  directives: Directives,
): void {
  for (const [kind, first, second, ...rest] of progress.notes.splice(0)) {
    if (kind === "warning" && first.startsWith("BW")) {
      run.warnings.addBats(first, second, run.diagnosis.traceOf(stackOf(rest), subject));
    } else if (kind === "warning") {
      const places = run.diagnosis.placesIn(stackOf(rest), subject);
      const own = places.filter(({ path }) => path === subject.source.path);
      if (own.some(({ line }) => directives.silences(first, line))) continue;
      const { path, line } = places[0] ?? { path: subject.source.path, line: 1 };
      run.warnings.add(first as FreetailCode, `${run.diagnosis.shorten(path)}:${line}`, second);
    } else if (kind === "stray-setup-suite") {
      run.warnings.addBats(
        "BW03",
        `\`setup_suite\` is visible to test file '${subject.source.path}', but was not executed. ` +
          "It belongs into 'setup_suite.bash' to be picked up automatically.",
      );
    } else if (kind === "fallback" && !run.noticed.has(first)) {
      run.noticed.add(first);
      notify(`${run.diagnosis.shorten(second)} does not exist; using the built-in ${first}`);
    }
  }
}
