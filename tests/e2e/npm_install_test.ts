import { assertEquals, assertStringIncludes } from "@std/assert";
import { existsSync } from "@std/fs";
import { HOST } from "../../scripts/packaging/platforms.ts";
import { copyCheckout, runTool } from "../support/checkout.ts";
import { Project } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const SUITE = { "suite/a.bats": '@test nested { [ "$(bats --version)" = "Bats 1.14.0" ]; }' };
const QUICK = ["--prefer-offline", "--no-audit", "--no-fund"];

async function installAndRun(project, spec) {
  const prefix = project.path("prefix");
  await runTool("npm", ["install", "--global", "--prefix", prefix, ...QUICK, spec], {
    cwd: project.dir,
  });
  assertEquals(existsSync(`${prefix}/bin/bats`), false, "it would clash with the real bats");
  Deno.removeSync(project.path("source"), { recursive: true });
  project.write("traps/node", "#!/bin/sh\necho Node was started >&2; exit 1\n");
  const { stdout, stderr } = await project.run(["a.bats"], {
    program: `${prefix}/bin/freetail`,
    cwd: project.path("suite"),
    env: { PATH: `${project.path("traps")}:${Deno.env.get("PATH")}` },
  });
  assertEquals(stdout + stderr, "1..1\nok 1 nested\n");
}

testWith(["npm", "git"], "npm installs a working freetail from a tarball", async () => {
  using project = new Project(SUITE);
  const cwd = project.path("source");
  await copyCheckout(cwd, { withToolchain: true });
  const { stdout } = await runTool("npm", ["pack", "--pack-destination", project.dir], { cwd });
  await installAndRun(project, project.path(stdout.trim().split("\n").at(-1)));
});

testWith(["npm", "git"], "npm installs a working freetail from a git URL", async () => {
  using project = new Project(SUITE);
  const cwd = project.path("source");
  await copyCheckout(cwd, { withToolchain: false });
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Source"]]) {
    await runTool("git", args, { cwd });
  }
  await installAndRun(project, `git+file://${cwd}`);
});

testWith(["npm", "git"], "a project swaps its bats dependency for freetail-bats", async (t) => {
  using project = new Project({
    "test/a.bats": '@test x { [[ $BATS_ROOT == */freetail-* && $(bats -v) == "Bats 1.14.0" ]]; }',
    // bats-support has bats as a peer.
    "package.json": JSON.stringify({
      scripts: { test: "bats test" },
      devDependencies: { bats: "1.13.0", "bats-support": "0.3.0" },
    }),
  });
  const source = project.path("source");
  await copyCheckout(source, { withToolchain: true });
  await runTool(`${source}/scripts/prepare_npm`, []);
  const npm = (...args) => runTool("npm", args, { cwd: project.dir });
  const tarball = (await npm("pack", "--silent", `${source}/dist/freetail-bats`)).stdout.trim();
  await npm("install", "--save-dev", ...QUICK, `bats@file:${tarball}`);
  const bats = { program: project.path("node_modules/bats/bin/bats") };

  await t.step("npm test runs it, with this platform's Deno among others", async () => {
    for (const other of ["aaa", Deno.build.os === "linux" ? "darwin-arm64" : "linux-x64-glibc"]) {
      project.write(`node_modules/@deno/${other}/deno`, "#!/bin/sh\nexit 99\n");
    }
    assertEquals((await npm("test", "--silent")).stdout, "1..1\nok 1 x\n");
  });

  await t.step("a Deno that cannot start is explained in its loader's words", async () => {
    Deno.removeSync(project.path("node_modules/bats/lib/cache"), { recursive: true });
    const deno = `node_modules/${HOST.package}/deno`;
    Deno.removeSync(project.path(deno));
    project.write(deno, "#!/bin/sh\necho version GLIBC_2.27 not found >&2; exit 1\n");
    const { status, stderr } = await project.run(["test"], bats);
    assertEquals(status, 1);
    assertStringIncludes(stderr, "\n  version GLIBC_2.27 not found\n");
    if (HOST.linux) assertStringIncludes(stderr, "--portable");
  });
});
