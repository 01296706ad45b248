import { assertEquals } from "@std/assert";
import { existsSync } from "@std/fs";
import { dirname, join } from "@std/path";
import { ROOT } from "./run.ts";

/** Runs a tool in the caller's own environment, which npm needs, and requires that it succeeds. */
export async function runTool(program, args, options = {}) {
  const result = await new Deno.Command(program, { args, stdin: "null", ...options }).output();
  const [stdout, stderr] = [result.stdout, result.stderr].map((b) => new TextDecoder().decode(b));
  assertEquals(result.code, 0, `${program} ${args.join(" ")}\n${stdout}${stderr}`);
  return { stdout, stderr };
}

/** Copies the source, so that a test can build without touching what other tests are running. */
export async function copyCheckout(folder, { withToolchain }) {
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const { stdout } = await runTool("git", listing, { cwd: ROOT });
  for (const name of stdout.split("\0")) {
    if (!existsSync(join(ROOT, name), { isFile: true })) continue;
    Deno.mkdirSync(dirname(join(folder, name)), { recursive: true });
    Deno.copyFileSync(join(ROOT, name), join(folder, name));
  }
  if (withToolchain) Deno.symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
}
