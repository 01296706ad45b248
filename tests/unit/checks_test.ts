import { assertEquals } from "@std/assert";
import { basename } from "@std/path";
import { readSource } from "../../src/bash/source.ts";
import { enforcementOf } from "../../src/suite/checks/enforcement.ts";
import { silentChecksOf } from "../../src/suite/silent_checks.ts";
import { Project, text } from "../support/run.ts";

/** Requires the findings to be those that the files mark with a comment such as `#FW01`. */
function assertFindsMarked(files, oldBash = false) {
  using project = new Project(files);
  const found = silentChecksOf(readSource(project.path("test/a.bats")), oldBash)
    .map(({ source, line, code }) => `${basename(source.path)}:${line} ${code}`);
  const marked = Object.entries(files).flatMap(([path, content]) =>
    content.split("\n").flatMap((line, at) =>
      line.match(/(?<=#)FW\d\d/g)?.map((code) => `${basename(path)}:${at + 1} ${code}`) ?? []
    )
  );
  assertEquals(found.sort(), marked.sort());
}

function marked(name, source, helpers = {}) {
  Deno.test(name, () => assertFindsMarked({ "test/a.bats": source, ...helpers }));
}

marked(
  "a negation counts only if the very next thing reads its status",
  text`
    was_true() { [ $? = 0 ]; }
    @test a {
      ! a #FW01
      sh -c 'echo $?' "\\$?"
      ! a #FW01
      : "$(b; echo $?)"
      ! a #FW01
      b && [ $? = 0 ]
      ! a #FW01
      if b; then c $?; fi # $?
      ! a
      echo "it's $?, isn't it"
      ! a
      if
        [ $? = 0 ]; then :; fi
      ! a
      case $? in *) ;; esac
      ! a
      was_true
      ! a
      cat <<E
    $?
    E
      ! a | b
      c "\${PIPESTATUS[0]}"
      ! a
      return
    }
  `,
);

marked(
  "set +e excuses only the lines that it covers",
  text`
    @test a {
      ! a #FW01
      (set +e)
      ! a #FW01
      set +e
      ! a
      set -o errexit
      ! a #FW01
      set -- +e
      [ a ] && [ b ] #FW02
      :
    }
  `,
);

marked("set +e in setup excuses the tests", "setup() { set +e; }\n@test a {\n! a\n:\n}");

marked(
  "checks are found after && and in a loop that a pipeline feeds",
  text`
    @test a {
      a && {
        ! b #FW01
        :
      }
      a | while read -r row; do
        ! b #FW01
      done
      a | { ! b; }
      { ! b; :; } || c
      :
    }
  `,
);

marked(
  "run in a pipeline is sound if it checks its own status, or the test checks what it did",
  text`
    says() { [ "$output" = "$1" ]; }
    @test a { a | run -0 b; }
    @test b { a | run --separate-stderr ! b; run c; [ "$status" = 0 ]; }
    @test c { a | run b; [ -e made ]; }
    @test d { a | run b; } #FW03
    @test e { a | run -0 b; says yes; } #FW03
    @test f { a | run b; ((status == 0)); } #FW03
    @test g { a | run -0 b; assert_line x; } #FW03
    @test h { run -0 a | b; } #FW03
    @test i { a | run b -0; } #FW03
  `,
);

marked(
  "a check in a teardown is silent unless it can end the shell",
  text`
    bats_load_library bats-assert
    load helper
    assert_returns() { [ -e x ] || return 1; }
    teardown() {
      assert_exits
      assert_dies
      assert_returns #FW04
      assert_equal a b #FW04
      [ -e x ] #FW04
      [ -e x ]
    }
  `,
  { "test/helper.bash": "assert_exits() { a || exit 1; }\nassert_dies() { a || assert_exits; }" },
);

marked(
  "an assertion from a file that cannot be followed gets the benefit of the doubt",
  'load "$SOMEWHERE"\nteardown() {\nassert_tidy\n[ -e x ] #FW04\n:\n}',
);

marked(
  "a chain that starts with an assertion that exits is sound",
  "assert_a() { exit 1; }\n@test a {\nassert_a && assert_b\nassert_b && assert_a #FW02\n:\n}",
);

Deno.test("on an old bash, an expression before the last line is silent", () =>
  assertFindsMarked({
    "test/a.bats":
      "@test a {\n[[ a ]] #FW09\n((a > 1)) #FW09\n((a++))\n[[ a ]] || false\n[[ a ]]\n}",
  }, true));

marked(
  "a closing run is reported unless it checks, tidies up, or cannot hide a failure",
  text`
    deploy() { run ./deploy "$@"; }
    @test a { run a; } #FW10
    @test b { run a; [ "$status" = 0 ]; run --separate-stderr b; } #FW10
    @test c { deploy now; } #FW10
    @test d { for x in a b; do run $x; done; } #FW10
    @test e { run rm x; } #FW10
    @test f { [ -e x ]; run rm x; }
    @test g { [ -e x ]; if a; then run b; fi; }
    @test h { run -0 a; }
    @test i { run ! a; }
    @test j { run a; [ ! -e x ]; }
    @test k { run true; }
    teardown() { echo "$output"; }
  `,
);

marked(
  "a teardown may check the closing run",
  '@test a { run a; }\nteardown() { [ "$status" = 0 ]; }',
);
marked(
  "a suite's own run is not judged",
  "run() { :; }\n@test a { a | run b; }\n@test b { run a; }",
);

marked(
  "the helpers that a file loads are checked, as far as its tests call them",
  text`
    lib="$BATS_TEST_DIRNAME/lib"
    load "$lib/first"
    load ../node_modules/theirs/load
    source "$BATS_TEST_DIRNAME/../script.sh"
    own() {
      ! a #FW01
      :
    }
    @test a { own; outer; theirs; script; run under_run; if as_condition; then :; fi; }
  `,
  {
    "test/lib/first.bash": text`
      load "$(dirname "\${BASH_SOURCE[0]}")/second"
      setup() {
        [ a ] && [ b ] #FW02
        :
      }
      outer() { inner; }
      unused() { ! a; a | run b; }
      under_run() { ! a; :; }
      as_condition() { ! a; :; }
    `,
    "test/lib/second.bash": "load lib/first\ninner() {\n! a #FW01\na | run b #FW03\n}",
    "node_modules/theirs/load.bash": "theirs() { ! a; :; }",
    "script.sh": "script() { ! a; :; }",
  },
);

marked("a helper that is a folder or is binary is passed over", "load .\nload b\n@test a { :; }", {
  "test/b": "\0\0\0",
});

Deno.test("--strict defines a helper's functions again on their own lines, where it safely can", () => {
  using project = new Project({
    "a.bats": "load h\n@test a { f; g; h; }",
    "h.bash": text`
      echo loading
      f() {
        ! a
        :
      }
      g() { ! a; : "$BASH_SOURCE"; }
      h() { ! a; :; } # freetail no-warn
    `,
  });
  const source = readSource(project.path("a.bats"));
  const { overlays, warnings } = enforcementOf(source, silentChecksOf(source, false), true);
  assertEquals(overlays, [{
    helper: project.path("h.bash"),
    text: "\nf() {\n  ! a || __ft_check_failed FW01\n  :\n}; \n",
  }]);
  assertEquals(warnings.map(({ line }) => line), [6]);
});
