import { resolve } from "@std/path";
import { realPathOf } from "../system/files.ts";
import { entriesIn } from "../shell/probe.ts";

/** A command that bash was about to run: its LINENO, and the start of its BASH_COMMAND. */
export interface Hit {
  readonly line: number;
  readonly command: string;
}

/** Reads the log of lib/coverage/visit.bash. Files are known by their real paths. */
export function readHits(path: string, toReal: (path: string) => string): Map<string, Hit[]> {
  const records = new Set(entriesIn(path));
  const hits = [...records].map((record) => record.split("\x1f")).filter((fields) =>
    fields.length >= 4
  );
  const byFile = new Map<string, Hit[]>();
  for (
    const [named, ofFile] of Map.groupBy(
      hits,
      ([, folder = "", file = ""]) => resolve(folder, file),
    )
  ) {
    const real = realPathOf(toReal(named));
    const found = ofFile.map(([line, , , command = ""]) => ({ line: Number(line), command }));
    if (real) byFile.set(real, [...byFile.get(real) ?? [], ...found]);
  }
  return byFile;
}
