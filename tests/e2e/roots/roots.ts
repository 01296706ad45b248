// Bare root folders, for the tests of what freetail needs from a system.

import { runTool } from "../../support/checkout.ts";

export const ROOT_TOOLS = ["busybox", "bash-static", "dpkg-query", "ldd"];

/** `kind` is "glibc" or "static": see fill.bash. */
export async function fillRoot(folder, kind) {
  await runTool(`${import.meta.dirname}/fill.bash`, [folder, kind]);
}

/** Starts `command` in the project's folder `root`, with its folder `code` at /code. */
export function startInRoot(project, command, { tmp = "exec", stdin } = {}) {
  const namespaces = ["--map-root-user", "--mount", "--net", "--pid", "--fork", "--kill-child"];
  const script = `${import.meta.dirname}/enter.bash`;
  return project.start(
    [...namespaces, script, project.path("root"), project.path("code"), tmp, ...command],
    { program: "unshare", stdin },
  );
}
