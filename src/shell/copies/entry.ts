/** Makes a text that may name the folder which holds a copy. */
export type Placed = (holder: string) => string;

/** One step in making a copy. Its `name` is a path within the holder. */
export type Entry =
  & { readonly name: string; readonly mode: number; readonly mtime?: Date }
  & (
    | { readonly kind: "folder" | "fifo" }
    | { readonly kind: "file"; readonly from: string; readonly size: number }
    | { readonly kind: "link" | "text"; readonly text: Placed }
  );

/** The way from `folder` to `path`, if that is the folder or is inside it. */
export function below(folder: string, path: string): string | undefined {
  if (path === folder) return ".";
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}
