import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { readConfig } from "../../src/cli/config/config.ts";
import { setDefaults } from "../../src/cli/config/defaults.ts";
import { parseArgs } from "../../src/cli/options/parse_args.ts";
import { Project, text } from "../support/run.ts";

/** The settings that take effect in the subfolder `sub`, with the project's path as `~`. */
async function inEffect(content, ...commandLine) {
  using project = new Project({ "freetail.toml": content });
  const args = parseArgs(commandLine);
  const config = await readConfig(
    project.path("freetail.toml"),
    project.path("sub"),
    args.get("profile"),
  );
  const shown = (name) => args.all(name).join("|").replaceAll(project.dir, "~");
  return Object.fromEntries(setDefaults(args, config).map((name) => [name, shown(name)]));
}

const units = (text) => [...text].map((character) => character.charCodeAt(0));

Deno.test("a profile's keys replace the others, and false turns one off", async () => {
  const content = text`
    strict = true
    timeout = 1.5
    no-warn = true
    filter-tags = ["a", "b"]
    [profile.ci]
    timeout = false
    no-warn = "FW01"
    filter-tags = ["c"]
  `;
  assertEquals(await inEffect(content), {
    "strict": "",
    "timeout": "1.5",
    "no-warn": "",
    "filter-tags": "a|b",
  });
  assertEquals(await inEffect(content, "--profile=ci", "--no-strict"), {
    "no-warn": "FW01",
    "filter-tags": "c",
  });
});

Deno.test("paths lead from the file's folder, and names stay names", async () => {
  const content = text`
    output = "reports"
    report-formatter = ["junit", "./mine"]
    coverage = true
    coverage-include = ["bin/*", "/opt/*"]
    changed-ignore = "*.md"
  `;
  assertEquals(await inEffect(content), {
    "output": "~/reports",
    "report-formatter": "junit|~/mine",
    "coverage": "",
    "coverage-include": "../bin/*|/opt/*",
    "changed-ignore": "*.md",
  });
});

Deno.test("a setting gives way where it would be a mistake on the command line", async () => {
  const cases = [
    ["isolate = true\nwatch = true", ["--debug-shell"], ["watch"]],
    ["watch = true", ["--list"], []],
    ["seed = 3", [], ["seed"]],
    ["seed = 3", ["--no-shuffle"], []],
    ["isolate-project = true", ["--no-isolate"], []],
    ["no-parallelize-within-files = true", ["-j1"], []],
    ["no-parallelize-within-files = true", ["-j", "auto"], ["no-parallelize-within-files"]],
    ['shard-timings = "t.xml"', [], []],
    ['shard-timings = "t.xml"', ["--shard=1/2"], ["shard-timings"]],
    ["coverage-min = 80", [], []],
    ["coverage-min = 80", ["--coverage"], ["coverage-min"]],
    ["coverage-min = 80", ["--coverage-dir=x"], ["coverage-min"]],
    ["coverage-min = 80\ncoverage = true", ["--no-coverage"], []],
  ];
  for (const [content, commandLine, expected] of cases) {
    assertEquals(
      Object.keys(await inEffect(content, ...commandLine)),
      expected,
      `${content} ${commandLine}`,
    );
  }
});

Deno.test("a byte-order mark, CRLF and UTF-16 change nothing", async () => {
  const content = 'strict = true\nfilter = """\ncafé\nau lait"""\n';
  const windows = `\ufeff${content.replaceAll("\n", "\r\n")}`;
  for (const saved of [content, windows, new Uint8Array(new Uint16Array(units(windows)).buffer)]) {
    assertEquals(await inEffect(saved), { strict: "", filter: "café\nau lait" });
  }
});

Deno.test("a mistake is refused with its line, in any profile", async () => {
  const mistakes = [
    ["# jbos = 1\n\njbos = 2", ":3: unknown key 'jbos'. Did you mean 'jobs'?"],
    [
      "\ufeffstrict = true\r\nfail_on_skip = true\r\n",
      ":2: unknown key 'fail_on_skip'. Did you mean 'fail-on-skip'?",
    ],
    [
      'timeout = 1\n[profile.a]\ntimeout = 2\n[profile.b]\ntimeout = "soon"',
      ":5: 'timeout' takes a number",
    ],
    ["filter = '''\nlist = 1\n'''\nlist = [\n1]", ":4: --list is only for the command line"],
    ["bail = true", "Did you mean 'abort'?"],
    ["[profiles.ci]", "Did you mean 'profile'?"],
    ["pretty = true", 'Write formatter = "pretty"'],
    ["github-annotations = false", "Write no-github-annotations = true"],
    ["__proto__ = 1", "unknown key '__proto__'"],
    ['strict = "false"', "'strict' takes true or false"],
    ["jobs = 0", "at least 1"],
    ['filter = ["a", "b"]', "'filter' takes a string"],
    ['formatter = "xml"', 'one of "pretty"'],
    ["paths = [true]", "'paths' takes a list"],
    ['profile = "ci"', "headed [profile.NAME]"],
    ["[profile]\njobs = 2", ":2: 'jobs' belongs under a heading"],
    ["jobs = 1\njobs = 2", ":2: not valid TOML"],
    ["jobs = auto", 'Text needs quotes: jobs = "auto"'],
    ["unheard-of = 1\nversion = 2", ":2: version 2 needs a newer freetail"],
    [new Uint8Array(units('\nfilter = "café"')), ":2: this line is not UTF-8"],
    [new Uint8Array([0x61, 0]), "binary file"],
  ];
  for (const [content, message] of mistakes) {
    assertStringIncludes((await assertRejects(() => inEffect(content))).message, message);
  }
  const { message } = await assertRejects(() => inEffect("[profile.ci]", "--profile=cd"));
  assertEquals(message, "Error: ../freetail.toml has no [profile.cd]. Its profiles: ci");
});
