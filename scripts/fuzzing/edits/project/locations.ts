// Where a file can live.

import { join } from "@std/path";
import type { Builder } from "./builder.ts";

export type Location = "tracked" | "ignored" | "outside";

export const GITIGNORE = "/build/\nnode_modules/\nlocal_*\n";

/** A new path there, whose last part begins with `name` or with a prefix that git ignores. */
export function pathIn({ random, workspace }: Builder, location: Location, name: string): string {
  const prefixes = {
    tracked: ["", "src/", "src/lib/", "test/fixtures/"],
    ignored: ["build/", "build/deep/er/", "node_modules/package/", "local_", "src/local_"],
    outside: [join(workspace.base, "outside/")],
  };
  return random.pick(prefixes[location]) + name;
}

export function pickLocation({ random }: Builder, allowed: readonly Location[]): Location {
  return random.pick(allowed, (location) => location === "outside" ? 1 : 2);
}
