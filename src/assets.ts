// scripts/build writes the imported module, from what it finds under lib/.
import files from "./assets.generated.ts";

/** The text of every file under lib/, by its path below that folder. */
export const ASSETS: Readonly<Record<string, string>> = files;

export function assetNamed(name: string): string {
  const text = ASSETS[name];
  if (text === undefined) throw new Error(`internal error: lib/${name} is not in this build`);
  return text;
}
