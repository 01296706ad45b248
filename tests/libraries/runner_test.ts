// What the libraries and `run --tty` need the runner for.

import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { assertPasses, isRunning, verdicts } from "../support/expect.ts";
import { Project, ROOT, runFile, text, until } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const EXAMPLE = join(ROOT, "fixtures/examples/deploy");

Deno.test("the deployment example passes under --strict and --jobs, with no warning", async () => {
  using project = new Project();
  const result = await project.run(["--strict", "--jobs", "2", join(EXAMPLE, "test")]);
  const expected = [0, Array(9).fill("ok"), ""];
  assertEquals([result.status, verdicts(result.stdout), result.stderr], expected, result.stdout);
});

Deno.test("the deployment example catches a script that does not wait for its answer", async () => {
  const read = (name) => Deno.readTextFileSync(join(EXAMPLE, name));
  using project = new Project({
    "bin/deploy": read("bin/deploy").replace(`[ "$answer" = y ]`, "true"),
    "test/deploy.bats": read("test/deploy.bats"),
  });
  const { stdout } = await project.run(["--filter", "after n", "test"]);
  assertEquals(verdicts(stdout), ["not ok"]);
  assertStringIncludes(stdout, "kubectl apply -f k8s/production.yaml");
});

Deno.test("a guard or a strict mock fails the test that ignores it, and only that one", async () => {
  const { stdout } = await runFile(text`
    bats_load_library bats-mock
    setup_file() { mock_forbid fetch; }
    @test "the file's guard" { sh -c 'fetch one 2>/dev/null || true'; }
    @test "no call" { true; }
    @test "mocked" { mock_command fetch; fetch two; }
    @test "its own guard, without an environment" { mock_forbid send; env -i PATH="$PATH" send || true; }
    @test "strict" { mock_command --strict tool; run tool three; skip; }
  `);
  assertEquals(verdicts(stdout), ["not ok", "ok", "ok", "not ok", "not ok"], stdout);
  assertMatch(stdout, /forbidden command was called --\n# call +: fetch one\n/);
  assertStringIncludes(stdout, "call   : tool three");
});

Deno.test("FW11 to FW13 name their lines, and fail under --strict", async () => {
  using project = new Project({
    "a.bats": text`
      bats_load_library bats-assert
      bats_load_library bats-mock
      @test "unreached" {
        mock_create date
        refute_mock_called date
      }
      @test "empty" { run echo a; assert_output --partial "$typo"; }
      @test "absent" { run echo a; assert_line --index 1 ''; }
      @test "on PATH for one command" {
        date=$(mock_create date)
        PATH=$(path_prepend "$date") run true
        refute_mock_called "$date"
      }
      teardown() { [ -z "$date" ] || refute_mock_called "$date"; }
    `,
  });
  const { status, stderr } = await project.run(["a.bats"]);
  assertEquals(status, 0);
  assertMatch(
    stderr,
    /FW11.*\n +a\.bats:5: .*\nFW12.*\n +a\.bats:7: .*\nFW13.*\n +a\.bats:8: .*\n$/,
  );
  const { stdout } = await project.run(["--strict", "a.bats"]);
  assertEquals(verdicts(stdout), ["not ok", "not ok", "not ok", "ok"]);
});

Deno.test("a timeout ends a command on a terminal, though it ignores signals", async () => {
  using project = new Project({
    "a.bats": text`
      @test "waits" { run --tty sh -c 'trap "" HUP TERM; echo $$ >pid; exec sleep 600'; }
    `,
  });
  const { stdout } = await project.run(["a.bats"], { env: { BATS_TEST_TIMEOUT: "5" } });
  assertMatch(stdout, /^not ok 1 waits # timeout/m);
  await until(() => !isRunning(Number(project.read("pid"))));
});

testWith(["zsh"], "mocks, stubs and terminals work under zsh", async () => {
  const { stderr } = await assertPasses(
    text`
      bats_load_library bats-assert
      bats_load_library bats-mock
      second() { local -a list=(a b); print -r -- "$list[2]$1"; }
      @test "programs" {
        date >/dev/null
        mock_command date git
        mock_answer git --output abc -- rev-parse 'a b' ''
        mock_set_output date never
        mock_record_stdin date
        assert_equal "$(git rev-parse 'a b' '') $(date -u <<<in)" 'abc never'
        assert_equal "$(mock_get_call_args date) $(mock_get_call_stdin date) $(mock_get_call_num git)" '-u in 1'
        assert_mock_called git --times 1 -- rev-parse 'a b' ''
        assert_mock_called git --glob 'rev-* a*'
        refute_mock_called git --regexp '^push'
        assert_mock_order 'git rev-*' 'date -u'
        run -1 assert_mock_order date git
        run -1 assert_mock_called git --prefix push
        assert_line 'actual   : 0'
      }
      @test "functions and builtins" {
        mock_function pick
        mock_command kill
        mock_spy second basename
        mock_answer pick --side-effect 'picked=$1' --status 0
        pick one
        kill -0 1 2
        assert_equal "$picked $(second '!') $(basename /a/b)" 'one b! b'
        assert_mock_order 'pick one' 'kill -0 1 2' second basename
      }
      @test "stubs" {
        stub tool 'a \* : echo "$2"' 'b : true'
        assert_equal "$(tool a 'x y')" 'x y'
        said=$(unstub tool 2>&1) && false
        assert_regex "$said" '> b : true +\| \(never called\)'
        run -127 tool
      }
      @test "a mock that may be reached" {
        tool=$(mock_create tool)
        PATH=$(path_prepend "$tool") true
        refute_mock_called tool
      }
      @test "a terminal" {
        local words=(x 'y z')
        setopt extended_glob
        ask() { [[ -t 0 && -t 1 && -o extended_glob ]] && read -r 'answer?Go? ' </dev/tty && second "$answer$words[2]"; }
        check() { ask; assert_not_equal a b && assert_line --index 0 first && exit 4; }
        run echo first
        run -4 --tty check <<<y
        assert_output 'Go? byy z'
      }
    `,
    ["--shell", "zsh"],
  );
  assertEquals(stderr, "");
});

testWith(["zsh"], "under zsh a guard fails its test, and FW11 is raised", async () => {
  const { stdout, stderr } = await runFile(
    text`
      load test_helper/bats-mock/stub
      @test "guard" { mock_forbid fetch; fetch || true; }
      @test "unreached" { tool=$(mock_create tool); refute_mock_called "$tool"; }
    `,
    ["--shell", "zsh"],
  );
  assertEquals(verdicts(stdout), ["not ok", "ok"], stdout);
  assertStringIncludes(stderr, "FW11");
});
