/** Builds a text that depends on the destination: the folder in which a copy is made. */
export type Template = (destination: string) => string;

/** One file, folder or link of a copy. Its `name` is a path from the destination. */
export type CopyEntry =
  & { readonly name: string; readonly mode: number; readonly mtime?: Date }
  & (
    | { readonly kind: "folder" | "fifo" }
    | { readonly kind: "file"; readonly from: string; readonly size: number }
    | { readonly kind: "link" | "text"; readonly text: Template }
  );
