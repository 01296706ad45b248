// Checks that list a folder.

import { join } from "@std/path";
import type { Builder } from "../project/builder.ts";
import { type Check, inherit } from "../project/check.ts";
import { offerFolderEdits, offerRemoval } from "../project/file_edits.ts";
import { place, spell } from "../project/routes.ts";

/** Each prints the names in a folder, and `find` those in its subfolders too. */
const LISTERS: Record<string, (folder: string) => string> = {
  ls: (folder) => `ls ${folder}/ 2>&1`,
  glob: (folder) =>
    `for entry in ${folder}/*; do case $entry in *'*') ;; *) echo "\${entry##*/}" ;; esac; done`,
  find: (folder) => `find ${folder}/ -mindepth 1 2>&1 | sed 's|.*/||' | sort`,
};

export function folderChecks(builder: Builder): Check[] {
  const { random, workspace } = builder;
  const files = random.several(0, 2, () => `${builder.name("entry")}.txt`);
  const subfolders = random.several(0, 1, () => builder.name("subfolder"));
  const route = place(builder, {
    name: builder.name("folder"),
    use: "opened",
    make: (path, isWrong) => {
      for (const name of ["", ...subfolders]) workspace.makeFolder(join(path, name));
      for (const name of isWrong ? ["wrong"] : files) workspace.create(join(path, name), "text\n");
    },
  });
  offerFolderEdits(builder, route, subfolders);
  for (const name of [...files, ...subfolders]) {
    const entry = { resolve: (): string => join(route.resolve(), name) };
    offerRemoval(builder, entry, files.includes(name) ? "file" : "folder");
  }
  return random.several(1, 2, () => {
    const [name, list] = random.pick(Object.entries(LISTERS));
    const spelling = spell(builder, route);
    return {
      code: `echo listing; ${list(spelling.word)}`,
      expected: ["listing", ...files, ...subfolders],
      ...inherit({ traits: [`folder listed by ${name}`] }, spelling),
    };
  });
}
