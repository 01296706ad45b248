import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { BASH_VERSION, MEASURABLE_SHELL } from "../support/expect.ts";
import { Project, ROOT, text } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const COVERAGE = ["--coverage", ...MEASURABLE_SHELL];

/** Each line that can run ends in `# +` if the tests run it, and `# -` if not. */
const SCRIPTS = {
  "bin/tool": text`
    #!/usr/bin/env bash
    cd / # +
    tidy() {
      echo tidy >/dev/null # +
    }
    trap tidy EXIT # +
    cat <<EOF # +
    echo "<script>text</script>"
    EOF
    case $1 in # +
      a)
        echo a # +
        ;;
      b) echo b ;; # -
    esac
    found=$( # +
      echo one # +
      false || # +
        echo two # +
    )
    if [ -z "$found" ]; then # +
      echo never # -
      echo never again # -
    fi
    for word in $found; do # +
      true || # +
        echo "$word" # -
    done
  `,
  "lib/shared.bash": text`
    direct() {
      [[ $1 == x ]] # +
    }
    under_run() {
      echo ran # +
    }
    unused() {
      echo unused # -
    }
  `,
  "lib/untested.sh": "echo nobody # -\n",
};

function sampleProject() {
  return new Project({
    ...SCRIPTS,
    "test/helper.bash": ". ./lib/shared.bash",
    "test/a.bats": text`
      load helper
      @test child { cd bin; run ./tool a; [ "\${lines[1]}" = a ]; }
      @test sourced { direct x; run under_run; }
    `,
  });
}

/** `{ file: { line: count } }`. */
function readLcov(project) {
  const records = project.read("coverage/lcov.info").split("end_of_record").slice(0, -1);
  return Object.fromEntries(records.map((record) => [
    /SF:(.*)/.exec(record)[1],
    Object.fromEntries(
      [...record.matchAll(/DA:(\d+),(\d+)/g)].map(([, line, count]) => [line, Number(count)]),
    ),
  ]));
}

function marked(script) {
  return Object.fromEntries(
    script.split("\n").flatMap((line, at) =>
      / # [+-]$/.test(line) ? [[at + 1, Number(line.endsWith("+"))]] : []
    ),
  );
}

Deno.test("coverage counts the lines that can run, in sourced and child scripts, under --jobs too", async () => {
  for (const jobs of ["1", "2"]) {
    using project = sampleProject();
    const { stdout, stderr, status } = await project.run([...COVERAGE, "-j", jobs, "test"]);
    assertEquals([status, stdout], [0, "1..2\nok 1 child\nok 2 sourced\n"]);
    const expected = Object.entries(SCRIPTS).map(([name, script]) => [name, marked(script)]);
    assertEquals(readLcov(project), Object.fromEntries(expected));
    assertMatch(
      stderr,
      /66\.6% +2\/3 +lib\/shared\.bash\n +0\.0% +0\/1 +lib\/untested\.sh\n +71\.4% +15\/21 +total/,
    );
    const page = project.read("coverage/index.html");
    assertStringIncludes(page, "&lt;script&gt;text");
    assertEquals(page.includes("<script"), false);
  }
});

Deno.test("an EXIT trap with no bare exit is measured under run, and so is what follows", async () => {
  using project = new Project({
    "lib.bash":
      "first() { :; }\ntidy() {\n  :\n}\nwork() {\n  trap tidy EXIT\n}\nlast() {\n  :\n}\n",
    "a.bats": "load lib\n@test a { run work; first; last; }",
  });
  const { stderr } = await project.run([...COVERAGE, "a.bats"]);
  assertMatch(stderr, /100\.0% +4\/4 +lib\.bash/);
});

Deno.test("coverage can be narrowed, moved and enforced", async () => {
  using project = sampleProject();
  const narrowed = [
    ...COVERAGE,
    "--coverage-include",
    "lib",
    "--coverage-exclude",
    "**/un*.sh",
    "test",
  ];
  assertEquals((await project.run([...narrowed, "--coverage-min", "66"])).status, 0);
  assertEquals(Object.keys(readLcov(project)), ["lib/shared.bash"]);
  const { status, stderr } = await project.run([
    ...narrowed,
    "--coverage-min=67%",
    "--coverage-dir",
    "out",
  ]);
  assertEquals(status, 1);
  assertStringIncludes(stderr, "coverage of 66.6% is below --coverage-min 67");
  assertStringIncludes(project.read("out/lcov.info"), "LH:2");
  assertStringIncludes(
    (await project.run(["--coverage-min", "most", "test"])).stderr,
    "needs a percentage",
  );
});

Deno.test("the probe changes no output, status or trap of a script", async () => {
  using project = new Project({
    "env.bash": "FROM_ENV=yes",
    "tool": text`
      #!/usr/bin/env bash
      set -u
      [[ abc =~ (b) ]]; : last; echo "$_ \${BASH_REMATCH[1]} $FROM_ENV"
      { false | true; } 2>/dev/null; echo "\${PIPESTATUS[*]}"
      . /dev/null; source "$(echo /dev/null)"; echo "$_ $?"
      inner() { :; }
      outer() { trap 'echo returned' RETURN; inner; trap - RETURN; }
      outer
      set -x
      echo traced
      exit 3
    `,
    "a.bats": text`
      @test a { for flag in -e -x; do run bash $flag ./tool; echo "$status $output" >&3; done; }
      @test traced { set -x; run echo quiet; set +x; echo "$output" | grep -c __ft_ >&3 || :; }
      @test b {
        false
      }
    `,
  });
  const env = { BASH_ENV: project.path("env.bash") };
  const withoutEnvFile = ({ stdout }) => stdout.replace(/^3 (?:\+.*\n)*?(?=\+ set -u)/m, "3 ");
  const plain = await project.run([...MEASURABLE_SHELL, "a.bats"], { env });
  assertStringIncludes(plain.stdout, "last b yes\n1 0\n/dev/null 0\n+ echo traced");
  for (const flags of [COVERAGE, ["--changed", ...MEASURABLE_SHELL]]) {
    const probed = await project.run([...flags, "a.bats"], { env });
    assertEquals(withoutEnvFile(probed), withoutEnvFile(plain));
  }
});

testWith(["lcov"], "lcov reads the report", async () => {
  using project = sampleProject();
  project.write("unmeasured", "#!/bin/sh\necho");
  await project.run([...COVERAGE, "test"]);
  const { stdout, stderr } = await project.run(["--summary", "coverage/lcov.info"], {
    program: "lcov",
  });
  assertStringIncludes(stdout + stderr, "71.4% (15 of 21 lines)");
});

Deno.test("coverage is refused on a bash that is too old, and only there", async () => {
  using project = sampleProject();
  const { stderr } = await project.run(["--coverage", "test"]);
  assertEquals(stderr.includes("needs bash 4.1"), BASH_VERSION < 401);
});

const WITH_SH = {
  "tool": "#!/usr/bin/env bash\necho one\necho two\necho three",
  "posix": "#!/bin/sh\necho posix",
  "sourced.sh": "#!/bin/sh\necho sourced",
  "test/a.bats": "@test a { ./tool; ./posix; }\n@test b { . ./sourced.sh; }",
};

Deno.test("an sh script is measured if bash runs it, and else is named and held against the minimum", async () => {
  using project = new Project(WITH_SH);
  const atLeast = (...flags) => project.run([...COVERAGE, "--coverage-min", ...flags, "test"]);
  const { status, stderr } = await atLeast("100");
  assertEquals(status, 1);
  assertMatch(
    stderr,
    /1\/1 +sourced\.sh\n.*\n +100\.0% +4\/4 +total\n +- +\?\/1 +posix \(not measured/,
  );
  assertStringIncludes(
    stderr,
    "failing the run: posix was not measured, so coverage may be as low as 80.0%",
  );
  assertMatch(project.read("coverage/index.html"), /<td>posix<.*>not measured</);
  assertEquals(Object.keys(readLcov(project)), ["sourced.sh", "tool"]);
  const met = await atLeast("80");
  assertEquals(met.status, 0);
  assertStringIncludes(met.stderr, "which still meets --coverage-min 80");
  assertEquals((await atLeast("100", "--coverage-exclude", "posix")).status, 0);
});

testWith(["zsh"], "every coverage flag is refused under zsh", async () => {
  using project = new Project({ "a.bats": "@test a { :; }" });
  for (const flag of ["--coverage-min", "--coverage-dir"]) {
    const { status, stdout, stderr } = await project.run(["--shell", "zsh", flag, "0", "a.bats"]);
    assertEquals([status, stdout], [1, ""]);
    assertStringIncludes(stderr, `Error: ${flag} needs bash`);
  }
});

Deno.test("the coverage of shards merges into that of a whole run", async () => {
  using project = new Project(WITH_SH);
  await Promise.all([
    project.run([...COVERAGE, "--coverage-dir", "whole", "test"]),
    project.run([...COVERAGE, "--coverage-dir", "a", "-f", "a", "test"]),
    project.run([...COVERAGE, "--coverage-dir", "b", "-f", "b", "test"]),
  ]);
  const merge = (...args) => project.run(["--merge-coverage", ...args]);
  assertEquals((await merge("a", "b/lcov.info", "--coverage-min", "81")).status, 1);
  for (const name of ["lcov.info", "index.html"]) {
    assertEquals(project.read(`coverage/${name}`), project.read(`whole/${name}`));
  }
  project.write("cut", project.read("a/lcov.info").split("LF:")[0]);
  assertStringIncludes((await merge("a", "cut")).stderr, "cut is cut short");
  assertStringIncludes((await merge("tool")).stderr, "tool is not an lcov file: see its line 2");
  assertStringIncludes((await merge("a", "-j", "2")).stderr, "cannot honour --jobs");
});

Deno.test("an lcov file of the released build, from another checkout, merges", async () => {
  const released = `${ROOT}/fixtures/released/coverage`;
  using project = new Project({
    "tool": Deno.readFileSync(`${released}/tool`),
    "a.bats": "@test no { ./tool no; }",
  });
  await project.run([...COVERAGE, "a.bats"]);
  assertEquals(readLcov(project), { tool: { 2: 1, 3: 0, 5: 1 } });
  await project.run(["--merge-coverage", released, "coverage"]);
  assertEquals(readLcov(project), { tool: { 2: 1, 3: 1, 5: 1 } });
});
