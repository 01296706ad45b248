import { existsSync } from "@std/fs";
import { join } from "@std/path";
import lock from "../../package-lock.json" with { type: "json" };
import { UserError } from "../../src/errors.ts";
import { mustRun } from "../toolchain/script.ts";
import type { Platform } from "./platforms.ts";

/** Takes another platform's Deno from npm, checked against the lock file. Returns its path. */
export async function fetchDeno(platform: Platform, scratch: string): Promise<string> {
  const cwd = join(scratch, platform.name);
  const deno = join(cwd, "package/deno");
  if (existsSync(deno)) return deno;
  const packages: Record<string, { version: string; integrity?: string }> = lock.packages;
  const locked = packages[`node_modules/${platform.package}`];
  if (!locked) throw new UserError(`Error: ${platform.package} is not in package-lock.json`);
  await Deno.mkdir(cwd);
  const spec = `${platform.package}@${locked.version}`;
  const args = ["pack", "--prefer-offline", "--pack-destination", cwd, spec];
  await mustRun(`fetch ${spec}`, "npm", { args, cwd });
  const [tarball = ""] = [...Deno.readDirSync(cwd)].map(({ name }) => join(cwd, name));
  const digest = await crypto.subtle.digest("SHA-512", await Deno.readFile(tarball));
  if (`sha512-${new Uint8Array(digest).toBase64()}` !== locked.integrity) {
    throw new UserError(`Error: ${spec} does not match its checksum in package-lock.json`);
  }
  await mustRun(`unpack ${spec}`, "tar", { args: ["-xzf", tarball, "package/deno"], cwd });
  return deno;
}
