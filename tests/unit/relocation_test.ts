import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { renamer } from "../../src/isolation/relocation.ts";
import { renamed } from "../../src/shell/output.ts";

const rename = renamer([
  { from: "/app", to: "/$&copy" },
  { from: "/app/tmp", to: "/app/tmp" },
  { from: "/a (b)+", to: "/odd" },
]);

Deno.test("a folder is renamed wherever a path starts with it", () => {
  for (
    const text of [
      "/app",
      "/x:/app/bin:/app",
      "-I/app -L/app/x",
      "k='/app'",
      "file:///app/x",
      "sqlite:///app/x",
    ]
  ) {
    assertEquals(rename(text), text.split("/app").join("/$&copy"));
  }
  assertEquals(rename("/a (b)+/x"), "/odd/x");
});

Deno.test("other paths, addresses and exempt folders are left alone", () => {
  for (
    const text of ["/apple", "/app.d", "/app 2/x", "/x/app", "./app", "http://app/x", "/app/tmp/x"]
  ) {
    assertEquals(rename(text), text);
  }
});

Deno.test("output is renamed however it is cut into pieces", () => {
  const renamings = [{ from: "/t/1", to: "/p" }, { from: "/t/2", to: "/p" }];
  const text = "/t/1/a /t/ /t/2/t/1\n/t";
  fc.assert(
    fc.property(fc.array(fc.nat(text.length)), (cuts) => {
      const ends = [...cuts.sort((a, b) => a - b), text.length];
      const chunks = () => ends.map((end, at) => text.slice(ends[at - 1] ?? 0, end));
      assertEquals([...renamed({ chunks }, renamings).chunks()].join(""), "/p/a /t/ /p/p\n/t");
    }),
    { seed: 1 },
  );
});
