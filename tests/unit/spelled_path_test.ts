import { assertEquals } from "@std/assert";
import { spellerOf } from "../../src/text/spelled_path.ts";

// The working folder, the arguments and a file; then the path that bats 1.14 has for it.
const TABLE = [
  ["/p", ".", "/p/a.bats", "/p/./a.bats"],
  ["/p", "./", "/p/a.bats", "/p/./a.bats"],
  ["/p", "/p/.", "/p/a.bats", "/p/./a.bats"],
  ["/p", "-r .", "/p/t/b.bats", "/p/./t/b.bats"],
  ["/p", "t/.", "/p/t/b.bats", "/p/t/./b.bats"],
  ["/p", "t//", "/p/t/b.bats", "/p/t//b.bats"],
  ["/p", "t/..", "/p/a.bats", "/p/t/../a.bats"],
  ["/p/t", "..", "/p/a.bats", "/p/t/../a.bats"],
  ["/p/t/sub", "../..", "/p/a.bats", "/p/t/../a.bats"],
  ["/p", "./t/", "/p/t/b.bats", "/p/t/b.bats"],
  ["/p", "./a.bats", "/p/a.bats", "/p/a.bats"],
  ["/p", "t/../a.bats", "/p/a.bats", "/p/a.bats"],
  ["/p", "t.", "/p/t./b.bats", "/p/t./b.bats"],
  ["/p", ". t", "/p/t/b.bats", "/p/t/b.bats"],
  ["/p", "t .", "/p/a.bats", "/p/./a.bats"],
  ["/p", "a.bats .", "/p/a.bats", "/p/a.bats"],
];

Deno.test("a file keeps the last part of its folder's argument as it was typed", () => {
  for (const [cwd, line, file, expected] of TABLE) {
    const args = line.replace("-r ", "").split(" ");
    assertEquals(spellerOf(cwd, args, line.startsWith("-r"))(file), expected, line);
  }
});
