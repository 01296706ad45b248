import { assertEquals } from "@std/assert";
import { sourceOf } from "../../src/bash/source.ts";
import { OutlinedScript } from "../../src/history/scripts/outlined_script.ts";
import { calleesOf } from "../../src/history/scripts/calls.ts";

const scriptOf = (text) => new OutlinedScript(sourceOf("script", text));

/** The ids of the parts whose code differs, and the functions that are defined at another place. */
function changed(before, after) {
  const [old, now] = [before, after].map((text) => scriptOf(text).digests(String));
  return [
    ...Object.keys(old.parts).filter((id) => old.parts[id][0] !== now.parts[id]?.[0]),
    ...Object.keys(now.definitions).filter((name) =>
      old.definitions[name] !== now.definitions[name]
    ),
  ];
}

Deno.test("an edit changes the innermost part that holds it, or none if it means nothing", () => {
  const cases = [
    ["f() {\n  a\n}\nb", "# c\n\nf() { # c\n\ta # c\n\n}\n\nb\n# c\n", []],
    ["x=1\nf() { a; }\ng() { b; }\nf", "g() { b; }\nx=1\nf() { a; }\nf", []],
    ["@test a { x; }", "@test b { y; }\n@test a { x; }", []],
    ["f() { a; }\nf", "f\nf() { a; }", ["", "f"]],
    ["a && b\nf() { c; }", "a && b", ["", "/f()"]],
    ["a\nexit", "a\nf() { c; }\nexit", ["", "f"]],
    ["a\nb", "a\nf() { c; }\nb", ["f"]],
    ["f() { a; }", "f() { a; }\ngrep() { b; }", ["grep"]],
    ["@test a { x; }", '@test a { x; }\n@test "$(b)" { y; }', [""]],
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

Deno.test("a command enters the parts at its line, and by its text if it is not at that line", () => {
  const script = scriptOf("if a; then\n  b\nelse\n  c\nfi\nd");
  const at = (line, text) => script.partsAt({ line, text }).map(({ id }) => id);
  assertEquals([at(2, "b"), at(6, "d"), at(6, "c")], [["", "/0"], [""], ["", "/1"]]);
});

Deno.test("a command could call every function whose name it computes", () => {
  const cases = {
    '"cmd_$1" "$2"': ["cmd_"],
    'X=1 "$@"': [""],
    'run -0 "on_${event}"': ["on_"],
    'command -v "$1"': [""],
    'type -t "pre_$x"': ["pre_"],
    'declare -F "hook_$1"': ["hook_"],
    "declare -F": [""],
    "compgen -A function": [""],
    'eval "a $b"': [""],
    'trap "$handler" EXIT': [""],
    'X="cut': [""],
    'run ./tool "$1"': [],
    '"$(dirname "$0")/tool" "$1"': [],
    'declare -a x="$1"': [],
    "[[ $a && $b ]]": [],
  };
  for (const [text, prefixes] of Object.entries(cases)) {
    assertEquals(calleesOf(text).prefixes, prefixes, text);
  }
});
