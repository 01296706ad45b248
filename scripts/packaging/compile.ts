import { UserError } from "../../src/errors.ts";
import { capture } from "../toolchain/script.ts";

/** As in scripts/launcher/start.bash. */
const SMALL_HEAP = "--v8-flags=--max-semi-space-size=2";

/**
 * Runs `deno compile`, which downloads a runtime for the target unless DENORT_BIN names one.
 * If that download fails it says so and returns false; any other failure is an error.
 */
export async function compile(bundle: string, output: string, triple: string): Promise<boolean> {
  // Given a config or a package.json, it would embed all of node_modules.
  const isolation = ["--no-config", "--no-npm", "--no-remote", "--no-check"];
  const finished = await capture(Deno.execPath(), {
    args: [
      "compile",
      "-A",
      ...isolation,
      SMALL_HEAP,
      "--target",
      triple,
      "--output",
      output,
      bundle,
    ],
    env: { DENO_NO_PACKAGE_JSON: "1", NO_COLOR: "1" },
  });
  if (finished.success) return true;
  if (!/denort-\S+\.zip/.test(finished.output)) {
    throw new UserError(`Error: deno compile failed:\n${finished.output.trimEnd()}`);
  }
  console.error(`deno compile cannot download its runtime for ${triple}; packing npm's Deno.`);
  return false;
}
