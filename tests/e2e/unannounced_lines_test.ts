// Failures in which the last command that bash announced is not the one at fault.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { BASH_VERSION } from "../support/expect.ts";
import { Project, runFile, text } from "../support/run.ts";

/** Requires the trace of the Nth failure to name the lines marked `#N`, and no others. */
function blames(name, source, { files = {}, since = 0 } = {}) {
  Deno.test({
    name,
    ignore: BASH_VERSION < since,
    async fn() {
      using project = new Project({ "a.bats": source, ...files });
      const { stdout } = await project.run(["a.bats"]);
      const marksOn = (file, line) =>
        project.read(file).split("\n")[line - 1]?.match(/#\d+/g) ?? [];
      const traces = stdout.split(/^not ok/m).slice(1).map((part, at) =>
        [...part.matchAll(/in (?:test )?file (\S+), line (\w+)/g)]
          .map(([, file, line]) => marksOn(file, line).includes(`#${at + 1}`))
      );
      const all = [source, ...Object.values(files)].join("\n").match(/#\d+/g);
      const expected = [...Map.groupBy(all.sort(), (mark) => mark).values()];
      assertEquals(traces, expected.map((marks) => marks.map(() => true)), stdout);
    },
  });
}

blames(
  "a subshell that eval runs is blamed on the eval",
  text`
    @test a {
      eval "( exit 1 )" #1
    }
    @test b {
      eval "( exit 1 )" #2
      ( exit 2 )
    }
    @test c {
      eval :
      ( exit 3 ) #3
    }
  `,
  { since: 400 },
);

blames(
  "a failed run is not put down to the loop after it",
  text`
    bats_require_minimum_version 1.5.0
    @test a {
      run -0 false #1
      for word in a b; do :; done
    }
  `,
);

blames(
  "the left of || is never at fault",
  text`
    check() {
      false || {
        { :; } >/no/such/file #1
      }
    }
    @test a {
      check #1
    }
  `,
  { since: 500 },
);

blames("a loaded file that ends in a loop fails by the loop's body", "@test a {\nload h #1\n}", {
  files: { "h.bash": "for ((turn = 0; turn < 1; turn++)); do\n  false #1\ndone\n" },
});

blames(
  "a teardown that ends in a subshell is not put down to the call before it",
  text`
    tidy() {
      true
    }
    teardown() {
      tidy
      ( exit 6 ) #1
    }
    @test a { :; }
  `,
);

blames(
  "the commands of a test's own ERR trap are not at fault",
  text`
    report() {
      echo oops
    }
    @test a {
      trap report ERR
      false #1
    }
    @test b {
      trap 'echo one; echo two' ERR
      false #2
    }
  `,
);

Deno.test("if either of two redirections may have failed, the line is approximate", async () => {
  const source = text`
    @test a {
      if false; then
        { :; } >/dev/null
      else
        { :; } >/no/such/file
      fi
    }
  `;
  const { stdout } = await runFile(source, ["--explain"]);
  assertStringIncludes(stdout, "(in test file a.bats, line 2)");
  assertStringIncludes(stdout, "The line is approximate");
});
