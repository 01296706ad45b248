import { parse } from "../bash/parser.ts";
import { entriesIn } from "../coverage/probe.ts";
import type { Step } from "./script.ts";

/** What one owner's log says. lib/coverage/reach.bash writes it. Files go by their real paths. */
export interface Trace {
  /** Under "", the steps of code that came from no file, such as an exported function. */
  readonly steps: ReadonlyMap<string, readonly Step[]>;
  /** How often bash opened each file, only to run it. */
  readonly opened: ReadonlyMap<string, number>;
  readonly showsFunctions: boolean;
  readonly isComplete: boolean;
}

export function readTrace(log: string, realPathOf: (path: string) => string | undefined): Trace {
  const steps = new Map<string, Step[]>();
  const opened = new Map<string, number>();
  const kinds = new Set<string>();
  const seen = new Set<string>();
  for (const entry of entriesIn(log)) {
    if (entry.startsWith("ran") && seen.has(entry)) continue;
    seen.add(entry);
    const [kind = "", folder = "", file = "", number, functionName = "", ...rest] = entry.split(
      "\x1f",
    );
    const command = rest.join("\x1f");
    kinds.add(kind);
    // The kernel follows a link before it takes a `..`, which `resolve` would not.
    const path = file && realPathOf(file.startsWith("/") ? file : `${folder}/${file}`) || "";
    if (kind === "ran") {
      if (!steps.has(path)) steps.set(path, []);
      steps.get(path)?.push({ line: Number(number), functionName, command });
    } else if (kind === "opened" && path && namesOnlyAFile(command)) {
      opened.set(path, (opened.get(path) ?? 0) + Number(number));
    }
  }
  // Anything else is a piece of an entry that was cut.
  const isWhole = [...kinds].every((kind) => ["ran", "opened", "shown", "end"].includes(kind));
  return {
    steps,
    opened,
    showsFunctions: kinds.has("shown"),
    isComplete: isWhole && kinds.has("end"),
  };
}

/** After `source FILE ARGUMENT`, the name that the probe finds in `$_` is not the file's. */
function namesOnlyAFile(words: string): boolean {
  if (words === "") return true;
  const { body, certain } = parse(`. ${words}`);
  const command = body[0]?.pipelines[0].commands[0];
  return certain && words.length < 120 && command?.kind === "simple" && command.words.length === 2;
}
