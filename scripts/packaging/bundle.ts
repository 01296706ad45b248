import { join } from "@std/path";
import { ASSETS_FILE } from "../../src/assets.ts";
import { mustRun, ROOT } from "../toolchain/script.ts";
import { packAssets } from "./assets.ts";

/** The two files that are the program. They must stay in one folder. */
export interface Bundle {
  readonly script: string;
  readonly assets: string;
}

/** Writes the whole program to `folder`. The assets also go beside the source, for `deno run`. */
export async function bundle(folder: string): Promise<Bundle> {
  const [script, assets] = [join(folder, "freetail.mjs"), join(folder, ASSETS_FILE)];
  const packed = packAssets();
  for (const path of [assets, join(ROOT, "src", ASSETS_FILE)]) Deno.writeFileSync(path, packed);
  await mustRun("bundle main.ts", Deno.execPath(), {
    args: ["bundle", "--quiet", "--minify", "--output", script, "main.ts"],
  });
  return { script, assets };
}
