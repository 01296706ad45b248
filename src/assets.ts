// scripts/build writes the imported module, from what it finds under lib/.
import files from "./assets.generated.ts";

/** The text of every file under lib/, by its path below that folder. */
export const ASSETS: Readonly<Record<string, string>> = files;
