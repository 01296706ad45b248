// A real terminal, through tmux.

import { join } from "@std/path";
import { FREETAIL, until } from "./run.ts";

/** Runs a command in a project, where `./freetail` and `./bats` are the built executable. */
export class Screen {
  #project;

  static async open(project, command, { columns = 80, rows = 40 } = {}) {
    const screen = new Screen(project);
    for (const name of ["freetail", "bats"]) Deno.symlinkSync(FREETAIL, project.path(name));
    const script = `${command}; echo "[status $?]"; read -r _`;
    const size = ["-x", `${columns}`, "-y", `${rows}`];
    await screen.#tmux("-f", "/dev/null", "new-session", "-d", ...size, "sh", "-c", script);
    return screen;
  }

  constructor(project) {
    this.#project = project;
  }

  /** All that has been shown, with what has scrolled away. */
  async text(...flags) {
    return (await this.#tmux("capture-pane", "-p", "-S", "-", ...flags)).trimEnd();
  }

  /** Waits for a text that matches, and returns it. */
  async shows(pattern) {
    let text = "";
    await until(async () => pattern.test(text = await this.text())).catch(() => {
      throw new Error(`the screen never matched ${pattern}:\n${text}`);
    });
    return text;
  }

  /** Waits for the command to end. The last line is `[status N]`. */
  final() {
    return this.shows(/\[status \d+\]$/);
  }

  press(...keys) {
    return this.#tmux("send-keys", ...keys);
  }

  async #tmux(...args) {
    const socket = join(this.#project.tmp, "tmux");
    return (await this.#project.run(["-u", "-S", socket, ...args], { program: "tmux" })).stdout;
  }

  /** The server is this screen's own. */
  async [Symbol.asyncDispose]() {
    await this.#tmux("kill-server");
  }
}
