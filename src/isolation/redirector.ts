import { join } from "@std/path";
import { realPathOf } from "../system/files.ts";
import { locate } from "./locate.ts";
import type { ProjectLocation } from "./project_location.ts";
import { renamer, replacePaths } from "./relocation.ts";

/**
 * Makes the function that redirects the paths in a variable's value to the copy in `destination`.
 * Paths in `runFolders` stay as they are, since TMPDIR may be in the project.
 */
export function redirector(
  location: ProjectLocation,
  gitFolders: ReadonlyMap<string, string>,
  destination: string,
  runFolders: readonly string[],
): (text: string) => string {
  const names = new Map([[location.root, location.name], ...gitFolders]);
  const realRunFolders = runFolders.flatMap((folder) => realPathOf(folder) ?? []);
  const folders = [...names.keys(), ...realRunFolders];
  const redirect = (path: string): string => {
    const found = locate(folders, location.realCwd, path);
    const name = found?.entersFromOutside && names.get(found.folder);
    if (!name) return path;
    // The copy has the project's name, so `../project/data` already leads into it.
    const worksInCopy = path.startsWith("../") &&
      join(location.cwd, path) === join(name, found.suffix);
    return worksInCopy ? path : `${destination}/${name}${found.suffix}`;
  };
  // This finds the known paths of the project even where the text cannot be split into paths.
  const renameAliases = renamer([
    ...[...location.aliases, ...gitFolders]
      .map(([from, name]) => ({ from, to: join(destination, name) })),
    ...[...runFolders, ...realRunFolders].map((folder) => ({ from: folder, to: folder })),
  ]);
  return (text) => renameAliases(replacePaths(text, redirect));
}
