import { reasonOf, UserError } from "../../errors.ts";
import { makeFifo } from "../../system/fifos.ts";
import { encode } from "../../text/codec.ts";
import type { Entry } from "./entry.ts";

/** So many are copied at once. Between them, signals are heard. */
const BATCH = 64;

/** Fills the holder. Modes and times of change are kept, as `make` and git go by them. */
export async function makeCopy(
  entries: readonly Entry[],
  holder: string,
  isStopped: () => boolean,
): Promise<void> {
  const folders = entries.filter(({ kind }) => kind === "folder");
  const others = entries.filter(({ kind }) => kind !== "folder");
  try {
    for (const { name } of folders) Deno.mkdirSync(`${holder}/${name}`);
    for (let at = 0; at < others.length; at += BATCH) {
      if (isStopped()) return;
      const making = others.slice(at, at + BATCH).map((entry) => make(entry, holder));
      // Nothing may still be writing when the holder is removed.
      await Promise.allSettled(making);
      await Promise.all(making);
    }
    for (const folder of folders.toReversed()) stamp(`${holder}/${folder.name}`, folder);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`Error: cannot copy the project to ${holder}: ${reasonOf(error)}`);
  }
}

async function make(entry: Entry, holder: string): Promise<void> {
  const path = `${holder}/${entry.name}`;
  if (entry.kind === "link") return Deno.symlinkSync(entry.text(holder), path);
  if (entry.kind === "text") Deno.writeFileSync(path, encode(entry.text(holder)));
  if (entry.kind === "fifo") makeFifo(path);
  try {
    // This is copy_file_range or clonefile, which share the blocks where the file system can.
    if (entry.kind === "file") await Deno.copyFile(entry.from, path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return;
    if (!(error instanceof Deno.errors.PermissionDenied)) throw error;
    // What we may not read, the tests may not either.
    return Deno.writeTextFileSync(path, "", { mode: 0 });
  }
  stamp(path, entry);
}

function stamp(path: string, { kind, mtime, mode }: Entry): void {
  // Deno opens a file to set its times, which for a FIFO would wait for a writer.
  if (mtime && kind !== "fifo") Deno.utimeSync(path, mtime, mtime);
  // A copy belongs to us, and must not lend our rights to whoever runs it.
  Deno.chmodSync(path, kind === "folder" ? mode : mode & 0o777);
}
