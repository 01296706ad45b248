import { join } from "@std/path";
import { mustRun, ROOT } from "../../toolchain/script.ts";

/** Builds an earlier commit of this repository in `folder`, and returns its executable. */
export async function buildRelease(commit: string, folder: string): Promise<string> {
  const archive = join(folder, "source.tar");
  await mustRun(`read the commit ${commit}`, "git", { args: ["archive", "-o", archive, commit] });
  await mustRun(`unpack ${commit}`, "tar", { args: ["-xf", archive], cwd: folder });
  // Its own build installs another toolchain if it needs one, so this is a copy and not a link.
  const args = ["-R", join(ROOT, "node_modules"), folder];
  await mustRun("copy the toolchain", "cp", { args });
  await mustRun(`build ${commit}`, join(folder, "scripts/build"), {
    args: ["--offline"],
    cwd: folder,
  });
  return join(folder, "dist/freetail");
}
