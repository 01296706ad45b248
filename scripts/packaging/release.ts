import { parseArgs } from "@std/cli/parse-args";
import { emptyDir } from "@std/fs";
import { join } from "@std/path";
import { UserError } from "../../src/errors.ts";
import { bundle } from "./bundle.ts";
import { compile } from "./compile.ts";
import { fetchDeno } from "./fetch_deno.ts";
import { pack } from "./pack.ts";
import { HOST, type Platform, PLATFORMS } from "./platforms.ts";
import { DIST, rejectUnknown, runScript, scratchFolder, sha256 } from "../toolchain/script.ts";
import { tryOnExample } from "./trial.ts";

function platformNamed(name: string | number): Platform {
  const platform = PLATFORMS.find((each) => each.name === name);
  if (platform) return platform;
  const known = PLATFORMS.map((each) => each.name).join(", ");
  throw new UserError(`Error: there is no platform ${name}. Choose from ${known}.`);
}

await runScript(async () => {
  const options = parseArgs(Deno.args, {
    boolean: ["offline"],
    unknown: rejectUnknown("scripts/release [--offline] [PLATFORM...]"),
  });
  const platforms = options._.length > 0 ? options._.map(platformNamed) : PLATFORMS;
  using scratch = scratchFolder(DIST);
  const program = await bundle(scratch.path);
  const staged = join(scratch.path, "release");
  await Deno.mkdir(staged);

  const checksums: string[] = [];
  for (const platform of platforms) {
    const name = `freetail-${platform.name}`;
    const output = join(staged, name);
    const isCompiled = !options.offline && await compile(program, output, platform.triple);
    if (!isCompiled) {
      const deno = platform === HOST ? Deno.execPath() : await fetchDeno(platform, scratch.path);
      await pack(output, { bundle: program, deno, platform: platform.name, compress: true });
    }
    if (platform === HOST) await tryOnExample(output);
    const bytes = await Deno.readFile(output);
    checksums.push(`${await sha256(bytes)}  ${name}\n`);
    const form = isCompiled ? "compiled" : "self-extracting";
    const trial = platform === HOST ? "passed the example" : "not run";
    console.log(`${name}: ${form}, ${Math.round(bytes.length / 1e6)} MB, ${trial}`);
  }
  await Deno.writeTextFile(join(staged, "SHA256SUMS"), checksums.join(""));
  await emptyDir(join(DIST, "release"));
  await Deno.rename(staged, join(DIST, "release"));
});
