import { assert, assertEquals } from "@std/assert";
import { fromLibc } from "../../src/system/libc.ts";
import { isReadable, waitUntilReadable } from "../../src/system/select.ts";

const libc = fromLibc({
  pipe: { parameters: ["buffer"], result: "i32" },
  dup: { parameters: ["i32"], result: "i32" },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  close: { parameters: ["i32"], result: "i32" },
});

/** A pipe whose reading end has enough descriptors to span several words of an `fd_set`. */
function openPipe() {
  const ends = new Int32Array(2);
  assertEquals(libc.pipe(ends), 0);
  const [reader, writer] = ends;
  const readers = [reader, ...Array.from({ length: 130 }, () => libc.dup(reader))];
  const open = new Set([writer, ...readers]);
  const close = (descriptor) => open.delete(descriptor) && libc.close(descriptor);
  return {
    readers,
    write: () => libc.write(writer, new Uint8Array(1), 1n),
    hangUp: () => close(writer),
    [Symbol.dispose]: () => open.forEach(close),
  };
}

for (const action of ["write", "hangUp"]) {
  Deno.test(`a descriptor of any number is readable only after a ${action}`, () => {
    using pipe = openPipe();
    assertEquals(pipe.readers.filter(isReadable), []);
    pipe[action]();
    assertEquals(pipe.readers.filter(isReadable), pipe.readers);
  });
}

Deno.test("a wait ends at its timeout, or when input comes", async () => {
  using pipe = openPipe();
  const start = performance.now();
  await waitUntilReadable(pipe.readers[0], 50);
  assert(performance.now() - start >= 45);
  const waiting = waitUntilReadable(pipe.readers[0], 60_000);
  pipe.write();
  await waiting;
  assert(performance.now() - start < 30_000);
});
