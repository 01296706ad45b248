// Checks that read a data file.

import { NotApplicable } from "../edit.ts";
import type { Builder } from "../project/builder.ts";
import { type Check, inherit } from "../project/check.ts";
import { copyOf } from "../project/copies.ts";
import { offerEmptying, offerRemoval } from "../project/file_edits.ts";
import { pathIn, pickLocation } from "../project/locations.ts";
import { place, type Route, spell } from "../project/routes.ts";

/** Each prints the file's first line. */
const READERS: Record<string, (file: string) => string> = {
  cat: (file) => `cat ${file} | sed 1q`,
  redirection: (file) => `read -r first <${file}; echo "$first"`,
  "a descriptor": (file) => `{ read -r first <&7; } 7<${file}; echo "$first"`,
  grep: (file) => `grep '^word' ${file}`,
  awk: (file) => `awk 'NR == 1' ${file}`,
};

export function dataChecks(builder: Builder): Check[] {
  const { random, workspace } = builder;
  const [word, unread] = [builder.name("word"), builder.name("word")];
  const route = place(builder, {
    name: `${builder.name("data")}${random.pick([".txt", ".conf", ".md", ".sh", ""])}`,
    use: "opened",
    make: (path, isWrong) => workspace.create(path, `${isWrong ? "wrong" : word}\n# ${unread}\n`),
  });
  for (const each of [word, word, word, unread]) {
    builder.offer("data: changed", () => builder.replaceWord(route.resolve(), each));
  }
  offerRemoval(builder, route, "file");
  offerEmptying(builder, route);
  if (random.chance(0.4)) addHardLink(builder, route, word);
  const isCopied = random.chance(0.3);
  const spelling = isCopied ? copyOf(builder, spell(builder, route)) : spell(builder, route);
  return random.several(isCopied ? 2 : 1, 2, () => {
    const [name, read] = random.pick(Object.entries(READERS));
    return {
      code: (spelling.preparation ?? "") + read(spelling.word),
      expected: [word],
      ...inherit({ traits: [`data read by ${name}`] }, spelling),
    };
  });
}

function addHardLink(builder: Builder, route: Route, word: string): void {
  const { workspace } = builder;
  const location = pickLocation(builder, ["tracked", "ignored", "outside"]);
  const alias = pathIn(builder, location, builder.name("alias"));
  workspace.hardLink(Deno.realPathSync(workspace.absolute(route.path)), alias);
  builder.offer("data: changed through a hard link", () => {
    const inodeOf = (path: string): number | null => Deno.statSync(workspace.absolute(path)).ino;
    const path = route.resolve();
    if (inodeOf(alias) !== inodeOf(path)) throw new NotApplicable();
    return `${builder.replaceWord(alias, word)}, which is also ${path}`;
  });
}
