// The self-extracting form: a bash launcher, then the notices, the bundle, any C libraries and Deno.

import { basename } from "@std/path";
import { VERSION } from "../../src/version.ts";
import { sha256 } from "../toolchain/script.ts";
import type { Bundle } from "./bundle.ts";
import type { Glibc } from "./glibc.ts";
import { launcherParts } from "./launcher.ts";
import { NOTICES_FILE, programNotices } from "./notices.ts";
import type { Platform } from "./platforms.ts";

export interface Ingredients {
  readonly bundle: Bundle;
  readonly deno: string;
  readonly platform: Platform;
  /** Makes it the portable form. */
  readonly glibc?: Glibc;
  readonly compress: boolean;
}

type Bytes = Uint8Array<ArrayBuffer>;

interface Part {
  readonly name: string;
  readonly bytes: Bytes;
  readonly stored: Bytes;
}

/** Offsets are padded to this width, so that filling them in does not move the payload. */
const OFFSET_WIDTH = 10;

export async function pack(output: string, ingredients: Ingredients): Promise<void> {
  const { bundle, platform, glibc, compress } = ingredients;
  const encoder = new TextEncoder();
  // The notices stay readable in the file itself.
  const notices = encoder.encode(programNotices() + (glibc?.notices ?? ""));
  const paths = [bundle.script, bundle.assets, ...glibc?.files ?? []];
  const files = [
    { name: NOTICES_FILE, bytes: notices, stored: notices },
    ...await Promise.all(paths.map((path) => partFrom(path, compress))),
  ];
  const parts = [...files, await partFrom(ingredients.deno, compress)];
  const start = startSource(ingredients);
  const runtime = `deno-${Deno.version.deno}-${platform.name}`;
  const contents = new Blob([runtime, start, ...files.map(({ bytes }) => bytes)]);
  const digest = await sha256(await contents.bytes());

  const launcher = (payloadOffset: number): Bytes => {
    let offset = payloadOffset;
    const padded = (): string => String(offset).padEnd(OFFSET_WIDTH);
    const extents = parts.map(({ bytes, stored }) => {
      const from = padded();
      offset += stored.length;
      return `'${from} ${stored.length} ${bytes.length} ${stored === bytes ? "cat" : "gzip -dc"}'`;
    });
    return encoder.encode([
      start,
      `_ft_runtime=${runtime}\n`,
      `_ft_program=freetail-${VERSION}-${digest.slice(0, 16)}\n`,
      `_ft_files=(${files.map(({ name }) => name).join(" ")})\n`,
      launcherParts("warm"),
      `_ft_platform=${platform.name}\n`,
      `_ft_extents=(${extents.join(" ")})\n`,
      `_ft_size=${padded()}\n`,
      `_ft_start_source='${start.replaceAll("'", `'\\''`)}'\n`,
      launcherParts("foreign", "unpack"),
    ].join(""));
  };

  await Deno.writeFile(output, launcher(launcher(0).length), { mode: 0o755 });
  for (const { stored } of parts) await Deno.writeFile(output, stored, { append: true });
}

/** What the file begins with, and so does the small launcher that it unpacks. */
function startSource({ platform, glibc }: Ingredients): string {
  const hostLoader = platform.linux?.loader ?? "";
  return [
    // Only `env` finds a bash wherever it is, but that costs a process and trusts PATH.
    glibc ? "#!/usr/bin/env bash\n" : "#!/bin/bash\n",
    `# freetail ${VERSION} for ${platform.name}${glibc ? ", portable" : ""}. `,
    `Its licences are in ${NOTICES_FILE}, which it unpacks.\n`,
    launcherParts("shield", "caller", "start"),
    `_ft_host_loader=${hostLoader} _ft_loader=${glibc ? basename(hostLoader) : ""}\n`,
  ].join("");
}

async function partFrom(path: string, compress: boolean): Promise<Part> {
  const bytes = await Deno.readFile(path);
  return { name: basename(path), bytes, stored: compress ? await gzip(bytes) : bytes };
}

function gzip(bytes: Bytes): Promise<Bytes> {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
  return new Response(stream).bytes();
}
