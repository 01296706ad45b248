// The one walker of folders.

export interface TreeEntry extends Deno.DirEntry {
  readonly path: string;
}

export interface WalkOptions {
  /** Whether to go into an entry. Default: into folders, but not links to them. */
  readonly enters?: (entry: TreeEntry) => boolean;
  /** Called for a folder that cannot be listed. Default: it counts as empty. */
  readonly onError?: (folder: string, error: unknown) => void;
}

/** Everything below `root`, nearest first. A folder is read only when the caller gets that far. */
export function* walkTree(root: string, options: WalkOptions = {}): Generator<TreeEntry> {
  const { enters = (entry) => entry.isDirectory, onError } = options;
  const queue = [root];
  for (const folder of queue) {
    for (const entry of entriesOf(folder, onError)) {
      yield entry;
      if (enters(entry)) queue.push(entry.path);
    }
  }
}

/** What is directly in a folder, in no order. */
export function entriesOf(folder: string, onError?: WalkOptions["onError"]): TreeEntry[] {
  const prefix = folder.endsWith("/") ? folder : `${folder}/`;
  try {
    return [...Deno.readDirSync(folder)].map((entry) => ({ ...entry, path: prefix + entry.name }));
  } catch (error) {
    onError?.(folder, error);
    return [];
  }
}
