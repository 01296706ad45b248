import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { HOST } from "../../scripts/packaging/platforms.ts";
import { copyCheckout, runTool } from "../support/checkout.ts";
import { Project } from "../support/run.ts";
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
testWith(["git"], "deno compile embeds the bundle alone, and its result is tried", async () => {
  using project = new Project();
  await copyCheckout(project.dir, { withToolchain: true });
  const { status, stderr } = await project.run([], {
    program: project.path("scripts/build"),
    env: { DENORT_BIN: Deno.execPath() },
  });
  assertEquals(status, 1);
  assertStringIncludes(stderr, "dist/freetail does not pass the example");
  const added = Deno.statSync(project.path("dist/freetail")).size -
    Deno.statSync(Deno.execPath()).size;
  assert(added > 100_000 && added < 5_000_000, `${added} bytes were embedded`);
});
