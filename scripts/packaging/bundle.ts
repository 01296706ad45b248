import { walkSync } from "@std/fs";
import { join, relative } from "@std/path";
import { mustRun, ROOT } from "../toolchain/script.ts";

/** Writes the module behind src/assets.ts, which imports every visible file under lib/ as text. */
function listAssets(): void {
  const lib = join(ROOT, "lib");
  Deno.mkdirSync(lib, { recursive: true });
  const files = [...walkSync(lib, { includeDirs: false })];
  const names = files.map((file) => relative(lib, file.path))
    .filter((name) => !/(^|\/)\./.test(name)).sort();
  const lines = [
    "// Written by scripts/build.",
    ...names.map((name, index) =>
      `import file${index} from ${JSON.stringify(`../lib/${name}`)} with { type: "text" };`
    ),
    "export default {",
    ...names.map((name, index) => `  ${JSON.stringify(name)}: file${index},`),
    "};",
  ];
  Deno.writeTextFileSync(join(ROOT, "src/assets.generated.ts"), lines.join("\n") + "\n");
}

/** Writes the whole program, bash side included, as one JavaScript file in `folder`. */
export async function bundle(folder: string): Promise<string> {
  listAssets();
  const path = join(folder, "freetail.mjs");
  await mustRun("bundle main.ts", Deno.execPath(), {
    args: ["bundle", "--quiet", "--minify", "--output", path, "main.ts"],
  });
  return path;
}
