// Exits with 0 if node_modules holds the versions that package.json pins. It imports no package.

import manifest from "../../package.json" with { type: "json" };

function installedVersion(name: string): string | undefined {
  try {
    const path = new URL(`../../node_modules/${name}/package.json`, import.meta.url);
    return JSON.parse(Deno.readTextFileSync(path)).version;
  } catch {
    return undefined;
  }
}

const pins = Object.entries(manifest.devDependencies);
Deno.exit(pins.every(([name, version]) => installedVersion(name) === version) ? 0 : 1);
