// What the caller has set up, or sends, and Deno would change: signals, limits, traces, the user.

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { verdicts } from "../support/expect.ts";
import { FREETAIL, Project, text, until } from "../support/run.ts";
import { findTool, testWith } from "../support/tools.ts";

const isLinux = Deno.build.os === "linux";

/** Runs `script` in bash with the executable as `$0`. */
function inShell(project, script, env) {
  return project.run(["-c", script, FREETAIL], { program: "/bin/bash", env });
}

for (const signal of ["HUP", "INT", "TERM", "USR1"]) {
  Deno.test(`a ${signal} that the caller ignores stops neither the run nor a test`, async () => {
    using project = new Project({
      // Deno's own listener starts after half a second.
      "a.bats": text`
        @test one { sleep 1; kill -${signal} "$BATS_ROOT_PID" $$; sleep 0.5; }
        @test two { sh -c 'kill -${signal} $$'; }
      `,
    });
    const { status, stdout, stderr } = await inShell(
      project,
      `trap '' ${signal}; exec "$0" a.bats`,
    );
    assertEquals([status, stdout + stderr], [0, "1..2\nok 1 one\nok 2 two\n"]);
  });
}

Deno.test("tests ignore PIPE if the caller does, and only then", async () => {
  using project = new Project({ "a.bats": "@test x { sh -c 'kill -PIPE $$'; }" });
  assertEquals(verdicts((await inShell(project, `trap '' PIPE; exec "$0" .`)).stdout), ["ok"]);
  assertEquals(verdicts((await inShell(project, `exec "$0" .`)).stdout), ["not ok"]);
});

Deno.test("USR1 stops the run after its teardown, and opens no debugger", async () => {
  using project = new Project({
    "a.bats": text`
      teardown() { echo "# torn down" >&3; }
      @test one { sleep 1; kill -USR1 "$BATS_ROOT_PID"; sleep 100; }
    `,
  });
  const { status, stdout, stderr } = await project.run(["a.bats"]);
  assertEquals(status, 138);
  assertStringIncludes(stdout, "# torn down");
  assertEquals(stderr.match(/debugger|inspector/i), null);
});

Deno.test("while --watch idles, an ignored HUP does nothing and USR1 ends it", async () => {
  using project = new Project({ "a.bats": "@test one { sleep 1; }" });
  const script = `trap '' HUP; exec "$0" --watch a.bats`;
  const running = project.start(["-c", script, FREETAIL], { program: "/bin/bash" });
  await until(() => running.stderr.includes("watching for changes"));
  Deno.kill(running.pid, "SIGHUP");
  project.write("a.bats", "@test two { true; }");
  await until(() => running.stderr.split("watching for changes").length > 2);
  Deno.kill(running.pid, "SIGUSR1");
  const { status, stderr } = await running.finished;
  assertEquals(status, 128 + (isLinux ? 10 : 30));
  assertEquals(stderr.match(/debugger|inspector/i), null);
});

for (const [letter, limit] of [["v", 4_000_000], ["d", 400_000]]) {
  Deno.test(`a limit of ulimit -${letter} that V8 cannot bear`, { ignore: !isLinux }, async (t) => {
    using project = new Project({
      "a.bats": `@test x { [ "$(ulimit -S${letter})" = ${limit} ]; bats --version; }`,
    });

    await t.step("is the tests' own if it is soft", async () => {
      const { stdout, stderr } = await inShell(project, `ulimit -S${letter} ${limit}; exec "$0" .`);
      assertEquals(stdout + stderr, "1..1\nok 1 x\n");
    });

    await t.step("is explained if it is hard, and what is asked for is enough", async () => {
      const { status, stderr } = await inShell(project, `ulimit -${letter} ${limit}; exec "$0" .`);
      assertEquals(status, 1);
      assertStringIncludes(stderr, `a hard \`ulimit -${letter}\` of ${limit}`);
      const [, needed] = stderr.match(/it needs (\d+)/);
      const script = `ulimit -${letter} ${needed}; ulimit -S${letter} ${limit}; exec "$0" .`;
      assertEquals((await inShell(project, script)).stdout, "1..1\nok 1 x\n");
    });
  });
}

const canSwitchUser = Deno.uid() === 0 && findTool("setpriv") !== undefined;

Deno.test("a test can start bats as another user", { ignore: !canSwitchUser }, async () => {
  using project = new Project({
    "inner.bats": '@test inner { [ "$EUID" = 65534 ]; }',
    "a.bats": text`
      @test outer {
        setpriv --reuid 65534 --regid 65534 --clear-groups "$BATS_ROOT/bin/bats" inner.bats
      }
    `,
  });
  Deno.copyFileSync(FREETAIL, project.path("freetail"));
  Deno.chmodSync(project.path(".."), 0o755);
  Deno.chmodSync(project.tmp, 0o1777);
  const { stdout, stderr } = await project.run(["a.bats"], {
    program: project.path("freetail"),
    env: { FREETAIL_CACHE: "", XDG_CACHE_HOME: project.path("cache") },
  });
  assertEquals(stdout + stderr, "1..1\nok 1 outer\n");
});

const TRACED = {
  "a.bats": text`
    setup_file() { : traced setup_file; }
    setup() { : traced setup; }
    teardown() { : traced teardown; }
    helper() { : traced helper; }
    @test one { run helper; bash -c ': traced script'; : traced body; }
  `,
  "bash_env": "PS4='+${BASH_SOURCE-}@'; set -x",
};

// Bash 3.2 has no BASH_XTRACEFD, which both tools need.
for (
  const [tool, setting] of [["bashcov", "SHELLOPTS=xtrace"], ["kcov", "BASH_ENV=$PWD/bash_env"]]
) {
  Deno.test(
    `${tool}'s trace has the tests' code, and not the launcher's`,
    { ignore: !isLinux },
    async () => {
      using project = new Project(TRACED);
      const script = `exec env ${setting} BASH_XTRACEFD=9 "$0" a.bats 9>trace`;
      const { stdout, stderr } = await inShell(project, script, { FREETAIL_SHELL: "/bin/bash" });
      assertEquals(stdout + stderr, "1..1\nok 1 one\n");
      const trace = project.read("trace");
      for (const place of ["setup_file", "setup", "teardown", "helper", "script", "body"]) {
        assertMatch(trace, new RegExp(`^\\+.*: traced ${place}$`, "m"));
      }
      assert(!trace.includes("_ft_shellopts"));
    },
  );
}

if (isLinux) {
  testWith(
    ["perl"],
    "a trace loses no line in a pipe that does not block, as bashcov's",
    async () => {
      using project = new Project({
        "a.bats": "@test x { for n in {1..5000}; do : traced turn; done; }",
      });
      const unblock = "use Fcntl; open F, '>&=9'; fcntl F, F_SETFL, O_NONBLOCK; exec @ARGV";
      const slowReader = "sleep 2; grep -c ': traced turn$'";
      const traced = 'env SHELLOPTS=xtrace BASH_XTRACEFD=9 "$0" a.bats';
      const script =
        `perl -e '$^F = 9' -e "; ${unblock}" ${traced} 9>&1 >/dev/null | (${slowReader})`;
      const { stdout } = await inShell(project, script, { FREETAIL_SHELL: "/bin/bash" });
      assertEquals(stdout, "5000\n");
    },
  );
}
