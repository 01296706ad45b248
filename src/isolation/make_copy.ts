import { reasonOf, UserError } from "../errors.ts";
import { makeFifo } from "../system/fifos.ts";
import { encode } from "../text/codec.ts";
import type { CopyEntry } from "./copy_entry.ts";

/** Files are copied in batches, so that Ctrl-C is handled between them. */
const BATCH_SIZE = 64;

/** Fills the destination. Modes and modification times are kept, as `make` and git use them. */
export async function makeCopy(
  entries: readonly CopyEntry[],
  destination: string,
  isStopped: () => boolean,
): Promise<void> {
  const folders = entries.filter(({ kind }) => kind === "folder");
  const others = entries.filter(({ kind }) => kind !== "folder");
  try {
    for (const { name } of folders) Deno.mkdirSync(`${destination}/${name}`);
    for (let at = 0; at < others.length; at += BATCH_SIZE) {
      if (isStopped()) return;
      const making = others.slice(at, at + BATCH_SIZE).map((entry) => make(entry, destination));
      // Nothing may still be writing when the destination is removed.
      await Promise.allSettled(making);
      await Promise.all(making);
    }
    for (const folder of folders.toReversed()) {
      copyMetadata(`${destination}/${folder.name}`, folder);
    }
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`Error: cannot copy the project to ${destination}: ${reasonOf(error)}`);
  }
}

async function make(entry: CopyEntry, destination: string): Promise<void> {
  const path = `${destination}/${entry.name}`;
  if (entry.kind === "link") return Deno.symlinkSync(entry.text(destination), path);
  if (entry.kind === "text") Deno.writeFileSync(path, encode(entry.text(destination)));
  if (entry.kind === "fifo") makeFifo(path);
  try {
    // This is copy_file_range or clonefile, which share the blocks where the file system can.
    if (entry.kind === "file") await Deno.copyFile(entry.from, path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return;
    if (!(error instanceof Deno.errors.PermissionDenied)) throw error;
    // An unreadable file stays unreadable in the copy.
    return Deno.writeTextFileSync(path, "", { mode: 0 });
  }
  copyMetadata(path, entry);
}

function copyMetadata(path: string, { kind, mtime, mode }: CopyEntry): void {
  // Deno opens a file to set its times, which for a FIFO would wait for a writer.
  if (mtime && kind !== "fifo") Deno.utimeSync(path, mtime, mtime);
  // Drop setuid and setgid: the copy has a different owner.
  Deno.chmodSync(path, kind === "folder" ? mode : mode & 0o777);
}
