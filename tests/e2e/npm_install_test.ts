import { assertEquals } from "@std/assert";
import { copyCheckout, runTool } from "../support/checkout.ts";
import { Project } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

const SUITE = { "suite/a.bats": '@test nested { [ "$(bats --version)" = "Bats 1.14.0" ]; }' };

async function installAndRun(project, spec) {
  const prefix = project.path("prefix");
  const quick = ["--prefer-offline", "--no-audit", "--no-fund"];
  await runTool("npm", ["install", "--global", "--prefix", prefix, ...quick, spec], {
    cwd: project.dir,
  });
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
