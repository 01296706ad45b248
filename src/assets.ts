// The shell side, from lib/. scripts/build writes it to one file beside the program: as part of the
// program's own text it would add a tenth to every start. The file's first line is an index in JSON.

export const ASSETS_FILE = "assets.pack";

/** By each file's path below lib/: where it starts and ends, counted from the end of the index. */
export type AssetIndex = Readonly<Record<string, readonly [start: number, end: number]>>;

let pack: { index: AssetIndex; bytes: Uint8Array } | undefined;

/** The pack is read once, whole, because a test may remove its folder. */
function loaded(): NonNullable<typeof pack> {
  if (pack) return pack;
  const all = Deno.readFileSync(`${import.meta.dirname}/${ASSETS_FILE}`);
  const start = all.indexOf(0x0a) + 1;
  const index = JSON.parse(new TextDecoder().decode(all.subarray(0, start)));
  return pack = { index, bytes: all.subarray(start) };
}

export function assetNames(): string[] {
  return Object.keys(loaded().index);
}

export function assetBytes(name: string): Uint8Array {
  const { index, bytes } = loaded();
  const extent = index[name];
  if (!extent) throw new Error(`internal error: lib/${name} is not in this build`);
  return bytes.subarray(...extent);
}

export function assetText(name: string): string {
  return new TextDecoder().decode(assetBytes(name));
}
