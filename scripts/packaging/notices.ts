// The licence notices that go with every copy.

import { existsSync, walkSync } from "@std/fs";
import { join } from "@std/path";
import { VERSION } from "../../src/version.ts";
import { ROOT } from "../toolchain/script.ts";

export const NOTICES_FILE = "NOTICES.txt";

export function notice(title: string, lines: readonly string[]): string {
  return `\n${"=".repeat(80)}\n${title}\n\n${lines.join("\n").trimEnd()}\n`;
}

/** For freetail, the packages in its bundle, and Deno. */
export function programNotices(): string {
  const { deno } = Deno.version;
  return [
    notice(`freetail ${VERSION}`, [read("LICENSE")]),
    ...bundledPackages().map((name) => notice(name, [read(`node_modules/${name}/LICENSE`)])),
    notice(`Deno ${deno} and its standard library`, [
      `Source: https://github.com/denoland/deno/tree/v${deno}, whose Cargo.lock lists the libraries`,
      "that Deno is built from, V8 among them, and https://github.com/denoland/std",
      "",
      read("node_modules/deno/LICENSE"),
    ]),
  ].join("");
}

/** The npm packages that the source imports. */
function bundledPackages(): string[] {
  const names = [...walkSync(join(ROOT, "src"), { match: [/\.ts$/] })].flatMap(({ path }) =>
    Deno.readTextFileSync(path).match(/(?<=(?:from |import\()")(?:@[\w-]+\/)?\w[\w.-]*/g) ?? []
  );
  return [...new Set(names)].filter((name) => existsSync(join(ROOT, "node_modules", name))).sort();
}

function read(path: string): string {
  return Deno.readTextFileSync(join(ROOT, path));
}
