// Bare root folders, for the tests of what freetail needs from a system.

import { runTool } from "../../support/checkout.ts";
import { testWith } from "../../support/tools.ts";

const TOOLS = ["busybox", "bash-static", "dpkg-query", "git", "ldd"];
const NAMESPACES = ["--map-root-user", "--mount", "--net", "--pid", "--fork", "--kill-child"];

const hasNamespaces = await runTool("unshare", [...NAMESPACES, "--mount-proc", "true"])
  .then(() => true, () => false);

/** Defines a test that is skipped where the system allows no namespaces. */
export function testInRoot(name, fn) {
  if (hasNamespaces) testWith(TOOLS, name, fn);
  else Deno.test.ignore(name, fn);
}

/** `kind` is "glibc" or "static": see fill.bash. */
export async function fillRoot(folder, kind) {
  await runTool(`${import.meta.dirname}/fill.bash`, [folder, kind]);
}

/** Starts `command` in the project's folder `root`, with its folder `code` at /code. */
export function startInRoot(project, command, { tmp = "exec", stdin } = {}) {
  const script = `${import.meta.dirname}/enter.bash`;
  return project.start(
    [...NAMESPACES, script, project.path("root"), project.path("code"), tmp, ...command],
    { program: "unshare", stdin },
  );
}
