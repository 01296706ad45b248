// The C libraries that the portable form carries. They come from the build machine's Debian or
// Ubuntu packages, which say under what licence, and from exactly what source, they were built.

import { existsSync } from "@std/fs";
import { basename } from "@std/path";
import { UserError } from "../../src/errors.ts";
import { capture } from "../toolchain/script.ts";
import { notice } from "./notices.ts";
import { HOST, type Platform } from "./platforms.ts";

export interface Glibc {
  /** The paths of the loader and the libraries. */
  readonly files: readonly string[];
  readonly notices: string;
}

interface Library {
  readonly package: string;
  readonly title: string;
  readonly source: string;
  readonly home: string;
  readonly licence: string;
  readonly files: readonly string[];
}

export async function findGlibc(platform: Platform): Promise<Glibc> {
  if (!platform.linux) throw new UserError("Error: the portable form is for Linux only.");
  const { loader, debianArchitecture } = platform.linux;
  const suffix = platform === HOST ? `:${debianArchitecture}` : `-${debianArchitecture}-cross`;
  const libraries: Library[] = [{
    package: `libc6${suffix}`,
    title: "The GNU C Library",
    source: "glibc",
    home: "https://www.gnu.org/software/libc/",
    licence: "LGPL-2.1",
    files: [
      basename(loader),
      "libc.so.6",
      "libdl.so.2",
      "libm.so.6",
      "libpthread.so.0",
      "librt.so.1",
    ],
  }, {
    package: `libgcc-s1${suffix}`,
    title: "GCC's support library, with the GCC Runtime Library Exception",
    source: "gcc",
    home: "https://gcc.gnu.org/",
    licence: "GPL-3",
    files: ["libgcc_s.so.1"],
  }];
  const files = await Promise.all(libraries.map(pathsOf));
  const notices = await Promise.all(libraries.map(noticeOf));
  return { files: files.flat(), notices: notices.join("") };
}

async function pathsOf(library: Library): Promise<string[]> {
  const listed = (await query(library, "--listfiles")).split("\n");
  return library.files.map((name) => {
    const path = listed.find((each) => basename(each) === name && existsSync(each));
    if (path === undefined) throw new UserError(`Error: ${library.package} has no ${name}.`);
    return path;
  });
}

async function noticeOf(library: Library): Promise<string> {
  const format = "${Package}\n${Built-Using}, ${source:Package} (= ${source:Version})";
  const [name, sources = ""] = (await query(library, "--show", "--showformat", format)).split("\n");
  // A package for another processor names the true source only among those it was built with.
  const source = sources.split(", ").find((each) => each.startsWith(library.source));
  if (source === undefined) throw new UserError(`Error: ${library.package} names no source.`);
  const system = Deno.readTextFileSync("/etc/os-release").match(/^PRETTY_NAME="(.*)"/m)?.[1];
  return notice(library.title, [
    `Files: ${library.files.join(", ")}`,
    `They are unmodified, from the package ${name} of ${system}, and are linked`,
    "at run time: you may replace them in the folder that they are unpacked to.",
    `Their source: \`apt-get source ${
      source.replace(/ \(= (.*)\)/, "=$1")
    }\` there; upstream, ${library.home}`,
    "",
    Deno.readTextFileSync(`/usr/share/doc/${name}/copyright`),
    Deno.readTextFileSync(`/usr/share/common-licenses/${library.licence}`),
  ]);
}

async function query(library: Library, ...args: string[]): Promise<string> {
  const finished = await capture("dpkg-query", { args: [...args, library.package] })
    .catch(() => undefined);
  if (finished?.success) return finished.output;
  throw new UserError(
    `Error: the portable form is built on Debian or Ubuntu, with the package ${library.package} ` +
      "installed. Elsewhere, build it in a container: see docs/install.md.",
  );
}
