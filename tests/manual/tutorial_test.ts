// Follows the tutorial as its reader does: saves its files, and types its commands.

import { assert, assertEquals } from "@std/assert";
import { stripAnsiCode } from "@std/fmt/colors";
import { BASH_VERSION } from "../support/expect.ts";
import { testWith } from "../support/tools.ts";
import { blocksOf, ReadersProject } from "./pages.ts";

testWith(["git"], "the tutorial's commands print what it shows", async () => {
  using project = new ReadersProject();
  for (const { place, language, code, file, verb } of blocksOf("docs/tutorial.md")) {
    if (language === "console") await typeSession(project, code, place);
    else if (language === "diff") project.write(file, patched(project.read(file), code));
    else if (verb === "save") project.write(file, code);
    else if (verb !== "add") throw new Error(`${place}: nothing says what to do with this block`);
    // Coverage needs bash 4.1.
    else if (BASH_VERSION < 401 && code.includes("coverage")) return;
    else project.write(file, `${project.read(file)}\n${code}`);
  }
});

/** The lines that are shown after a command must be among those it prints, in that order. */
async function typeSession(project, session, place) {
  for (const step of session.split(/^\$ /m).slice(1)) {
    const [command, ...shown] = step.trimEnd().split("\n");
    const { status, stdout } = await project.type(command, {
      env: { BATS_FORMATTER: "pretty" },
      errexit: false,
    });
    assertEquals(status, 0, `${place}: ${command}\n${stdout}`);
    const printed = stripAnsiCode(stdout).split("\n");
    for (const line of shown) {
      const at = printed.findIndex((each) => each.endsWith(line));
      assert(at >= 0, `${place}: ${command} did not print '${line}':\n${stdout}`);
      printed.splice(0, at + 1);
    }
  }
}

function patched(text, diff) {
  const side = (mark) =>
    diff.split("\n").filter((line) => line[0] === mark).map((line) => line.slice(1)).join("\n");
  assert(text.includes(side("-")), diff);
  return text.replace(side("-"), () => side("+"));
}
