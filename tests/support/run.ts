// Runs the built executable, or the reference bats, on files written to a scratch folder.

import { dirname, join, resolve } from "@std/path";

export const ROOT = resolve(import.meta.dirname, "../..");
export const FREETAIL = join(ROOT, "dist/freetail");
export const BATS = join(ROOT, "node_modules/bats/bin/bats");

const INHERITED = ["PATH", "HOME", "FREETAIL_SHELL", "FREETAIL_CACHE"];
const LIMIT_MILLISECONDS = 60_000;

/** Strips the indentation of a template literal, so that a test's files read as they are saved. */
export function text(strings, ...values) {
  const raw = String.raw(strings, ...values).replace(/\\([`$])/g, "$1");
  const lines = raw.replace(/^\n/, "").replace(/ +$/, "").split("\n");
  const indent = Math.min(...lines.filter(Boolean).map((line) => line.search(/[^ ]|$/)));
  return lines.map((line) => line.slice(indent)).join("\n");
}

/** A scratch folder that is removed at the end of a `using` block. */
export class Project {
  #base = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "freetail-test-" }));
  dir = join(this.#base, "project");
  /** The run's TMPDIR. */
  tmp = join(this.#base, "tmp");
  /** Its store of times, failures and records. */
  state = join(this.#base, "state");

  constructor(files = {}) {
    Deno.mkdirSync(this.dir);
    Deno.mkdirSync(this.tmp);
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path(name) {
    return join(this.dir, name);
  }

  write(name, content) {
    Deno.mkdirSync(dirname(this.path(name)), { recursive: true });
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    const isScript = bytes[0] === 0x23 && bytes[1] === 0x21;
    Deno.writeFileSync(this.path(name), bytes, { mode: isScript ? 0o755 : 0o644 });
  }

  read(name) {
    return Deno.readTextFileSync(this.path(name));
  }

  /** Starts a run. Options: `program`, `env`, `stdin`, `cwd`. */
  start(args, { program = FREETAIL, env = {}, stdin = "", cwd = this.dir } = {}) {
    const inherited = INHERITED.map((name) => [name, Deno.env.get(name)]).filter(([, v]) => v);
    const child = new Deno.Command(program, {
      args,
      cwd,
      clearEnv: true,
      env: {
        ...Object.fromEntries(inherited),
        LANG: "C.UTF-8",
        TMPDIR: this.tmp,
        FREETAIL_STATE_DIR: this.state,
        FREETAIL_STATE_KEY: "key",
        ...env,
      },
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    return new Running(child, stdin);
  }

  /** Resolves to `{ status, stdout, stderr, bytes }` once the run has ended and closed its pipes. */
  run(args, options) {
    return this.start(args, options).finished;
  }

  [Symbol.dispose]() {
    Deno.removeSync(this.#base, { recursive: true });
  }
}

class Running {
  stdout = "";
  stderr = "";
  #chunks = [];

  constructor(child, stdin) {
    this.pid = child.pid;
    this.finished = this.#finish(child, stdin);
  }

  async #finish(child, stdin) {
    const hang = setTimeout(() => child.kill("SIGKILL"), LIMIT_MILLISECONDS);
    const [{ code }] = await Promise.all([
      child.status,
      this.#collect(child.stdout, "stdout"),
      this.#collect(child.stderr, "stderr"),
      // The run may end without reading its input.
      new Blob([stdin]).stream().pipeTo(child.stdin).catch(() => {}),
    ]);
    clearTimeout(hang);
    const bytes = await new Blob(this.#chunks).bytes();
    return { status: code, stdout: this.stdout, stderr: this.stderr, bytes };
  }

  async #collect(stream, name) {
    const decoder = new TextDecoder();
    for await (const chunk of stream) {
      if (name === "stdout") this.#chunks.push(chunk);
      this[name] += decoder.decode(chunk, { stream: true });
    }
  }
}

/** Runs one file, saved as `a.bats`. */
export async function runFile(source, args = [], options = {}) {
  using project = new Project({ "a.bats": source });
  return await project.run([...args, "a.bats"], options);
}

/** Waits until `condition` holds, and fails if it never does. */
export async function until(condition, what = String(condition)) {
  const deadline = Date.now() + LIMIT_MILLISECONDS / 2;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`gave up waiting for ${what}`);
    await new Promise((wake) => setTimeout(wake, 20));
  }
}
