import { assertEquals, assertStringIncludes } from "@std/assert";
import { verdicts } from "../support/expect.ts";
import { Project, text, until } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const TOOLS = ["unshare", "busybox", "ldd"];
const ENTRYPOINT = "/usr/local/bin/freetail";

function startContainer(project, command, { tmp = "exec", stdin } = {}) {
  Deno.mkdirSync(project.path("root"));
  const namespaces = ["--map-root-user", "--mount", "--net", "--pid", "--fork", "--kill-child"];
  const script = `${import.meta.dirname}/minimal_root.bash`;
  return project.start(
    [...namespaces, script, project.path("root"), project.path("code"), tmp, ...command],
    { program: "unshare", stdin },
  );
}

testWith(TOOLS, "all four libraries work in a root of bash and BusyBox alone", async () => {
  using project = new Project({
    "code/a.bats": text`
      setup() {
        for name in support assert file mock; do bats_load_library "bats-$name"; done
      }
      @test "the surroundings are bare" {
        assert_equal "$EUID" 12345
        assert_equal "\${HOME-none}" none
        refute touch /code/new
        refute command -v node deno
        assert_equal "$(readlink /bin/sed)" /bin/busybox
        assert_equal "$(grep -c : /proc/net/route)" 0
      }
      @test "bats-support and bats-assert" {
        run fail reason
        assert_failure
        assert_output reason
      }
      @test "bats-file" {
        echo needle >"$BATS_TEST_TMPDIR/file"
        assert_file_contains "$BATS_TEST_TMPDIR/file" needle
        assert_file_permission 755 /bin/bash
      }
      @test "bats-mock" {
        mock=$(mock_create)
        mock_set_output "$mock" answer
        assert_equal "$("$mock" question)" answer
        assert_equal "$(mock_get_call_args "$mock")" question
      }
      @test "a failure is explained" { assert_equal 1 2; }
    `,
  });
  const { status, stdout, stderr } = await startContainer(project, ["freetail", "."]).finished;
  assertEquals([stderr, verdicts(stdout)], ["", ["ok", "ok", "ok", "ok", "not ok"]], stdout);
  assertStringIncludes(stdout, "# expected : 2\n");
  assertEquals(status, 1);
});

testWith(TOOLS, "where nothing is writable and executable, the variable is named", async () => {
  using project = new Project({ "code/a.bats": "@test one { true; }" });
  const { status, stderr } = await startContainer(project, ["freetail", "."], { tmp: "noexec" })
    .finished;
  assertEquals(status, 1);
  assertStringIncludes(stderr, "Set FREETAIL_CACHE");
});

testWith(
  TOOLS,
  "the image's entrypoint reaps orphans, and passes on input",
  async () => {
    using project = new Project({
      "code/a.bats": text`
      @test "process 1 is the entrypoint" { grep -q /usr/local/bin/freetail /proc/1/cmdline; }
      @test "an orphan is reaped" {
        orphan=$(sleep 0.1 >/dev/null 3>&- & echo $!)
        for _ in {1..200}; do
          [[ -e /proc/$orphan ]] || return 0
          sleep 0.05
        done
        false
      }
      @test "input" { read -r line; [ "$line" = typed ]; }
      @test "SIGINT and SIGQUIT are not ignored" {
        ignored=$(cat /proc/self/status | grep SigIgn | cut -f 2)
        [ $((0x$ignored & 6)) = 0 ]
      }
      @test "links" {
        [ "$(/usr/local/bin/bats --version)" = "Bats 1.14.0" ]
        /usr/local/bin/but --help
      }
    `,
    });
    const { status, stdout, stderr } = await startContainer(project, [ENTRYPOINT, "."], {
      stdin: "typed\n",
    }).finished;
    assertEquals([status, verdicts(stdout)], [0, Array(5).fill("ok")], stdout + stderr);
  },
);

for (const [signal, expected] of [["SIGTERM", 143], ["SIGINT", 1]]) {
  testWith(TOOLS, `as process 1, ${signal} stops the run after its teardown`, async () => {
    using project = new Project({
      "code/a.bats": text`
        teardown() { echo "# torn down" >&3; }
        @test waits { echo "# waiting" >&3; sleep 100; }
      `,
    });
    const running = startContainer(project, [ENTRYPOINT, "."]);
    await until(() => running.stdout.includes("# waiting"));
    const processOne = Deno.readTextFileSync(`/proc/${running.pid}/task/${running.pid}/children`);
    Deno.kill(Number(processOne), signal);
    const { status, stdout } = await running.finished;
    assertEquals(status, expected);
    assertStringIncludes(stdout, "# torn down");
  });
}
