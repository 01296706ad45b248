// Podman with a store of its own, so that stand-ins never replace the user's images.

import { runTool } from "../../support/checkout.ts";
import { fillRoot } from "./roots.ts";

/** These work in a nested container or a small virtual machine too, where the defaults do not. */
const RUNTIME = ["--runtime", "runc", "--cgroup-manager", "cgroupfs", "--events-backend", "none"];
const LIMITS = ["--ulimit", "nofile=1024:1024", "--ulimit", "nproc=1024:1024"];

export class Podman {
  // Podman refuses a long path for its state.
  #store = Deno.makeTempDirSync({ dir: "/tmp", prefix: "podman-" });
  #flags = ["root", "runroot", "tmpdir"].map((flag) => `--${flag}=${this.#store}/${flag}`);

  /** The arguments of `podman` for a command. */
  args(...command) {
    return [...this.#flags, ...RUNTIME, ...command];
  }

  /** The arguments that run a container with no network. */
  runArgs(...rest) {
    return this.args("run", "--rm", "--pull=never", "--network=none", ...LIMITS, ...rest);
  }

  must(...command) {
    return runTool("podman", this.args(...command));
  }

  build(...rest) {
    return this.must("build", "--pull-never", "--network=none", ...LIMITS, ...rest);
  }

  /** Makes an image of bash and BusyBox under each name. `amend` may add to its folder. */
  async importStandIn(kind, [name, ...otherNames], amend = () => {}) {
    const root = `${this.#store}/${kind}`;
    await fillRoot(root, kind);
    amend(root);
    await runTool("tar", ["-cf", `${root}.tar`, "-C", root, "."]);
    await this.must(
      "import",
      "--change",
      "ENV PATH=/usr/local/bin:/usr/bin:/bin",
      `${root}.tar`,
      name,
    );
    for (const other of otherNames) await this.must("tag", name, other);
  }

  async [Symbol.asyncDispose]() {
    const attempt = (program, args) => runTool(program, args).catch(() => {});
    await attempt("podman", this.args("rm", "--all", "--force", "--time=0"));
    // Without root, the files of images belong to users of a namespace.
    if (Deno.uid() !== 0) await attempt("podman", this.args("rmi", "--all", "--force"));
    await attempt("umount", [`${this.#store}/root/overlay`]);
    await attempt("rm", ["-rf", this.#store]);
  }
}

/** Why no container can start here, if that is so. */
export async function obstacleToContainers() {
  try {
    await using podman = new Podman();
    await podman.importStandIn("static", ["probe"]);
    await runTool("podman", podman.runArgs("probe", "true"));
  } catch (error) {
    return error.message;
  }
}
