import { decode } from "../text/codec.ts";

/** Undefined if the path does not exist, or is in a folder that may not be entered. */
export function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** As `statOf`, but of a link itself. */
export function lstatOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.lstatSync(path);
  } catch {
    return undefined;
  }
}

/** Undefined unless the path is a symbolic link. */
export function linkTargetOf(path: string): string | undefined {
  try {
    return Deno.readLinkSync(path);
  } catch {
    return undefined;
  }
}

export function realPathOf(path: string): string | undefined {
  try {
    return Deno.realPathSync(path);
  } catch {
    return undefined;
  }
}

/** At most the last `bytes` of a file; empty if it cannot be read. */
export function readEnd(path: string, bytes: number): string {
  try {
    using file = Deno.openSync(path);
    const { size } = file.statSync();
    if (size <= bytes) return decode(Deno.readFileSync(path));
    const end = new Uint8Array(bytes);
    file.seekSync(size - bytes, Deno.SeekMode.Start);
    return decode(end.subarray(0, file.readSync(end) ?? 0));
  } catch {
    return "";
  }
}

/** Removes a file or folder if it is there, even if a test has made parts of it read-only. */
export function removeTree(path: string): void {
  try {
    Deno.removeSync(path, { recursive: true });
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return;
    makeWritable(path);
    Deno.removeSync(path, { recursive: true });
  }
}

function makeWritable(folder: string): void {
  Deno.chmodSync(folder, 0o700);
  for (const entry of Deno.readDirSync(folder)) {
    if (entry.isDirectory) makeWritable(`${folder}/${entry.name}`);
  }
}
