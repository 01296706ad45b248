import { join } from "@std/path";
import { attempt } from "../../src/errors.ts";
import { mustRun, ROOT } from "../toolchain/script.ts";

export interface Bash {
  readonly path: string;
  /** As 302 or 502. */
  readonly version: number;
}

/** The bash that FREETAIL_SHELL names, or else the one on PATH. */
export async function findBash(): Promise<Bash> {
  const program = Deno.env.get("FREETAIL_SHELL") || "bash";
  const script =
    ': "${BASH:?is not set}"; echo "$((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1]))$BASH"';
  const answer = await mustRun(`use ${program} as bash`, program, { args: ["-c", script] });
  return { path: answer.trim().replace(/^\d+/, ""), version: parseInt(answer) };
}

export interface Bats {
  readonly path: string;
  readonly version: string;
}

export async function findBats(program = join(ROOT, "node_modules/bats/bin/bats")): Promise<Bats> {
  const path = attempt(`find ${program}`, () => Deno.realPathSync(program));
  return { path, version: (await mustRun(`run ${path}`, path, { args: ["--version"] })).trim() };
}
