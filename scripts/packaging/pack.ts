// The self-extracting form: a bash launcher, followed by the bundle and then the Deno binary.

import { VERSION } from "../../src/version.ts";
import { launcherParts } from "./launcher.ts";
import { sha256 } from "../toolchain/script.ts";

export interface Ingredients {
  readonly bundle: string;
  readonly deno: string;
  /** Such as linux-x64. */
  readonly platform: string;
  readonly compress: boolean;
}

type Bytes = Uint8Array<ArrayBuffer>;

/** Offsets are padded to this width, so that filling them in does not move the payload. */
const OFFSET_WIDTH = 10;

function gzip(bytes: Bytes): Promise<Bytes> {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
  return new Response(stream).bytes();
}

export async function pack(output: string, ingredients: Ingredients): Promise<void> {
  const encoder = new TextEncoder();
  const start = launcherParts("shield", "start");
  const bundle = await Deno.readFile(ingredients.bundle);
  const deno = await Deno.readFile(ingredients.deno);
  const parts = [bundle, deno];
  const stored = ingredients.compress ? await Promise.all(parts.map(gzip)) : parts;
  const runtime = `deno-${Deno.version.deno}-${ingredients.platform}`;
  const digest = await sha256(await new Blob([runtime, start, bundle]).bytes());

  const launcher = (offset: number): Bytes => {
    const extents = parts.map((part, index) => {
      const from = offset + (index === 0 ? 0 : stored[0].length);
      return `(${String(from).padStart(OFFSET_WIDTH)} ${stored[index].length} ${part.length})`;
    });
    return encoder.encode([
      "#!/bin/bash\n",
      `# freetail ${VERSION} for ${ingredients.platform}: a launcher, the program and Deno.\n`,
      start,
      `_ft_runtime=${runtime}\n`,
      `_ft_program=freetail-${VERSION}-${digest.slice(0, 16)}\n`,
      launcherParts("warm"),
      `_ft_platform=${ingredients.platform}\n`,
      `_ft_bundle_extent=${extents[0]}\n`,
      `_ft_deno_extent=${extents[1]}\n`,
      `_ft_decoder=(${ingredients.compress ? "gzip -dc" : "cat"})\n`,
      `_ft_start_source='${start.replaceAll("'", `'\\''`)}'\n`,
      launcherParts("unpack"),
    ].join(""));
  };

  await Deno.writeFile(output, launcher(launcher(0).length), { mode: 0o755 });
  for (const part of stored) await Deno.writeFile(output, part, { append: true });
}
