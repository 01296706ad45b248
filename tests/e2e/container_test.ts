import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { HOST } from "../../scripts/packaging/platforms.ts";
import { copyCheckout, runTool } from "../support/checkout.ts";
import { verdicts } from "../support/expect.ts";
import { FREETAIL, Project, ROOT, text, until } from "../support/run.ts";
import { fillRoot, startInRoot, testInRoot } from "./roots/roots.ts";

const ENTRYPOINT = "/usr/local/bin/freetail";

async function startContainer(project, command, options) {
  const root = project.path("root");
  await fillRoot(root, "glibc");
  if (command[0] === ENTRYPOINT) {
    await runTool(`${ROOT}/scripts/packaging/lay_out_image.bash`, [root]);
  } else Deno.copyFileSync(FREETAIL, `${root}/bin/freetail`);
  return startInRoot(project, command, options);
}

async function runContainer(project, command, options) {
  return (await startContainer(project, command, options)).finished;
}

testInRoot("all four libraries work in a root of bash and BusyBox alone", async () => {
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
        assert [ /bin/sed -ef /bin/busybox ]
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
  const { status, stdout, stderr } = await runContainer(project, ["freetail", "."]);
  assertEquals([stderr, verdicts(stdout)], ["", ["ok", "ok", "ok", "ok", "not ok"]], stdout);
  assertStringIncludes(stdout, "# expected : 2\n");
  assertEquals(status, 1);
});

testInRoot("where nothing is writable and executable, the variable is named", async () => {
  using project = new Project({ "code/a.bats": "@test one { true; }" });
  const { status, stderr } = await runContainer(project, ["freetail", "."], { tmp: "noexec" });
  assertEquals(status, 1);
  assertStringIncludes(stderr, "Set FREETAIL_CACHE");
});

testInRoot("the image's entrypoint reaps orphans, and passes on input", async () => {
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
  const { status, stdout, stderr } = await runContainer(project, [ENTRYPOINT, "."], {
    stdin: "typed\n",
  });
  assertEquals([status, verdicts(stdout)], [0, Array(5).fill("ok")], stdout + stderr);
});

for (const [signal, expected] of [["SIGTERM", 143], ["SIGINT", 1], ["SIGUSR1", 138]]) {
  testInRoot(`as process 1, ${signal} stops the run after its teardown`, async () => {
    using project = new Project({
      "code/a.bats": text`
        teardown() { echo "# torn down" >&3; }
        @test waits { echo "# waiting" >&3; sleep 100; }
      `,
    });
    const running = await startContainer(project, [ENTRYPOINT, "."]);
    await until(() => running.stdout.includes("# waiting"));
    const processOne = Deno.readTextFileSync(`/proc/${running.pid}/task/${running.pid}/children`);
    Deno.kill(Number(processOne), signal);
    const { status, stdout } = await running.finished;
    assertEquals(status, expected);
    assertStringIncludes(stdout, "# torn down");
  });
}

testInRoot("where there is no glibc", async (t) => {
  using project = new Project({
    "code/a.bats": text`
      @test "nothing of the loader shows" {
        [ ! -e /lib ] && [ ! -e /bin/bash ] || false
        [ -z "$(env | grep -E '^(LD_|FREETAIL_LAUNCH|_ft_)')" ]
        [ "\${PATH#"$BATS_LIBEXEC":}" = /usr/local/bin:/usr/bin:/bin ]
      }
      @test "nested" { [ "$(bats --version)" = "Bats 1.14.0" ]; }
      @test "mocks" {
        bats_load_library bats-mock
        mock=$(mock_create)
        mock_set_output "$mock" answer
        [ "$("$mock")" = answer ]
      }
      @test "a terminal" {
        ask() { [ -t 0 ] && read -r -p 'Go? ' answer </dev/tty && echo "$answer"; }
        run -0 --tty ask <<<y
        [ "$output" = 'Go? y' ]
      }
      @test "fails" { false; }
    `,
    "code/preload.bats": '@test x { [ "$LD_PRELOAD" = /for/musl.so ]; }',
  });
  await fillRoot(project.path("root"), "static");
  const run = (...command) => startInRoot(project, command).finished;
  const portable = project.path("root/bin/portable");
  await copyCheckout(project.path("source"), { withToolchain: true });
  await runTool(project.path("source/scripts/build"), ["--portable", "--no-trial"]);
  Deno.renameSync(project.path("source/dist/freetail"), portable);

  await t.step("the portable form runs tests", async () => {
    const { stdout, stderr } = await run("portable", "-j", "2", "a.bats");
    assertEquals([stderr, verdicts(stdout)], ["", ["ok", "ok", "ok", "ok", "not ok"]], stdout);
  });

  await t.step("the usual form gives the reason, and names the portable one", async () => {
    Deno.copyFileSync(FREETAIL, project.path("root/bin/usual"));
    const { status, stderr } = await run("bash", "/bin/usual", "a.bats");
    assertEquals(status, 1);
    assertMatch(stderr, /There is no \/lib(64)?\/ld-linux/);
    assertStringIncludes(stderr, "scripts/build --portable");
  });

  await t.step("a host's loader that fails is passed over, and so is LD_PRELOAD", async () => {
    project.write(`root${HOST.linux.loader}`, "#! too old");
    const { stdout, stderr } = await run(
      "env",
      "LD_PRELOAD=/for/musl.so",
      "portable",
      "preload.bats",
    );
    assertEquals(stdout + stderr, "1..1\nok 1 x\n");
  });

  await t.step("on a host with glibc it uses the host's, and unpacks its notices", async () => {
    project.write(
      "host.bats",
      '@test x { [[ $(readlink "/proc/$BATS_ROOT_PID/exe") == */deno-* ]]; }',
    );
    const env = { FREETAIL_CACHE: project.path("cache") };
    const { stdout } = await project.run(["host.bats"], { program: portable, env });
    assertEquals(verdicts(stdout), ["ok"], stdout);
    const { name } = [...Deno.readDirSync(env.FREETAIL_CACHE)].find((e) => e.isDirectory);
    const notices = project.read(`cache/${name}/NOTICES.txt`);
    assertMatch(notices, /apt-get source glibc=2\.\d+/);
    for (const words of ["GNU LESSER GENERAL PUBLIC", "the Deno authors", "@rgrove/parse-xml"]) {
      assertStringIncludes(notices, words);
    }
  });
});
