import { join } from "@std/path";
import { mustRun, scratchFolder } from "../../toolchain/script.ts";
import type { Bash } from "../programs.ts";

// After some errors in `[[ ]]` bash stops reading without a word, and with status 0. With -v it
// echoes what it reads, which shows whether it got to the end.
const CHECK_EACH = `for script; do
  "$BASH" -O extglob -n -v "$script" 2>"$script.said" || echo refused >>"$script.said"
done`;
const LAST_LINE = "# the end\n";

/** The items whose scripts `bash -n` reads to the end without complaint. Nothing is run. */
export async function acceptedAmong<Item>(
  bash: Bash,
  items: readonly Item[],
  scriptOf: (item: Item) => string,
): Promise<Item[]> {
  using scratch = scratchFolder();
  const paths = items.map((item, at) => {
    const path = join(scratch.path, String(at));
    Deno.writeTextFileSync(path, `${scriptOf(item)}\n\n${LAST_LINE}`);
    return path;
  });
  await mustRun("check scripts", bash.path, { args: ["-c", CHECK_EACH, "bash", ...paths] });
  return items.filter((_, at) => {
    const said = Deno.readTextFileSync(`${paths[at]}.said`);
    const complaints = said.split("\n").filter((line) => line.includes(scratch.path));
    // Some versions warn of `E)` at the end of a here-document, and all accept it.
    return said.endsWith(LAST_LINE) && complaints.every((line) => line.includes("wanted `E'"));
  });
}
