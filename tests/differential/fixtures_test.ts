// Runs each fixture under npm's bats and under freetail, and compares standard output and status.

import { assertEquals, assertNotEquals } from "@std/assert";
import { join } from "@std/path";
import { BATS, Project, ROOT } from "../support/run.ts";

const RUNS = [
  [["outcomes.bats"]],
  [["outcomes.bats", "--show-output-of-passing-tests", "--print-output-on-failure", "-T"]],
  [["outcomes.bats", "--verbose-run", "--filter-tags", "!slow", "--negative-filter", "reason$"]],
  [["outcomes.bats", "suite", "--abort"]],
  ...["cat", "tap13", "junit"].map((
    format,
  ) => [["outcomes.bats", "traces.bats", "-F", format]]),
  [["-c", "-r", "."]],
  [["traces.bats"]],
  [["traces.bats", "--line-reference-format", "uri", "--code-quote-style", "[]"]],
  ...["setup_file", "setup", "teardown", "teardown_file"].map((hook) => [["hooks.bats"], hook]),
  ...["none", "setup_suite", "teardown_suite"].map((hook) => [["suite"], hook]),
];

/** Without times, and without a blank line in JUnit that bats dropped in 1.14. */
function comparable(report) {
  return report.replace(/\d+ms|time(?:stamp)?="[^"]*"/g, "TIME").replaceAll(
    "\n\n</testsuite>",
    "\n</testsuite>",
  );
}

for (const [args, FAILING = ""] of RUNS) {
  Deno.test(`as under bats: ${args.join(" ")}${FAILING && `, with ${FAILING} failing`}`, async () => {
    using project = new Project();
    // bats takes the bash on PATH, so that is the one to compare on.
    const options = {
      cwd: join(ROOT, "fixtures/differential"),
      env: { FAILING, FREETAIL_SHELL: "", TERM: "xterm" },
    };
    const [ours, theirs] = (await Promise.all([
      project.run(args, options),
      project.run(args, { ...options, program: BATS }),
    ])).map(({ status, stdout }) => ({
      status,
      stdout: comparable(stdout),
    }));
    assertNotEquals(theirs.stdout, "");
    assertEquals(ours, theirs);
  });
}
