// Access to the C library, for the few things that Deno has no API for.

export const isMac: boolean = Deno.build.os === "darwin";

/** Calls go through function pointers, because Deno takes milliseconds to compile each stub. */
export function fromLibc<const Symbols extends Deno.ForeignLibraryInterface>(
  symbols: Symbols,
): Deno.DynamicLibrary<Symbols>["symbols"] {
  const addresses = Deno.dlopen(
    isMac ? "/usr/lib/libSystem.B.dylib" : "libc.so.6",
    Object.fromEntries(
      Object.entries(symbols).map(([key, { name = key }]) =>
        [key, { name, type: "pointer" }] as const
      ),
    ),
  ).symbols;
  return Object.fromEntries(
    Object.entries(symbols).map(([name, definition]) => {
      if (!("parameters" in definition)) return [name, addresses[name]];
      const address = addresses[name] as Deno.PointerObject<Deno.ForeignFunction>;
      const pointer = new Deno.UnsafeFnPointer(address, definition);
      return [name, pointer.call.bind(pointer)];
    }),
  ) as Deno.DynamicLibrary<Symbols>["symbols"];
}
