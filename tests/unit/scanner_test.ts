import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { NestedTooDeeply } from "../../src/bash/scanner.ts";
import { parse } from "../../src/bash/parser.ts";
import { sourceOf } from "../../src/bash/source.ts";
import { functionsIn, nameOf, ownCommands } from "../../src/bash/walk.ts";
import { rewrite } from "../../src/suite/rewrite.ts";
import { silentChecksOf } from "../../src/suite/silent_checks.ts";
import { scanTestFile } from "../../src/suite/test_file.ts";
import { decode } from "../../src/text/codec.ts";

const SEED = 20240611;
const TOKENS = [
  ..."\n\n  '\"`\\#{}()[];&|<>$!=",
  ..."@test x {|$(|${|$((|))|[[|]]|=~|<<E|<<-'E'|E|if|then|fi|case|in|;;|esac|for|do|done|f()|function|#@test|return 1|run|$'"
    .split("|").map((token) => `${token} `),
];

const anyText = fc.oneof(
  fc.uint8Array({ maxLength: 300 }).map(decode),
  fc.array(fc.constantFrom(...TOKENS), { maxLength: 80, size: "max" }).map((all) => all.join("")),
);

Deno.test("the scanner accepts any bytes, and the rewrite keeps every line", () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const source = sourceOf("/a.bats", text);
      const edits = silentChecksOf(source, true).flatMap(({ edits }) => edits);
      const rewritten = rewrite(scanTestFile(source, true), { edits }).split("\n");
      assertEquals(rewritten.length, text.split("\n").length);
      text.split("\n").forEach((line, at) => {
        if (edits.length === 0 && !/@test|return/.test(line)) assertEquals(rewritten[at], line);
      });
    }),
    { seed: SEED, numRuns: 5000 },
  );
});

const testNames = (text) =>
  scanTestFile(sourceOf("/a.bats", text), true).declarations.map(({ node }) => node.name);

Deno.test("bash 5.3's substitutions hold commands, and an older bad one holds none", () => {
  const later = "\nlater() { # @test\n  : # it's\n}\n";
  for (const opening of ["${ ", "${|", "${\n"]) {
    const text = `x="a${opening} # it's\n  { inner; }; }b"${later}`;
    const { body, certain } = parse(text);
    const names = ownCommands(body).flatMap((command) => nameOf(command) ?? []);
    assertEquals([certain, names, testNames(text)], [true, ["inner"], ["later"]]);
  }
  const old = `echo "\${ bad}"${later}`;
  assertEquals([parse(old).certain, testNames(old)], [true, ["later"]]);
});

Deno.test("where the parser has a doubt, it passes over no test's line", () => {
  const lost = "a() { # @test\n  :\n}\n@test b {\n  :\n}\n";
  assertEquals(testNames(`: '\n${lost}`), ["a", "b"]);
  assertEquals(testNames(`: '\n${lost}: '\nfi\n`), ["a", "b"]);
  assertEquals(testNames(`: '\n${lost}: '\n`), []);
  assertEquals(testNames(`: <<E\n${lost}E\nfi\n`), []);
});

/** Ways to put `inner` into a script: some leave it code, and some make it text. */
const WRAPPERS = [
  (inner) => `if true; then\n${inner}\nfi`,
  (inner) => `case x in (y|")") ;; x)\n${inner}\n;; esac`,
  (inner) => `for i in "'" ; do # it's "\n${inner}\ndone`,
  (inner) => `: $(( 1 << 2 )) "\${x:-'}'}" \${#x} a#b\n${inner}`,
  (inner) => `[[ '"' =~ ^(a|\\"|#)$ ]]; a[1<<1]=x; b=(')' # '\n)\n${inner}`,
  (inner) => `: "$(: ")"; echo '"')" <<<'<<E' $'\\''\n${inner}`,
  (inner) => `x=$(\n${inner}\n)`,
  (inner) => `( (:) )\n((x = (1), 1))\n${inner}`,
  (inner, id) => `: <<'E${id}'\n${inner}\nE${id}`,
  (inner, id) => `: <<-\\E${id} <<"F${id}" # '\n\tE${id}\n${inner}\n E${id}\nF${id}`,
  (inner) => `: '\n${inner.replaceAll("'", "'\\''")}\n'`,
  (inner) => `: "\n${inner.replace(/["$`\\]/g, "\\$&")}\n"`,
  (inner) => `: $'\n${inner.replace(/['\\]/g, "\\$&")}\n'`,
  (inner) => inner.replace(/^/gm, "# "),
];

const scripts = fc.array(fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 3 }), {
  minLength: 1,
  maxLength: 6,
})
  .map((stacks) =>
    stacks.map((stack, at) =>
      stack.reduce((inner, wrap, depth) => `${wrap(inner, depth)}\n:`, `@test t${at} { :; }`)
    ).join("\n")
  );

Deno.test("the scanner agrees with bash on which @test lines are code", () => {
  fc.assert(
    fc.property(scripts, (script) => {
      // To bash itself, `@test t0 { :; }` is a call followed by a stray brace.
      const forBash = `exec 3>&1; @test() { echo "$1" >&3; }\n${script.replaceAll(" { :; }", "")}`;
      const { stdout, stderr } = new Deno.Command("bash", { args: ["-c", forBash] }).outputSync();
      assertEquals(decode(stderr), "");
      const { body, certain } = parse(script);
      assertEquals(functionsIn(body).map(({ name }) => `${name}\n`).join(""), decode(stdout));
      assert(certain);
    }),
    { seed: SEED, numRuns: 300 },
  );
});

Deno.test("deep nesting of any kind is refused and cannot overflow the stack", () => {
  for (const opener of ["( ", "{ ", "$(", '"$(', "${", "$((", "if ", "f() ", "a=("]) {
    try {
      assertEquals(parse(opener.repeat(20_000)).certain, false);
    } catch (error) {
      assert(error instanceof NestedTooDeeply, `${opener}: ${error}`);
    }
  }
});

function testsIn(script) {
  return functionsIn(parse(script).body).map(({ name }) => name);
}

Deno.test("what only looks like a here-document, a quote or a keyword is read as bash does", () => {
  for (
    const code of [
      "(( $(echo '(') << 1 ))",
      `: $(( ")" << 1 ))`,
      "a[b[1] << 2]=x",
      "a=([1<<2]=x)",
      "a=\\\n(if)",
      ": <<E\njoined \\\nE\n'\nE",
      ": <<$'\\x45'\n'\nE",
      "if :; then\\\n :; fi",
      "[[ a ]]\\\n && [[ -n =~ ]]",
      ": | coproc name while :; do :; done",
      "time -p -- { :; }; !",
    ]
  ) {
    const script = `@test a {\n${code}\n}\n@test b {\n:\n}\n`;
    assertEquals([code, testsIn(script), parse(script).certain], [code, ["a", "b"], true]);
  }
});

Deno.test("a quote or here-document that seems never to end hides no later test", () => {
  for (const code of ["'", ": <<E", ": ${x"]) {
    const script = `@test a {\n: <<T\n@test text {\nT\n}\n@test b {\n${code}\n}\n@test c {\n:\n}\n`;
    assertEquals([testsIn(script), parse(script).certain], [["a", "b", "c"], false]);
  }
});

Deno.test("subshells that look like arithmetic are not read again at every level", () => {
  const script = `${"$((: ".repeat(40)}${") )".repeat(40)}`;
  assert(parse(script).certain);
});
