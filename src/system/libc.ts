// The C library, which this process has loaded anyway, for the few things that Deno has no API for.

export const isMac: boolean = Deno.build.os === "darwin";

export function fromLibc<const Symbols extends Deno.ForeignLibraryInterface>(
  symbols: Symbols,
): Deno.DynamicLibrary<Symbols>["symbols"] {
  return Deno.dlopen(isMac ? "/usr/lib/libSystem.B.dylib" : "libc.so.6", symbols).symbols;
}
