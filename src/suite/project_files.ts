import { existsSync } from "@std/fs";
import { dirname, join } from "@std/path";
import { decode } from "../text/codec.ts";

/** The repository that holds `folder`, since the code under test is often above it; or `folder`. */
export function projectRoot(folder: string): string {
  return repositoryOf(folder) ?? folder;
}

export function repositoryOf(folder: string): string | undefined {
  for (let above = folder; above !== "/"; above = dirname(above)) {
    if (existsSync(join(above, ".git"))) return above;
  }
}

/** The files below `root` that git does not ignore. Without git, all but those of node_modules. */
export function projectFiles(root: string): string[] {
  const listed = listedByGit(root);
  return listed?.length ? listed : walked(root);
}

/** The start of a script's `#!` line; empty if it has none, or is no readable file. */
export function interpreterLineOf(path: string): string {
  try {
    if (!Deno.statSync(path).isFile) return "";
    using file = Deno.openSync(path);
    const start = new Uint8Array(128);
    file.readSync(start);
    return /^#!.*/.exec(decode(start))?.[0] ?? "";
  } catch {
    return "";
  }
}

function listedByGit(root: string): string[] | undefined {
  const args = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  try {
    const { success, stdout } = new Deno.Command("git", { args, cwd: root }).outputSync();
    return success
      ? decode(stdout).split("\0").filter(Boolean).map((path) => join(root, path))
      : undefined;
  } catch {
    return undefined;
  }
}

function walked(folder: string): string[] {
  try {
    return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
      if (!isDirectory) return [join(folder, name)];
      return name === "node_modules" || name === ".git" ? [] : walked(join(folder, name));
    });
  } catch {
    return [];
  }
}
