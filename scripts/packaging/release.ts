import { parseArgs } from "@std/cli/parse-args";
import { emptyDir } from "@std/fs";
import { join } from "@std/path";
import { UserError } from "../../src/errors.ts";
import { DIST, rejectUnknown, runScript, scratchFolder, sha256 } from "../toolchain/script.ts";
import { bundle } from "./bundle.ts";
import { compile } from "./compile.ts";
import { fetchDeno } from "./fetch_deno.ts";
import { findGlibc } from "./glibc.ts";
import { NOTICES_FILE, programNotices } from "./notices.ts";
import { pack } from "./pack.ts";
import { HOST, type Platform, PLATFORMS } from "./platforms.ts";
import { tryOnExample } from "./trial.ts";

interface Target {
  readonly name: string;
  readonly platform: Platform;
  readonly isPortable: boolean;
}

const TARGETS: readonly Target[] = PLATFORMS.flatMap((platform) => [
  { name: platform.name, platform, isPortable: false },
  ...platform.linux ? [{ name: `${platform.name}-portable`, platform, isPortable: true }] : [],
]);

function targetNamed(name: string | number): Target {
  const target = TARGETS.find((each) => each.name === name);
  if (target) return target;
  const known = TARGETS.map((each) => each.name).join(", ");
  throw new UserError(`Error: there is no platform ${name}. Choose from ${known}.`);
}

/** All that this machine has the C libraries for. */
async function defaultTargets(): Promise<Target[]> {
  const possible: Target[] = [];
  for (const target of TARGETS) {
    try {
      if (target.isPortable) await findGlibc(target.platform);
      possible.push(target);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      console.error(error.message.replace("Error", `freetail-${target.name} is left out`));
    }
  }
  return possible;
}

await runScript(async () => {
  const options = parseArgs(Deno.args, {
    boolean: ["offline"],
    unknown: rejectUnknown("scripts/release [--offline] [PLATFORM...]"),
  });
  const targets = options._.length > 0 ? options._.map(targetNamed) : await defaultTargets();
  using scratch = scratchFolder(DIST);
  const program = await bundle(scratch.path);
  const staged = join(scratch.path, "release");
  await Deno.mkdir(staged);

  // This machine's comes first: if that cannot be compiled, no other is trusted to be.
  targets.sort((a, b) => Number(b.platform === HOST) - Number(a.platform === HOST));
  let mayCompile = !options.offline;
  const checksums: string[] = [];
  for (const { name, platform, isPortable } of targets) {
    const output = join(staged, `freetail-${name}`);
    if (mayCompile && !isPortable) mayCompile = await compile(program, output, platform);
    const isCompiled = mayCompile && !isPortable;
    if (!isCompiled) {
      const glibc = isPortable ? await findGlibc(platform) : undefined;
      const deno = platform === HOST ? Deno.execPath() : await fetchDeno(platform, scratch.path);
      await pack(output, { bundle: program, deno, platform, glibc, compress: true });
      if (platform === HOST) await tryOnExample(output);
    }
    const bytes = await Deno.readFile(output);
    checksums.push(`${await sha256(bytes)}  freetail-${name}\n`);
    const form = isCompiled ? "compiled" : "self-extracting";
    const trial = platform === HOST ? "passed the example" : "not run";
    console.log(`freetail-${name}: ${form}, ${Math.round(bytes.length / 1e6)} MB, ${trial}`);
  }
  await Deno.writeTextFile(join(staged, "SHA256SUMS"), checksums.join(""));
  await Deno.writeTextFile(join(staged, NOTICES_FILE), programNotices());
  await emptyDir(join(DIST, "release"));
  await Deno.rename(staged, join(DIST, "release"));
});
