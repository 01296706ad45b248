import { existsSync } from "@std/fs";
import { FREETAIL, Project, ROOT } from "../support/run.ts";

export const PAGES = [
  "README.md",
  ...[...Deno.readDirSync(`${ROOT}/docs`)].map(({ name }) => `docs/${name}`),
].filter((name) => name.endsWith(".md")).sort();

/** A page's fenced blocks. `file` and `verb` come from a lead-in such as "Add this to `FILE`:". */
export function blocksOf(page) {
  const markdown = Deno.readTextFileSync(`${ROOT}/${page}`);
  return [...markdown.matchAll(/^```(\w*)\n([^]*?)^```/gm)].map((match) => {
    const [, language, code] = match;
    const before = markdown.slice(0, match.index);
    const [, verb, file] = /(\w+)\s+this\s[\w\s]+`([^`]+)`:\s*$/.exec(before.slice(-200)) ?? [];
    return {
      place: `${page}:${before.split("\n").length}`,
      language,
      code,
      file,
      verb: verb?.toLowerCase(),
    };
  });
}

/** A project whose reader has an empty home, and freetail on PATH. */
export class ReadersProject extends Project {
  /** Runs commands as pasted into a shell that stops at a failure, with both streams as `stdout`. */
  type(commands, { env = {}, errexit = true } = {}) {
    const home = `${this.tmp}/home`;
    if (!existsSync(home)) {
      Deno.mkdirSync(`${home}/bin`, { recursive: true });
      Deno.symlinkSync(FREETAIL, `${home}/bin/freetail`);
    }
    const caches = Deno.env.get("XDG_CACHE_HOME") || `${Deno.env.get("HOME")}/.cache`;
    return this.run([errexit ? "-ec" : "-c", `exec 2>&1\n${commands}`], {
      program: "bash",
      env: {
        HOME: home,
        PATH: `${home}/bin:${Deno.env.get("PATH")}`,
        FREETAIL_CACHE: Deno.env.get("FREETAIL_CACHE") || `${caches}/freetail`,
        ...env,
      },
    });
  }
}
