import { join } from "@std/path";
import lock from "../../package-lock.json" with { type: "json" };
import { UserError } from "../../src/errors.ts";
import type { Platform } from "./platforms.ts";
import { mustRun } from "../toolchain/script.ts";

/** Takes another platform's Deno from npm, checked against the lock file. Returns its path. */
export async function fetchDeno(platform: Platform, scratch: string): Promise<string> {
  const packages: Record<string, { version: string; integrity?: string }> = lock.packages;
  const { version, integrity } = packages[`node_modules/${platform.package}`];
  const cwd = join(scratch, platform.name);
  await Deno.mkdir(cwd);
  const spec = `${platform.package}@${version}`;
  await mustRun(`fetch ${spec}`, "npm", { args: ["pack", "--pack-destination", cwd, spec], cwd });
  const tarball = join(cwd, [...Deno.readDirSync(cwd)][0].name);
  const digest = await crypto.subtle.digest("SHA-512", await Deno.readFile(tarball));
  if (`sha512-${new Uint8Array(digest).toBase64()}` !== integrity) {
    throw new UserError(`Error: ${spec} does not match its checksum in package-lock.json`);
  }
  await mustRun(`unpack ${spec}`, "tar", { args: ["-xzf", tarball, "package/deno"], cwd });
  return join(cwd, "package/deno");
}
