// Runs the examples of the README and the manual in a copy of fixtures/manual, which has the
// programs that they name.

import { assert, assertEquals } from "@std/assert";
import { copySync, existsSync } from "@std/fs";
import { dirname, join } from "@std/path";
import { readConfig } from "../../src/cli/config/config.ts";
import { parseArgs } from "../../src/cli/options/parse_args.ts";
import { BASH_VERSION } from "../support/expect.ts";
import { ROOT } from "../support/run.ts";
import { testWith } from "../support/tools.ts";
import { blocksOf, PAGES, ReadersProject } from "./pages.ts";

const EXAMPLES = PAGES.filter((page) => page !== "docs/tutorial.md").map((
  page,
) => [page, blocksOf(page)]);

/** Commands that build, install or wait for a user, and other tools. They have tests of their own. */
const NOT_FOR_HERE =
  /\bscripts\/|\/usr\/local\/|^(?:docker|npm|sudo|bashcov|kcov) |--watch|--debug-shell/;

/** What a page leaves to its reader before a command. */
const PREPARATIONS = [[
  /--merge-reports/,
  "for n in 1 2 3 4; do mkdir -p reports/$n; freetail --shard $n/4 --report-formatter junit -o reports/$n test; done",
]];

const LIBRARIES = ["support", "assert", "file", "mock"].map((name) =>
  `bats_load_library bats-${name}\n`
).join("");

function sampleProject() {
  const project = new ReadersProject();
  copySync(`${ROOT}/fixtures/manual`, project.dir, { overwrite: true });
  return project;
}

/** A whole file as it is. Hooks and functions get a test, and other fragments are put into one. */
function testFileOf(code) {
  if (/^test_\w+\(\)/m.test(code)) return ["example.but", code];
  const libraries = code.includes("bats_load_library") ? "" : LIBRARIES;
  if (code.includes("@test")) return ["example.bats", libraries + code];
  const body = /^\w+\(\)/.test(code)
    ? `${code}@test example { true; }`
    : `@test example {\n${code}}`;
  return ["example.bats", `${libraries}token=secret maybe=missing\n${body}\n`];
}

function commandsOf(code) {
  if (code.includes("<<")) return "";
  return code.split("\n")
    .filter((line) =>
      !NOT_FOR_HERE.test(line) && (BASH_VERSION >= 401 || !/--coverage|--changed/.test(line))
    )
    .join("\n");
}

for (const [page, blocks] of EXAMPLES) {
  const tests = blocks.filter(({ language, code }) =>
    language === "bash" && !code.startsWith("#!")
  );
  const sessions = blocks.filter(({ language, code }) =>
    language === "sh" && /\bfreetail /.test(commandsOf(code))
  );
  if (tests.length + sessions.length === 0) continue;
  const tools = sessions.some(({ code }) => code.includes("--shell zsh"))
    ? ["git", "zsh"]
    : ["git"];

  testWith(tools, `the examples in ${page} work`, async () => {
    using project = sampleProject();
    const mustWork = async (place, commands) => {
      const { status, stdout } = await project.type(commands);
      assertEquals(status, 0, `${place}\n${stdout}`);
    };
    await mustWork("a repository", "git init --quiet");
    // One run for them all, in files named for their lines.
    const files = tests.map(({ place, code }) => {
      const [name, content] = testFileOf(code);
      const path = name.replace("example", `line-${place.split(":")[1]}`);
      project.write(path, content);
      return path;
    });
    if (files.length > 0) await mustWork(page, `freetail --strict ${files.join(" ")}`);
    for (const { place, code } of sessions) {
      const before = PREPARATIONS.filter(([sign]) => sign.test(code)).map(([, command]) => command);
      await mustWork(place, [...before, commandsOf(code)].join("\n"));
    }
  });
}

Deno.test("every freetail.toml in the manual is valid", async () => {
  const examples = EXAMPLES.flatMap(([, blocks]) => blocks).filter(({ language }) =>
    language === "toml"
  );
  assert(examples.length > 0);
  for (const { code } of examples) {
    using project = new ReadersProject({ "freetail.toml": code });
    await readConfig(project.path("freetail.toml"), project.dir);
  }
});

Deno.test("the recipes that cannot be run here use flags that exist", () => {
  const commands = PAGES.flatMap(blocksOf).filter(({ language }) =>
    ["sh", "yaml"].includes(language)
  )
    .flatMap(({ code }) => code.match(/(?<=(?:^|run:|-) *freetail )[^#&|>\n]*/gm) ?? []);
  assert(commands.length > 0);
  for (const command of commands) parseArgs(command.trim().split(/ +/));
});

Deno.test("links within the manual lead to a page and a heading", () => {
  const read = (page) => Deno.readTextFileSync(join(ROOT, page)).replace(/^```[^]*?^```/gm, "");
  const anchorsOf = (page) =>
    read(page).match(/(?<=^#+ ).*/gm).map((title) =>
      title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!\w+:)([^)# ]*)(?:#([^) ]+))?\)/g)].filter(
      ([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
      },
    ).map(([link]) => `${page}: ${link}`)
  );
  assertEquals(broken, []);
});
