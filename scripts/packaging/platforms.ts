import { UserError } from "../../src/errors.ts";

export interface Platform {
  /** As it appears in the name of a released file. */
  readonly name: string;
  /** For `deno compile --target`. */
  readonly triple: string;
  /** The npm package that holds its Deno binary. */
  readonly package: string;
  readonly linux?: Linux;
}

export interface Linux {
  /** Where Deno expects glibc's loader. */
  readonly loader: string;
  readonly debianArchitecture: string;
}

export const PLATFORMS: readonly Platform[] = [
  {
    name: "linux-x64",
    triple: "x86_64-unknown-linux-gnu",
    package: "@deno/linux-x64-glibc",
    linux: { loader: "/lib64/ld-linux-x86-64.so.2", debianArchitecture: "amd64" },
  },
  {
    name: "linux-arm64",
    triple: "aarch64-unknown-linux-gnu",
    package: "@deno/linux-arm64-glibc",
    linux: { loader: "/lib/ld-linux-aarch64.so.1", debianArchitecture: "arm64" },
  },
  { name: "macos-x64", triple: "x86_64-apple-darwin", package: "@deno/darwin-x64" },
  { name: "macos-arm64", triple: "aarch64-apple-darwin", package: "@deno/darwin-arm64" },
];

export const HOST: Platform = hostPlatform();

function hostPlatform(): Platform {
  const host = PLATFORMS.find(({ triple }) => triple === Deno.build.target);
  if (host) return host;
  throw new UserError(`Error: freetail cannot be built on ${Deno.build.target}.`);
}
