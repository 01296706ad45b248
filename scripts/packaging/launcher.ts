import { join } from "@std/path";
import { ROOT } from "../toolchain/script.ts";

/** Joins files of scripts/launcher. Bash reads them at every start, so comments are left out. */
export function launcherParts(...names: string[]): string {
  const read = (name: string): string =>
    Deno.readTextFileSync(join(ROOT, `scripts/launcher/${name}.bash`));
  return names.map(read).join("").replace(/^ *(#.*)?\n/gm, "");
}
