import { assertEquals } from "@std/assert";
import { sourceOf } from "../../src/bash/source.ts";
import { Script } from "../../src/history/scripts/outlined_script.ts";
import { Witness } from "../../src/history/tracking/access_log.ts";

const scriptOf = (text) => new Script(sourceOf("script", text));

/** The ids of the parts whose code differs. */
function changed(before, after) {
  const [old, now] = [before, after].map((text) => scriptOf(text).digests);
  return Object.keys(old).filter((id) => old[id][0] !== now[id]?.[0]);
}

Deno.test("an edit changes the innermost part that holds it, or none if it means nothing", () => {
  const cases = [
    ["f() {\n  a\n}\nb", "# c\n\nf() { # c\n\ta # c\n\n}\n\nb\n# c\n", []],
    ["x=1\nf() { a; }\ng() { b; }\nf", "g() { b; }\nx=1\nf() { a; }\nf", []],
    ["@test a { x; }", "@test b { y; }\n@test a { x; }", []],
    ["f() { a; }\nf", "f\nf() { a; }", [""]],
    ["f() { a; }", "f() { a; }\ngrep() { b; }", [""]],
    ["f() { a; }\nf() { b; }", "f() { b; }\nf() { a; }", ["/f()", "/f()1"]],
    ["if a; then\n b\nelse\n c\nfi", "if a; then\n b\nelse\n c\n d\nfi", ["/1"]],
    ["if a; then b; fi", "if x; then b; fi", [""]],
    ["case $1 in a) b ;; esac", "case $1 in a|c) b ;; esac", [""]],
    ["case $1 in a) b ;; c) d ;; esac", "case $1 in a) b ;& c) d ;; esac", [""]],
    ["if a; then\ncat <<E\n# x\nE\nfi", "if a; then\ncat <<E\n# y\nE\nfi", ["/0"]],
    ["cat <<E\nx\nE\n", "cat <<E\n\n x\nE\n", [""]],
    ["echo 'a\n b'", "echo 'a\n\nb'", [""]],
    ["a \\\n b", "a \\\n# c\n b", [""]],
    ["#!/bin/bash\na", "#!/bin/bash -e\na", [""]],
    // bash announces no command on the way into these.
    ["if a; then\n f() { b; }\nfi", "if a; then\n f() { b; }\n c\nfi", [""]],
    ["if a; then\n { b; } <x\nfi", "if a; then\n { b; } <y\nfi", [""]],
    ["f() { a; } <x", "f() { a; } <y", [""]],
    ["x=$(\nif a; then\n b\nfi\n)", "x=$(\nif a; then\n c\nfi\n)", [""]],
  ];
  for (const [before, after, ids] of cases) assertEquals(changed(before, after), ids, after);
});

Deno.test("a step enters the parts at its line, and by its text if it is not at that line", () => {
  const script = scriptOf("if a; then\n  b\nelse\n  c\nfi\nd");
  const at = (line, command) => script.partsAt({ line, command }).map(({ id }) => id);
  assertEquals([at(2, "b"), at(6, "d"), at(6, "c")], [["", "/0"], [""], ["", "/1"]]);
});

Deno.test("owners that overlap answer for each other's openings, and lost events void all", () => {
  const witness = new Witness("/marks");
  const open = (path) =>
    ["opened", "read", "closed"].forEach((type) => witness.hear({ type, path }));
  ["+a", "/f", "-a", "+b", "/f", "+c", "/f", "/f", "-b", "-c"]
    .forEach((name) => open(name.startsWith("/") ? name : `/marks/${name}`));
  const read = (owner) => witness.testimonyOn(owner, () => new Map([["/f", 1]]))?.read;
  assertEquals(["a", "b", "c"].map(read), [[], ["/f"], ["/f"]]);
  witness.hear({ type: "lost" });
  assertEquals(read("nobody"), undefined);
});
