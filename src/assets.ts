// The shell side, from lib/. scripts/build writes it to a file beside the program: as part of the
// program's own text it would add a tenth to every start.

export const ASSETS_FILE = "assets.json";

let loaded: Readonly<Record<string, string>> | undefined;

/** The text of every file, by its path below lib/. */
export function assets(): Readonly<Record<string, string>> {
  return loaded ??= JSON.parse(Deno.readTextFileSync(`${import.meta.dirname}/${ASSETS_FILE}`));
}

export function assetNamed(name: string): string {
  const text = assets()[name];
  if (text === undefined) throw new Error(`internal error: lib/${name} is not in this build`);
  return text;
}
