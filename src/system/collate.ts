import { decode, encode } from "../text/codec.ts";

/** Sorts paths as bats' globs and `sort` do, which depends on the locale. */
export function collate(paths: string[]): string[] {
  const locale = Deno.env.get("LC_ALL") || Deno.env.get("LC_COLLATE") || Deno.env.get("LANG") ||
    "C";
  const byBytes = paths.toSorted(compareBytes);
  if (paths.length < 2 || /^(?:C|POSIX)(?:\.|$)/.test(locale)) return byBytes;
  try {
    const script = 'printf "%s\\0" "$@" | sort -z';
    const { stdout } = new Deno.Command("/bin/sh", { args: ["-c", script, "sh", ...paths] })
      .outputSync();
    const sorted = decode(stdout).split("\0").slice(0, -1);
    return sorted.length === paths.length ? sorted : byBytes;
  } catch {
    // No sh, or more paths than a command line holds.
    return byBytes;
  }
}

function compareBytes(a: string, b: string): number {
  if (!/[\ud800-\udfff]/.test(a + b)) return a < b ? -1 : a > b ? 1 : 0;
  const [x, y] = [encode(a), encode(b)];
  const at = x.findIndex((byte, index) => byte !== y[index]);
  return at < 0 ? x.length - y.length : (x[at] ?? 0) - (y[at] ?? -1);
}
