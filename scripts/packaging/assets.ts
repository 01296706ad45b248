// Makes the shell side ready to be written out, so that a run has only to copy it.

import { walkSync } from "@std/fs";
import { join, relative } from "@std/path";
import type { AssetIndex } from "../../src/assets.ts";
import { ROOT } from "../toolchain/script.ts";

const LIB = join(ROOT, "lib");
const INCLUDE = /^#@include (.+)$/gm;
const LAZY_RUNTIME = /^runtime\/lazy\//;
const LAZY_LIBRARY = /^bats-\w+\/(?!api|core|load|stub\.)\w+\.bash$/;
/** A trace may name the lines of these, and people may read them. */
const KEPT_AS_WRITTEN = /^(?:bats-|tty\/|formatter\/)/;

/** Every visible file under lib/, in the form that src/assets.ts reads. */
export function packAssets(): Uint8Array {
  const names = [...walkSync(LIB, { includeDirs: false })].map(({ path }) => relative(LIB, path))
    .filter((name) => !/(^|\/)\./.test(name)).sort();
  const encoder = new TextEncoder();
  const texts = names.map(prepared);
  let end = 0;
  const index: AssetIndex = Object.fromEntries(
    names.map((name, at) => [name, [end, end += encoder.encode(texts[at]).length]]),
  );
  return encoder.encode(`${JSON.stringify(index)}\n${texts.join("")}`);
}

function prepared(name: string): string {
  const code = KEPT_AS_WRITTEN.test(name) ? read(name) : assembled(name);
  if (LAZY_RUNTIME.test(name)) return withNames(code, "BATS_FT_LOADED");
  return LAZY_LIBRARY.test(name) ? withNames(code, "__ft_lib_loaded") : code;
}

/** A file with those that it includes, and without comments or indents to parse. */
function assembled(name: string): string {
  return read(name).replace(INCLUDE, (_, part: string) => assembled(part))
    .replace(/^ *#.*\n|^ +/gm, "");
}

/** Code that is loaded on demand adds its functions to an array, so that they can be unset again. */
function withNames(code: string, array: string): string {
  return `${code}${array}+=(${code.match(/^__ft_\w+(?=\(\))/gm)?.join(" ") ?? ""})\n`;
}

function read(name: string): string {
  return Deno.readTextFileSync(join(LIB, name));
}
