import { UserError } from "../../src/errors.ts";
import { capture } from "../toolchain/script.ts";
import type { Bundle } from "./bundle.ts";
import { HOST, type Platform } from "./platforms.ts";
import { faultOnExample } from "./trial.ts";

const FLAGS = [
  "-A",
  // Given a config or a package.json, it would embed all of node_modules.
  ...["--no-config", "--no-npm", "--no-remote", "--no-check"],
  // The cache would be a file of a known name in /tmp, where anyone could plant V8 bytecode.
  "--no-code-cache",
  // As in scripts/launcher/start.bash.
  "--v8-flags=--max-semi-space-size=2",
];

export const COMPILE_ENV = { DENO_NO_PACKAGE_JSON: "1", NO_COLOR: "1" };

export function compileArguments(bundle: Bundle, output: string, target: Platform): string[] {
  return [
    "compile",
    ...FLAGS,
    "--target",
    target.triple,
    "--include",
    bundle.assets,
    "--output",
    output,
    bundle.script,
  ];
}

/**
 * Runs `deno compile`, which downloads a runtime for the target unless DENORT_BIN names one, and
 * tries the result if it is for this machine. If the download or the trial fails, it says so,
 * leaves no file and returns false. Any other failure is an error.
 */
export async function compile(bundle: Bundle, output: string, target: Platform): Promise<boolean> {
  const args = compileArguments(bundle, output, target);
  const finished = await capture(Deno.execPath(), { args, env: COMPILE_ENV });
  if (!finished.success) {
    if (!/denort-\S+\.zip/.test(finished.output)) {
      throw new UserError(`Error: deno compile failed:\n${finished.output.trimEnd()}`);
    }
    console.error(
      `deno compile cannot download its runtime for ${target.triple}; packing npm's Deno.`,
    );
    return false;
  }
  const fault = target === HOST ? await faultOnExample(output) : undefined;
  if (fault === undefined) return true;
  console.error(`The compiled executable does not pass the example; packing npm's Deno.\n${fault}`);
  await Deno.remove(output);
  return false;
}
