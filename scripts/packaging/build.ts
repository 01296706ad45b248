import { parseArgs } from "@std/cli/parse-args";
import { join } from "@std/path";
import { DIST, FREETAIL, rejectUnknown, runScript, scratchFolder } from "../toolchain/script.ts";
import { bundle } from "./bundle.ts";
import { compile } from "./compile.ts";
import { findGlibc } from "./glibc.ts";
import { pack } from "./pack.ts";
import { HOST } from "./platforms.ts";
import { tryOnExample } from "./trial.ts";

await runScript(async () => {
  const options = parseArgs(Deno.args, {
    boolean: ["offline", "portable", "no-trial"],
    unknown: rejectUnknown("scripts/build [--offline | --portable] [--no-trial]"),
  });
  const glibc = options.portable ? await findGlibc(HOST) : undefined;
  using scratch = scratchFolder(DIST);
  const program = await bundle(scratch.path);
  const output = join(scratch.path, "freetail");

  const isCompiled = !options.offline && !glibc && await compile(program, output, HOST);
  if (!isCompiled) {
    const deno = Deno.execPath();
    await pack(output, { bundle: program, deno, platform: HOST, glibc, compress: false });
    if (!options["no-trial"]) await tryOnExample(output);
  }

  // A rename, so that whoever is running the old file is not disturbed.
  await Deno.rename(output, FREETAIL);
  const form = isCompiled ? "compiled" : glibc ? "portable" : "self-extracting";
  console.log(`Built dist/freetail (${form})`);
});
