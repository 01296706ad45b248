import { capture, type Finished } from "./script.ts";

/** Runs `deno compile`, which downloads a runtime for the target unless DENORT_BIN names one. */
export function compile(bundle: string, output: string, triple: string): Promise<Finished> {
  // Given a config or a package.json, it would embed all of node_modules.
  const isolation = ["--no-config", "--no-npm", "--no-remote", "--no-check"];
  return capture(Deno.execPath(), {
    args: ["compile", "-A", ...isolation, "--target", triple, "--output", output, bundle],
    env: { DENO_NO_PACKAGE_JSON: "1", NO_COLOR: "1" },
  });
}
