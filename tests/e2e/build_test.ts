import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { COMPILE_ENV, compileArguments } from "../../scripts/packaging/compile.ts";
import { HOST } from "../../scripts/packaging/platforms.ts";
import { copyCheckout, runTool } from "../support/checkout.ts";
import { Project, ROOT } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

/** A proxy on loopback that hangs up on everyone: an air gap, on any machine. */
function refusingProxy() {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const refusing = (async () => {
    for await (const connection of listener) connection.close();
  })();
  return {
    env: { HTTPS_PROXY: `http://127.0.0.1:${listener.addr.port}`, NO_PROXY: "" },
    [Symbol.asyncDispose]: () => (listener.close(), refusing),
  };
}

testWith(["git", "sha256sum"], "without a download, a release is self-extracting", async () => {
  using project = new Project();
  await using proxy = refusingProxy();
  await copyCheckout(project.dir, { withToolchain: true });
  const env = { ...proxy.env, FREETAIL_CACHE: project.path("cache") };
  const { stdout, stderr } = await runTool(project.path("scripts/release"), [HOST.name], { env });
  // A machine that has compiled before has the runtime in Deno's cache.
  if (!stdout.includes(": compiled")) assertStringIncludes(stderr, "cannot download its runtime");
  assertMatch(stdout, /, passed the example\n$/);
  await runTool("sha256sum", ["-c", "SHA256SUMS"], { cwd: project.path("dist/release") });
});

// Deno itself stands in for the runtime. The result is no freetail, which the build must notice.
const STAND_IN_RUNTIME = { DENORT_BIN: Deno.execPath() };

testWith(
  ["git"],
  "a compiled executable that fails its trial gives way to a packed one",
  async () => {
    using project = new Project();
    await copyCheckout(project.dir, { withToolchain: true });
    const env = { ...STAND_IN_RUNTIME, FREETAIL_CACHE: project.path("cache") };
    const { stdout, stderr } = await runTool(project.path("scripts/build"), ["--no-trial"], {
      env,
    });
    assertStringIncludes(stderr, "The compiled executable does not pass the example");
    assertEquals(stdout, "Built dist/freetail (self-extracting)\n");
    await runTool(project.path("dist/freetail"), ["--version"], { env });
  },
);

testWith(["git"], "a build that fails its trial leaves the old executable", async () => {
  using project = new Project({ "dist/freetail": "old" });
  await copyCheckout(project.dir, { withToolchain: true });
  project.write("main.ts", "Deno.exit(0);");
  const { status, stderr } = await project.run(["--offline"], {
    program: project.path("scripts/build"),
    env: { FREETAIL_CACHE: project.path("cache") },
  });
  assertEquals([status, project.read("dist/freetail")], [1, "old"]);
  assertStringIncludes(stderr, "does not pass the example");
});

Deno.test("deno compile embeds the bundle alone, and keeps no code cache", async () => {
  using project = new Project({
    "bundle.mjs": "console.log('the bundle');",
    "assets.pack": '"the assets"',
  });
  const bundle = { script: project.path("bundle.mjs"), assets: project.path("assets.pack") };
  const output = project.path("out");
  const args = compileArguments(bundle, output, HOST);
  await runTool(Deno.execPath(), args, { cwd: ROOT, env: { ...COMPILE_ENV, ...STAND_IN_RUNTIME } });
  const added = Deno.statSync(output).size - Deno.statSync(Deno.execPath()).size;
  assert(added < 5_000_000, `${added} bytes were embedded`);
  const embedded = new TextDecoder("latin1").decode(Deno.readFileSync(output));
  assert(embedded.includes("console.log('the bundle')") && embedded.includes('"the assets"'));
  assert(embedded.includes('"code_cache_key":null'));
});
