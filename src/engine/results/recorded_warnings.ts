import type { RecordOf, ShellRecord } from "../../protocol/records.ts";
import type { Directives } from "../../suite/directives.ts";
import type { Subject } from "../../verdict/trace/code_map.ts";
import { FREETAIL_CODES } from "../../warnings/codes.ts";
import type { Context } from "../context.ts";

type WarningContext = Pick<Context, "warnings" | "diagnosis" | "notifyOnce">;

/** Raises the warnings and notices among a shell's records, starting at index `from`. */
export function raiseWarnings(
  context: WarningContext,
  records: readonly ShellRecord[],
  subject: Subject,
  directives: Directives,
  from = 0,
): void {
  const { warnings, diagnosis, notifyOnce } = context;
  const raise = ({ code, message, stack }: RecordOf<"warning">): void => {
    const own = FREETAIL_CODES.find((each) => each === code);
    if (!own) return warnings.addBats(code, message, diagnosis.traceOf(stack, subject, records));
    const places = diagnosis.placesIn(stack, subject, records);
    const inFile = places.filter(({ path }) => path === subject.source.path);
    if (inFile.some(({ line }) => directives.silences(own, line))) return;
    const { path, line } = places[0] ?? { path: subject.source.path, line: 1 };
    warnings.add(own, `${diagnosis.shorten(path)}:${line}`, message);
  };
  for (const record of records.slice(from)) {
    if (record.kind === "warning") raise(record);
    if (record.kind === "stray-setup-suite") {
      warnings.addBats(
        "BW03",
        `\`setup_suite\` is visible to test file '${subject.source.path}', but was not executed. ` +
          "It belongs into 'setup_suite.bash' to be picked up automatically.",
      );
    }
    if (record.kind === "fallback") {
      const { library, path } = record;
      notifyOnce(
        library,
        `${diagnosis.shorten(path)} does not exist; using the built-in ${library}`,
      );
    }
  }
}
