import { resolve } from "@std/path";
import { notify } from "../../system/notify.ts";
import { attempt, reasonOf, UserError } from "../../errors.ts";
import type { ButConfig } from "./config.ts";

/**
 * Locks a configuration's `tmp` files for this run. Returns a function that removes them and
 * unlocks.
 *
 * The lock is a file lock on `.butrc` itself, so it needs nothing writable and ends with the
 * process. A file in TMPDIR names the holder, for the error message only.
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

/** Not recursive, so that a mistake in `.butrc` cannot delete a folder's contents. */
function removeFile(path: string): void {
  try {
    Deno.removeSync(path);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) {
      notify(`cannot remove ${path}: ${reasonOf(error)}`);
    }
  }
}

/** For best-effort actions, such as locking on a file system that has no locks. */
function orElse<T>(fallback: T, action: () => T): T {
  try {
    return action();
  } catch {
    return fallback;
  }
}
