// bats does not normalise the last part of a path argument. For `bats .` its files are
// `/cwd/./a.bats`, so traces, headings and JUnit names have `./a.bats`. Likewise for `..`, `dir/.`
// and `dir//`.

import { dirname, resolve } from "@std/path";

/** Maps a test file's normalised absolute path to the one that bats would print. */
export type Speller = (file: string) => string;

/** A file that several arguments lead to is spelled after the first. Other files stay as they are. */
export function spellerOf(cwd: string, args: readonly string[], recursive: boolean): Speller {
  const ends = args.map((argument) => /^(|.*\/)(\.\.?|(?<=\/)(?=\/))\/?$/s.exec(argument));
  if (ends.every((end) => end === null)) return (file) => file;
  const roots = args.map((argument, at) => {
    const path = resolve(cwd, argument);
    const [, parent, last] = ends[at] ?? [];
    const spelled = parent === undefined ? path : withSlash(resolve(cwd, parent)) + last;
    return { path, spelled };
  });
  const leadsTo = (path: string, file: string): boolean =>
    recursive ? file.startsWith(withSlash(path)) : dirname(file) === path;
  return (file) => {
    const root = roots.find(({ path }) => path === file || leadsTo(path, file));
    if (root === undefined || root.path === file || root.spelled === root.path) return file;
    return `${root.spelled}/${file.slice(withSlash(root.path).length)}`;
  };
}

function withSlash(folder: string): string {
  return folder.endsWith("/") ? folder : `${folder}/`;
}
