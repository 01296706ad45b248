import { resolve } from "@std/path";
import { FileTail } from "../system/file_tail.ts";
import { realPathOf } from "../system/files.ts";

/** A command that bash was about to run: its LINENO, and the start of its BASH_COMMAND. */
export interface Hit {
  readonly line: number;
  readonly command: string;
}

/** Reads the log of lib/coverage/probe.bash. Files are known by their real paths. */
export function readHits(path: string): Map<string, Hit[]> {
  const records = new Set<string>();
  let unfinished = "";
  for (const piece of new FileTail(path).read()) {
    const parts = (unfinished + piece).split("\0");
    unfinished = parts.pop()!;
    for (const part of parts) records.add(part);
  }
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
    const real = realPathOf(named);
    const found = ofFile.map(([line, , , command = ""]) => ({ line: Number(line), command }));
    if (real) byFile.set(real, [...byFile.get(real) ?? [], ...found]);
  }
  return byFile;
}
