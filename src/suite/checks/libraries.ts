import { assetNames, assetText } from "../../assets.ts";

export const LIBRARY_NAME = /\bbats-(?:support|assert|file|mock)\b/;

/** In a library's api.bash, each public function's definition begins a line. */
const PUBLIC_NAME = /(?<=^ *)[a-z]\w+(?=\(\))/gm;

let libraries: Map<string, string> | undefined;

/** The built-in library of each public function. */
export function libraryFunctions(): ReadonlyMap<string, string> {
  return libraries ??= new Map(
    assetNames().flatMap((path) => {
      const library = /^(bats-\w+)\/api\.bash$/.exec(path)?.[1];
      if (!library) return [];
      return (assetText(path).match(PUBLIC_NAME) ?? []).map((name) => [name, library] as const);
    }),
  );
}
