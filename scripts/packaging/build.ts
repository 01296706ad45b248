import { parseArgs } from "@std/cli/parse-args";
import { join } from "@std/path";
import { bundle } from "./bundle.ts";
import { compile } from "./compile.ts";
import { pack } from "./pack.ts";
import { HOST } from "./platforms.ts";
import { DIST, FREETAIL, rejectUnknown, runScript, scratchFolder } from "../toolchain/script.ts";
import { tryOnExample } from "./trial.ts";

await runScript(async () => {
  const options = parseArgs(Deno.args, {
    boolean: ["offline", "no-trial"],
    unknown: rejectUnknown("scripts/build [--offline] [--no-trial]"),
  });
  using scratch = scratchFolder(DIST);
  const program = await bundle(scratch.path);
  const output = join(scratch.path, "freetail");

  const isCompiled = !options.offline && await compile(program, output, HOST.triple);
  if (!isCompiled) {
    const deno = Deno.execPath();
    await pack(output, { bundle: program, deno, platform: HOST.name, compress: false });
  }

  // A rename, so that whoever is running the old file is not disturbed.
  await Deno.rename(output, FREETAIL);
  if (!options["no-trial"]) await tryOnExample(FREETAIL);
  console.log(`Built dist/freetail (${isCompiled ? "compiled" : "self-extracting"})`);
});
