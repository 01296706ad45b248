import { existsSync } from "@std/fs";
import { join } from "@std/path";

export function findTool(name) {
  const folders = [...Deno.env.get("PATH").split(":"), "/usr/sbin", "/sbin"];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** Defines a test that needs system tools: skipped without them, but a failure when CI=true. */
export function testWith(tools, name, fn) {
  const missing = tools.filter((tool) => !findTool(tool));
  Deno.test({
    name,
    ignore: missing.length > 0 && Deno.env.get("CI") !== "true",
    fn: (context) => {
      if (missing.length > 0) throw new Error(`not installed: ${missing.join(", ")}`);
      return fn(context);
    },
  });
}
