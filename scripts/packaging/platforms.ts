export interface Platform {
  /** As it appears in the name of a released file. */
  readonly name: string;
  /** For `deno compile --target`. */
  readonly triple: string;
  /** The npm package that holds its Deno binary. */
  readonly package: string;
}

export const PLATFORMS: readonly Platform[] = [
  { name: "linux-x64", triple: "x86_64-unknown-linux-gnu", package: "@deno/linux-x64-glibc" },
  { name: "linux-arm64", triple: "aarch64-unknown-linux-gnu", package: "@deno/linux-arm64-glibc" },
  { name: "macos-x64", triple: "x86_64-apple-darwin", package: "@deno/darwin-x64" },
  { name: "macos-arm64", triple: "aarch64-apple-darwin", package: "@deno/darwin-arm64" },
];

export const HOST: Platform = PLATFORMS.find(({ triple }) => triple === Deno.build.target)!;
