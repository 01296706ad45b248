// Builds the Dockerfile and runs its images. So that no registry is needed, the base images are
// stand-ins of bash and BusyBox, and the build borrows this machine's toolchain.

import { assertEquals, assertStringIncludes } from "@std/assert";
import { runTool } from "../support/checkout.ts";
import { verdicts } from "../support/expect.ts";
import { Project, ROOT, text, until } from "../support/run.ts";
import { obstacleToContainers, Podman } from "./roots/podman.ts";

const SUITES = {
  "like_bats.bats": text`
    setup() {
      source /usr/lib/bats/bats-support/load.bash
      load /usr/lib/bats/bats-assert/load
      bats_load_library /usr/lib/bats/bats-file/load.bash
    }
    @test "the paths of bats/bats" {
      assert_equal "$PWD" /code
      assert_file_executable /bin/bash
      run /opt/bats/bin/bats --version
      assert_output "Bats 1.14.0"
    }
    @test "process 1 is the entrypoint, and reaps orphans" {
      grep -q /usr/local/bin/freetail /proc/1/cmdline
      orphan=$(sleep 0.1 >/dev/null 3>&- & echo $!)
      for _ in {1..400}; do
        [[ -e /proc/$orphan ]] || return 0
        sleep 0.05
      done
      false
    }
    @test "a failure is explained" { assert_equal 1 2; }
  `,
  "confined.bats": text`
    @test "confined" {
      [ "$EUID" = 4321 ]
      [ ! -w /usr/local/lib/freetail ]
      grep -Eq '^[^ ]+ / [^ ]+ ro,' /proc/mounts
      [ "$(grep -c : /proc/net/dev)" = 1 ]
      [ -z "$(find /tmp -name 'deno-*')" ]
    }
  `,
  "waits.bats": text`
    teardown() { echo "# torn down" >&3; }
    @test waits { echo "# waiting" >&3; sleep 100; }
  `,
};

async function importBases(podman) {
  const hub = "docker.io/library";
  await podman.importStandIn("glibc", [
    `${hub}/node:22-bookworm-slim`,
    `${hub}/debian:bookworm-slim`,
  ], (root) => {
    Deno.copyFileSync("/etc/os-release", `${root}/etc/os-release`);
  });
  await podman.importStandIn("static", [`${hub}/bash:latest`], (root) => {
    Deno.writeTextFileSync(`${root}/bin/apk`, "#!/bin/sh\n", { mode: 0o755 });
  });
}

/** What `npm ci` and the bundler would download, and what the real base says of its packages. */
async function borrowedMounts() {
  const { denoDir } = JSON.parse((await runTool(Deno.execPath(), ["info", "--json"])).stdout);
  return [
    `${Deno.realPathSync(`${ROOT}/node_modules`)}:/source/node_modules:ro`,
    `${denoDir}/dl:/root/.cache/deno/dl:ro`,
    ...["/var/lib/dpkg", "/usr/share/doc", "/usr/share/common-licenses"].map((p) => `${p}:${p}:ro`),
  ].map((mount) => `--volume=${mount}`);
}

const obstacle = await obstacleToContainers();
if (obstacle) console.error(`The images are not tested, as no container can start: ${obstacle}`);

Deno.test({ name: "the Dockerfile's images", ignore: obstacle !== undefined }, async (t) => {
  using project = new Project(SUITES);
  Deno.chmodSync(project.dir, 0o755);
  await using podman = new Podman();
  await importBases(podman);
  const mounts = await borrowedMounts();
  await podman.build(...mounts, "--tag=debian", ROOT);
  await podman.build(...mounts, "--tag=alpine", "--target=alpine", ROOT);
  const start = (...args) =>
    project.start(podman.runArgs(`--volume=${project.dir}:/code:ro`, ...args), {
      program: "podman",
    });

  for (const image of ["debian", "alpine"]) {
    await t.step(`${image}: takes the place of bats/bats`, async () => {
      const { status, stdout, stderr } = await start(image, "like_bats.bats").finished;
      assertEquals([status, stderr, verdicts(stdout)], [1, "", ["ok", "ok", "not ok"]], stdout);
      assertStringIncludes(stdout, "# expected : 2\n");
    });

    await t.step(`${image}: runs as another user, read-only, and unpacks nothing`, async () => {
      const confined = ["--user=4321:4321", "--read-only", "--cap-drop=all"];
      const { stdout, stderr } = await start(...confined, image, "confined.bats").finished;
      assertEquals(stdout + stderr, "1..1\nok 1 confined\n");
    });

    await t.step(`${image}: podman stop ends the run after its teardown`, async () => {
      const running = start(`--name=${image}`, image, "waits.bats");
      await until(() => running.stdout.includes("# waiting"));
      await podman.must("stop", "--time=50", image);
      const { status, stdout } = await running.finished;
      assertEquals(status, 143);
      assertStringIncludes(stdout, "# torn down");
    });
  }
});
