import { resolve } from "@std/path";
import { notify } from "../../system/notify.ts";
import { attempt, reasonOf, UserError } from "../../errors.ts";
import type { ButConfig } from "./config.ts";

/**
 * Claims a configuration's `tmp` files for this run. Returns what removes them and lets go.
 *
 * The lock is the system's, on `.butrc` itself: it needs nothing writable, and it ends with its
 * holder. A note beside the temporary files only says who that is.
 */
export function claim(config: ButConfig, cwd: string): () => void {
  const file = attempt(`read ${config.path}`, () => Deno.openSync(config.path));
  const { dev, ino } = file.statSync();
  const note = resolve(cwd, Deno.env.get("TMPDIR") || "/tmp", `freetail-but-${dev}-${ino}.holder`);
  if (orElse(true, () => file.tryLockSync(true)) === false) {
    file.close();
    const holder = orElse("", () => Deno.readTextFileSync(note)) || "another process";
    throw new UserError(
      `Error: ${config.path} is in use by ${holder}. Two runs would share its tmp files.`,
    );
  }
  orElse(undefined, () => Deno.removeSync(note));
  const holder = `process ${Deno.pid}, which started at ${new Date().toISOString()}`;
  orElse(undefined, () => Deno.writeTextFileSync(note, holder, { createNew: true }));
  return () => {
    for (const path of Object.values(config.tmp)) if (path) removeFile(resolve(cwd, path));
    orElse(undefined, () => Deno.removeSync(note));
    file.close();
  };
}

/** Not a folder that has something in it: a slip in `.butrc` must not cost anyone their files. */
function removeFile(path: string): void {
  try {
    Deno.removeSync(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) {
      notify(`cannot remove ${path}: ${reasonOf(error)}`);
    }
  }
}

/** For what is worth trying but not worth stopping for, such as a lock on a file system without any. */
function orElse<T>(fallback: T, action: () => T): T {
  try {
    return action();
  } catch {
    return fallback;
  }
}
