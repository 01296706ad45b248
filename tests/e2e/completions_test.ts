import { assertEquals, assertStringIncludes } from "@std/assert";
import { FLAG_NAMES } from "../../src/cli/options/flags.ts";
import { FREETAIL, Project, until } from "../support/run.ts";
import { testWith } from "../support/tools.ts";

/** What is typed before Tab, and what the line must then hold. */
const CASES = [
  ["freetail --shard-t", "freetail --shard-timings"],
  ["freetail -F ju", "freetail -F junit"],
  ["freetail --formatter=ju", "freetail --formatter=junit"],
  ["freetail --output su", "freetail --output suite/"],
  ["freetail -r suite/tw", "freetail -r suite/two\\ words.bats"],
];

const SHELLS = {
  bash: ["env HISTFILE= bash --norc", "source completions"],
  zsh: ["zsh -f", "fpath=($PWD $fpath); autoload compinit; compinit -u -D"],
  fish: ["fish --no-config", "set fish_autosuggestion_enabled 0; source completions"],
};

for (const [shell, [command, setUp]] of Object.entries(SHELLS)) {
  testWith([shell, "tmux"], `Tab completes flags, values and paths in ${shell}`, async () => {
    using project = new Project({ "suite/two words.bats": "", "summary.txt": "" });
    const { stdout } = await project.run(["--completions", shell]);
    project.write(shell === "zsh" ? "_freetail" : "completions", stdout);
    Deno.symlinkSync(FREETAIL, project.path("freetail"));
    const env = { HOME: project.dir, PATH: `${project.dir}:${Deno.env.get("PATH")}` };
    const tmux = (...args) => project.run(["-S", "socket", ...args], { program: "tmux", env });
    const shows = (line) =>
      until(async () => (await tmux("capture-pane", "-p")).stdout.includes(line), line);
    await tmux("new-session", "-d", "-x", "200", command);
    try {
      await tmux("send-keys", `${setUp}; printf '%s\\n' rea'dy'`, "Enter");
      await shows("ready");
      for (const [typed, completed] of CASES) {
        await tmux("send-keys", "C-u", typed, "Tab");
        await shows(completed);
      }
    } finally {
      await tmux("kill-server");
    }
  });
}

Deno.test("completions for an unknown shell are refused", async () => {
  using project = new Project();
  const { status, stderr } = await project.run(["--completions", "csh"]);
  assertEquals([status, stderr], [1, "Error: --completions takes bash, zsh or fish, not 'csh'\n"]);
});

testWith(["mandoc"], "the manual page passes mandoc's lint, and has every flag", async () => {
  using project = new Project();
  const options = { program: "mandoc", stdin: (await project.run(["--man"])).stdout };
  const lint = await project.run(["-T", "lint", "-W", "warning"], options);
  assertEquals([lint.status, lint.stdout], [0, ""]);
  const page = await project.run(["-T", "html"], options);
  for (const name of FLAG_NAMES) assertStringIncludes(page.stdout, `<b>--${name}</b>`);
});
