// Edits that suit any file or folder.

import { dirname, join } from "@std/path";
import { NotApplicable } from "../edit.ts";
import type { Builder } from "./builder.ts";
import type { Route } from "./routes.ts";

export type Resolvable = Pick<Route, "resolve">;

export function offerRemoval(
  builder: Builder,
  { resolve }: Resolvable,
  type: "file" | "folder",
): void {
  builder.offer(`${type}: removed`, () => {
    const path = resolve();
    builder.workspace.remove(path);
    return path;
  });
  builder.offer(`${type}: renamed`, () => {
    const path = resolve();
    builder.workspace.rename(path, `${path}.old`);
    return `${path} becomes ${path}.old`;
  });
}

export function offerEmptying(builder: Builder, { resolve }: Resolvable): void {
  builder.offer("file: emptied", () => `nothing is left ${builder.change(resolve(), () => "")}`);
}

export function offerMode(builder: Builder, { resolve }: Resolvable): void {
  builder.offer("file: mode changed", () => {
    const path = resolve();
    const isExecutable = Deno.statSync(builder.workspace.absolute(path)).mode! & 0o100;
    builder.workspace.chmod(path, isExecutable ? 0o644 : 0o755);
    return `chmod ${isExecutable ? "-" : "+"}x ${path}`;
  });
}

export function offerFolderEdits(builder: Builder, folder: Resolvable, subfolders: string[]): void {
  const { random, workspace } = builder;
  const entriesOf = (path: string): string[] =>
    [...Deno.readDirSync(workspace.absolute(path))].map(({ name }) => join(path, name)).sort();
  const newPath = (suffix: string): string =>
    join(folder.resolve(), random.pick(["", ...subfolders]), builder.name("new") + suffix);
  builder.offer("file: added", () => {
    const path = newPath(".txt");
    workspace.create(path, "new\n");
    return path;
  });
  builder.offer("folder: added", () => {
    const path = newPath("");
    workspace.makeFolder(path);
    return `${path}, which is empty`;
  });
  builder.offer("folder: emptied", () => {
    const entries = entriesOf(folder.resolve());
    if (entries.length === 0) throw new NotApplicable();
    for (const entry of entries) workspace.remove(entry);
    return dirname(entries[0]!);
  });
  offerRemoval(builder, folder, "folder");
}
