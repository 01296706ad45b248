// npm's copy of the standard library has no types. These are the parts that the source uses.

declare module "@std/cli/parse-args" {
  export function parseArgs<Switch extends string = never, Text extends string = never>(
    args: readonly string[],
    options: {
      boolean?: readonly Switch[];
      string?: readonly Text[];
      unknown?: (argument: string) => boolean;
    },
  ): Record<Switch, boolean> & Partial<Record<Text, string>> & { _: (string | number)[] };
}

declare module "@std/fmt/colors" {
  export function stripAnsiCode(text: string): string;
}

declare module "@std/fmt/duration" {
  export function format(
    milliseconds: number,
    options?: { style?: "narrow" | "digital" | "full"; ignoreZero?: boolean },
  ): string;
}

declare module "@std/html" {
  export function escape(text: string): string;
}

// For src/, deno.json maps this to existsSync alone: loading the whole module costs over 30 ms.
declare module "@std/fs" {
  export function emptyDir(path: string): Promise<void>;
  export function existsSync(
    path: string,
    options?: { isFile?: boolean; isDirectory?: boolean },
  ): boolean;
  export function walkSync(
    root: string,
    options?: { includeDirs?: boolean; match?: RegExp[] },
  ): Iterable<{ path: string }>;
}

declare module "@std/path" {
  export function basename(path: string, suffix?: string): string;
  export function dirname(path: string): string;
  export function fromFileUrl(url: string): string;
  export function globToRegExp(
    glob: string,
    options?: { extended?: boolean; globstar?: boolean },
  ): RegExp;
  export function join(...paths: string[]): string;
  export function relative(from: string, to: string): string;
  export function resolve(...paths: string[]): string;
}

declare module "@std/text/levenshtein-distance" {
  export function levenshteinDistance(a: string, b: string): number;
}
