import { assertEquals, assertStringIncludes } from "@std/assert";
import { MEASURABLE_SHELL } from "./expect.ts";
import { Project } from "./run.ts";
import { testWith } from "./tools.ts";

/** A project whose tests have been recorded. Recording needs bash 4.1, as the one on PATH is. */
export class Recorded extends Project {
  flags = [];

  static async of(files, flags = []) {
    const project = new Recorded(files);
    project.flags = flags;
    const { status, stdout, stderr } = await project.changed();
    assertEquals(status, 0, stdout + stderr);
    return project;
  }

  /** As `of`, in a repository with one commit. `script` is run before that. */
  static async inGit(files, script = "", flags = []) {
    const project = new Recorded(files);
    project.flags = flags;
    await project.sh(`git init -q -b main\n${script}\ngit add -A; git commit -qm first`);
    const { status, stdout, stderr } = await project.changed();
    assertEquals(status, 0, stdout + stderr);
    return project;
  }

  async sh(script) {
    const identity = ["AUTHOR", "COMMITTER"].flatMap((role) => [
      [`GIT_${role}_NAME`, "t"],
      [`GIT_${role}_EMAIL`, "t@example.com"],
    ]);
    const env = { ...Object.fromEntries(identity), GIT_CONFIG_GLOBAL: "/dev/null" };
    const { status, stderr } = await this.run(["-ec", script], { program: "bash", env });
    assertEquals(status, 0, stderr);
  }

  /** The tests that would run between two scripts. The second undoes the first. */
  async chosenBetween(edit, undo) {
    await this.sh(edit);
    const chosen = Object.keys(await this.reasons());
    await this.sh(undo);
    return chosen;
  }

  changed(flags = [], options = {}) {
    return this.run(["--changed", ...MEASURABLE_SHELL, ...this.flags, ...flags, "test"], options);
  }

  /** `{ title: reason }` for the tests that would run. */
  async reasons(flags = [], options = {}) {
    const { stdout, stderr } = await this.changed(["--list", ...flags], options);
    assertEquals(stderr, "");
    const rows = stdout.split("\n").filter(Boolean).map((line) => line.split("\t").slice(1));
    return Object.fromEntries(rows);
  }

  edit(name, from, to) {
    assertStringIncludes(this.read(name), from);
    this.write(name, this.read(name).replace(from, () => to));
  }

  /** What would run after an edit, which is then undone. */
  async reasonsAfter(name, from, to) {
    const before = this.read(name);
    this.edit(name, from, to);
    const reasons = await this.reasons();
    this.write(name, before);
    return reasons;
  }

  async chosenAfter(name, from, to) {
    return Object.keys(await this.reasonsAfter(name, from, to));
  }
}

/** Only Linux tells which files a test reads. */
export const test = (name, fn) => Deno.test({ name, fn, ignore: Deno.build.os !== "linux" });

export const testInGit = (name, fn) => Deno.build.os === "linux" && testWith(["git"], name, fn);

/** A test file, from `{ title: body }`. */
export function testsOf(bodies) {
  return Object.entries(bodies).map(([title, body]) => `@test ${title} {\n  ${body}\n}\n`).join("");
}
