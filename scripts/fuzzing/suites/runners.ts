// Runs a generated suite under bats and under freetail, on the same bash.

import { existsSync } from "@std/fs";
import { dirname, join } from "@std/path";
import { ROOT, scratchFolder, sha256 } from "../../toolchain/script.ts";
import type { Bash, Bats } from "../programs.ts";
import { type Rendered, TEST_FILE } from "./render.ts";

const ARGUMENTS = ["--tap", "--show-output-of-passing-tests", TEST_FILE];
const LIMIT_SECONDS = 300;

export interface Outcome {
  /** With the suite's folder written as `/suite`, the temporary one as `/tmp` and bats' as `/bats`. */
  readonly stdout: string;
  readonly status: number | "hung";
}

export interface Outcomes {
  readonly bats: Outcome;
  readonly freetail: Outcome;
}

export class Runners {
  /** `cache` is a folder that keeps bats' outcomes from one search to the next. */
  constructor(
    readonly freetail: string,
    readonly bats: Bats,
    readonly bash: Bash,
    readonly cache?: string,
  ) {
    if (cache) Deno.mkdirSync(cache, { recursive: true });
  }

  async run({ files }: Pick<Rendered, "files">): Promise<Outcomes> {
    return { bats: await this.runBats(files), freetail: await this.runFreetail(files) };
  }

  runFreetail(files: Rendered["files"], flags: readonly string[] = []): Promise<Outcome> {
    return this.#run(this.freetail, files, flags);
  }

  async runBats(files: Rendered["files"]): Promise<Outcome> {
    const key = JSON.stringify([this.bats.version, this.bash.version, ARGUMENTS, files]);
    const kept = this.cache && join(this.cache, await sha256(new TextEncoder().encode(key)));
    if (kept && existsSync(kept)) return JSON.parse(Deno.readTextFileSync(kept));
    const outcome = await this.#run(this.bats.path, files);
    if (kept && outcome.status !== "hung") {
      Deno.writeTextFileSync(`${kept}.${Deno.pid}`, JSON.stringify(outcome));
      Deno.renameSync(`${kept}.${Deno.pid}`, kept);
    }
    return outcome;
  }

  async #run(
    program: string,
    files: Rendered["files"],
    flags: readonly string[] = [],
  ): Promise<Outcome> {
    using scratch = scratchFolder();
    const inScratch = (name: string): string => join(scratch.path, name);
    for (const folder of ["suite", "tmp", "bin"]) Deno.mkdirSync(inScratch(folder));
    for (const [name, text] of Object.entries(files)) {
      Deno.writeTextFileSync(inScratch(`suite/${name}`), text, { mode: 0o755 });
    }
    // bats takes the bash on PATH.
    Deno.symlinkSync(this.bash.path, inScratch("bin/bash"));
    const { HOME = "", PATH = "", FREETAIL_CACHE } = Deno.env.toObject();
    const child = new Deno.Command(program, {
      args: [...flags, ...ARGUMENTS],
      cwd: inScratch("suite"),
      clearEnv: true,
      env: {
        HOME,
        PATH: `${inScratch("bin")}:${PATH}`,
        TMPDIR: inScratch("tmp"),
        FREETAIL_STATE_DIR: inScratch("state"),
        // freetail has its own.
        ...program === this.bats.path ? { BATS_LIB_PATH: join(ROOT, "node_modules") } : {},
        ...FREETAIL_CACHE ? { FREETAIL_CACHE } : {},
      },
      stdin: "null",
      stdout: "piped",
      stderr: "null",
      // In a process group of its own, so that all of a run that hangs can be ended.
      detached: true,
    }).spawn();
    let hung = false;
    const timer = setTimeout(() => {
      hung = true;
      Deno.kill(-child.pid, "SIGKILL");
    }, LIMIT_SECONDS * 1000);
    const { code, stdout } = await child.output();
    clearTimeout(timer);
    const text = new TextDecoder().decode(stdout);
    return {
      stdout: text.replaceAll(scratch.path, "").replaceAll(
        dirname(dirname(this.bats.path)),
        "/bats",
      ),
      status: hung ? "hung" : code,
    };
  }
}
