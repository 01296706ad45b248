// Decides after a run whether an input stayed the same throughout it. If it was written, tests may
// have seen other content, even if it ends as it began.

import { lstatOf } from "../../system/files.ts";
import { kindOf, type ProjectSnapshot } from "../inputs/project_snapshot.ts";
import { type Input, parseInput, UNTRUSTED, type Versions } from "../inputs/versions.ts";
import type { AccessLog } from "../tracking/access_log.ts";

/** `log` is absent if writes were not heard. `versions` must not have been used before the run ended. */
export function trustedVersionOf(
  input: Input,
  versions: Versions,
  snapshot: ProjectSnapshot,
  log?: AccessLog,
): string {
  const { kind, name } = parseInput(input);
  const path = snapshot.pathOf(name);
  const { version, changedAt } = versions.of(input);
  if (log?.writesTo(path).some(({ isAltered }) => isAltered || kind !== "stat")) return UNTRUSTED;
  // Each entry that came or went is an input of its own, of the tests that may have seen it.
  if (kind === "list" && log?.alteredIn.has(path)) return version;
  const [before, now] = [snapshot.infoOf(path), lstatOf(path)];
  if (kind === "stat" && before && kindOf(before) !== kindOf(now)) return UNTRUSTED;
  if (kind === "file" && before) {
    // The file system's clock may not be ours, so its times are also held against its own.
    const isSame = before.mtime?.getTime() === now?.mtime?.getTime() && before.ino === now?.ino &&
      before.size === now.size;
    if (!isSame) return UNTRUSTED;
    // A hard link, or `chmod +x` on what was executable, changes only the ctime.
    if (log && before.isFile) return version;
  }
  // A script that bash did not find is an input too. Deno finds no file whose name is not UTF-8.
  const wasNeverThere = kind === "file" && !now && name.isWellFormed() && !name.includes("\ufffd");
  return wasNeverThere || changedAt < snapshot.takenAt ? version : UNTRUSTED;
}
