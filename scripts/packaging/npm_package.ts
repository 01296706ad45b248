// Writes the two npm packages' files: the bundle, and a launcher that finds npm's Deno.

import { dirname, join, relative } from "@std/path";
import manifest from "../../package.json" with { type: "json" };
import { BATS_VERSION } from "../../src/version.ts";
import { DIST, ROOT, runScript } from "../toolchain/script.ts";
import { bundle } from "./bundle.ts";
import { launcherParts } from "./launcher.ts";
import { NOTICES_FILE, programNotices } from "./notices.ts";

/**
 * Takes the place of a project's `bats` dependency. It is a package of its own, so that freetail
 * can be installed beside the real bats.
 */
const STAND_IN = {
  name: "freetail-bats",
  // bats-assert and others ask for a peer `bats` of version 1.
  version: BATS_VERSION,
  description: `freetail ${manifest.version} as the command bats`,
  license: manifest.license,
  bin: { bats: "bin/bats" },
  os: manifest.os,
  optionalDependencies: manifest.optionalDependencies,
};

/** `command` and `program`, the bundle's folder, are paths in the package. */
async function layOut(root: string, name: string, command: string, program: string): Promise<void> {
  for (const folder of [dirname(command), program]) {
    await Deno.mkdir(join(root, folder), { recursive: true });
  }
  await bundle(join(root, program));
  await Deno.writeTextFile(join(root, program, NOTICES_FILE), programNotices());
  const launcher = [
    "#!/bin/bash\n",
    launcherParts("shield", "caller", "start", "foreign"),
    `_ft_usual_path=${name}/${command} _ft_program=${relative(dirname(command), program) || "."}\n`,
    launcherParts("npm"),
  ];
  await Deno.writeTextFile(join(root, command), launcher.join(""), { mode: 0o755 });
}

await runScript(async () => {
  await layOut(ROOT, "freetail", manifest.bin.freetail, "dist/npm");
  const standIn = join(DIST, STAND_IN.name);
  await layOut(standIn, "bats", STAND_IN.bin.bats, "lib");
  await Deno.writeTextFile(join(standIn, "package.json"), JSON.stringify(STAND_IN, null, 2) + "\n");
});
