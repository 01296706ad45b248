// Writes what `npm pack` ships: the bundle, and a launcher that finds npm's Deno.

import { join } from "@std/path";
import { bundle } from "./bundle.ts";
import { launcherParts } from "./launcher.ts";
import { DIST, runScript } from "../toolchain/script.ts";

await runScript(async () => {
  const folder = join(DIST, "npm");
  await Deno.mkdir(folder, { recursive: true });
  await bundle(folder);
  const launcher = `#!/bin/bash\n${launcherParts("shield", "start", "npm")}`;
  await Deno.writeTextFile(join(folder, "freetail"), launcher, { mode: 0o755 });
});
