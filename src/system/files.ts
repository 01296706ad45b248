/** Undefined if the path leads nowhere, or through a folder that may not be entered. */
export function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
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
