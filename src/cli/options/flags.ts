// The one table of flags. Parsing, the keys of freetail.toml, --help, the completions and the
// manual page all come from it.

export const GROUPS = [
  "Choosing tests",
  "Running",
  "Judging",
  "Output",
  "Reports",
  "Coverage",
  "Configuration",
  "About",
] as const;

export interface Flag {
  readonly group: typeof GROUPS[number];
  readonly help: string;
  readonly short?: string;
  /** Other long names, which published guides teach. */
  readonly aliases?: readonly string[];
  /** What the value is called in the help. A flag without it is a switch. */
  readonly value?: string;
  /** The value may be left out; the next argument is taken only if it has this form. */
  readonly optional?: RegExp;
  /** Each use adds a value, where otherwise the last one counts. */
  readonly repeats?: true;
  /** What a shell offers for the value. */
  readonly complete?: "file" | "folder" | readonly string[];
  /** The environment variable that stands for the flag. */
  readonly env?: string;
  /** It is no key of freetail.toml. Nor is any flag of the last two groups. */
  readonly commandLineOnly?: true;
}

const FORMATS = ["pretty", "dots", "tap", "tap13", "junit", "json", "html", "cat"];

const TABLE = {
  "recursive": { group: "Choosing tests", short: "r", help: "Look in subfolders too" },
  "filter": {
    group: "Choosing tests",
    short: "f",
    value: "REGEX",
    help: "Run only tests whose name matches",
  },
  "negative-filter": {
    group: "Choosing tests",
    value: "REGEX",
    help: "Leave out tests whose name matches",
  },
  "filter-tags": {
    group: "Choosing tests",
    value: "TAGS",
    repeats: true,
    help: "Run tests that have all of a,b and not !c; repeat the flag for alternatives",
  },
  "filter-status": {
    group: "Choosing tests",
    value: "STATUS",
    complete: ["failed", "passed", "missed"],
    help: "Run tests that failed, passed or were missed in the last run",
  },
  "last-failed": { group: "Choosing tests", help: "Run only the tests that failed last time" },
  "changed": { group: "Choosing tests", help: "Run only the tests that a change can affect" },
  "changed-ignore": {
    group: "Choosing tests",
    value: "GLOB",
    repeats: true,
    complete: "file",
    help: "With --changed or --watch, let these files affect no test; may be repeated",
  },
  "shard": {
    group: "Choosing tests",
    value: "I/N",
    complete: ["auto"],
    help: "Run share I of N; auto or auto/N asks the CI system",
  },
  "shard-timings": {
    group: "Choosing tests",
    value: "REPORT",
    complete: "file",
    help: "Balance the shares by the times in a JUnit report",
  },
  "count": {
    group: "Choosing tests",
    commandLineOnly: true,
    short: "c",
    help: "Print the number of tests; run none",
  },
  "list": {
    group: "Choosing tests",
    commandLineOnly: true,
    help: "Print each test's file, line and tags; run none",
  },

  "jobs": {
    group: "Running",
    short: "j",
    aliases: ["parallel"],
    value: "N",
    complete: ["auto"],
    env: "BATS_NUMBER_OF_PARALLEL_JOBS",
    help: "Run N tests at once; auto means one for each CPU",
  },
  "isolate": {
    group: "Running",
    help: "Run files at once in workers that each have their own TMPDIR and suite hooks",
  },
  "isolate-project": {
    group: "Running",
    help: "As --isolate, and give each worker its own copy of the project",
  },
  "no-parallelize-across-files": {
    group: "Running",
    env: "BATS_NO_PARALLELIZE_ACROSS_FILES",
    help: "With --jobs, run one file at a time",
  },
  "no-parallelize-within-files": {
    group: "Running",
    help: "With --jobs, run each file's tests one at a time",
  },
  "parallel-binary-name": {
    group: "Running",
    value: "NAME",
    help: "Accepted and ignored: --jobs needs no other program",
  },
  "abort": { group: "Running", help: "Stop at the first failure" },
  "max-fail": { group: "Running", value: "N", help: "Stop after N failures" },
  "debug-shell": { group: "Running", help: "Open a shell in a failed test, before its teardown" },
  "timeout": {
    group: "Running",
    value: "SECONDS",
    help: "End a test after this long, unless it sets BATS_TEST_TIMEOUT",
  },
  "hook-timeout": {
    group: "Running",
    value: "SECONDS",
    help: "End a file or suite hook after this long",
  },
  "retries": {
    group: "Running",
    value: "N",
    help: "Try a failed test N more times, unless it sets BATS_TEST_RETRIES",
  },
  "repeat": {
    group: "Running",
    value: "N",
    help: "Run every test N times, and name those whose verdict varied",
  },
  "shuffle": { group: "Running", help: "Run files and tests in random order" },
  "seed": { group: "Running", value: "N", help: "Shuffle in the order that this seed gave" },
  "watch": { group: "Running", help: "After each change, run the tests that it can affect" },
  "kill-leaks": { group: "Running", help: "End the processes that tests left running" },
  "shell": {
    group: "Running",
    value: "PATH",
    complete: "file",
    env: "FREETAIL_SHELL",
    help: "The bash or zsh that runs the tests",
  },
  "errexit": { group: "Running", help: "Keep set -e on inside run" },
  "setup-suite-file": {
    group: "Running",
    value: "FILE",
    complete: "file",
    help: "Take the suite hooks from FILE, not setup_suite.bash",
  },
  "tempdir": {
    group: "Running",
    value: "DIR",
    complete: "folder",
    help: "Create DIR and use it as BATS_RUN_TMPDIR",
  },
  "no-tempdir-cleanup": { group: "Running", help: "Keep BATS_RUN_TMPDIR after the run" },
  "state-dir": {
    group: "Running",
    value: "DIR",
    complete: "folder",
    env: "FREETAIL_STATE_DIR",
    help: "Remember times, failures and --changed's records here, not in the user's cache",
  },

  "strict": { group: "Judging", help: "Fail a test over a check that could not fail it" },
  "no-warn": {
    group: "Judging",
    value: "CODE",
    repeats: true,
    optional: /^[BF]W\d\d(,[BF]W\d\d)*$/i,
    help: "Silence a numbered warning, or all of them",
  },
  "fail-on-flaky": { group: "Judging", help: "Fail the run if a test needed a retry" },
  "fail-on-skip": { group: "Judging", help: "Fail the run if a test was skipped" },
  "allow-empty-suite": { group: "Judging", help: "Succeed when there are no tests" },
  "update-goldens": { group: "Judging", help: "Rewrite golden files that do not match" },

  "formatter": {
    group: "Output",
    short: "F",
    value: "FORMAT",
    complete: FORMATS,
    env: "BATS_FORMATTER",
    help: `${FORMATS.join(", ")}, or the absolute path of your own`,
  },
  "pretty": {
    group: "Output",
    commandLineOnly: true,
    short: "p",
    help: "Same as -F pretty, the default on a terminal",
  },
  "tap": {
    group: "Output",
    commandLineOnly: true,
    short: "t",
    help: "Same as -F tap, the default elsewhere",
  },
  "timing": { group: "Output", short: "T", help: "Show how long each test took" },
  "slowest": { group: "Output", value: "N", help: "List the N slowest tests and hooks" },
  "stall-notice": {
    group: "Output",
    value: "SECONDS",
    help: "Name a test that is still running after this long (default 60)",
  },
  "explain": { group: "Output", help: "Show the values in a failed check, in every format" },
  "live": { group: "Output", help: "Show tests' output while they run" },
  "trace": { group: "Output", short: "x", help: "Add each command to a test's output" },
  "verbose-run": {
    group: "Output",
    aliases: ["verbose"],
    env: "BATS_VERBOSE_RUN",
    help: "Make run print $output",
  },
  "print-output-on-failure": {
    group: "Output",
    env: "BATS_PRINT_OUTPUT_ON_FAILURE",
    help: "Show a failed test's last $output",
  },
  "show-output-of-passing-tests": { group: "Output", help: "Show passing tests' output too" },
  "code-quote-style": {
    group: "Output",
    value: "PAIR",
    complete: ["custom"],
    env: "BATS_CODE_QUOTE_STYLE",
    help: "Two characters to put around code, or custom",
  },
  "line-reference-format": {
    group: "Output",
    value: "FORMAT",
    complete: ["comma_line", "colon", "uri", "custom"],
    env: "BATS_LINE_REFERENCE_FORMAT",
    help: "How traces name a line: comma_line, colon, uri or custom",
  },

  "report-formatter": {
    group: "Reports",
    value: "FORMAT",
    repeats: true,
    complete: FORMATS,
    help: "Also write a report file in this format; may be repeated",
  },
  "output": {
    group: "Reports",
    short: "o",
    value: "DIR",
    complete: "folder",
    help: "The folder for the report files",
  },
  "gather-test-outputs-in": {
    group: "Reports",
    value: "DIR",
    complete: "folder",
    env: "BATS_GATHER_TEST_OUTPUTS_IN",
    help: "Save each test's output as a file in this empty folder",
  },
  "merge-reports": {
    group: "Reports",
    commandLineOnly: true,
    help: "Take the arguments as shards' JUnit reports, and join them",
  },
  "no-github-annotations": {
    group: "Reports",
    help: "On GitHub Actions, write no annotations and no step summary",
  },

  "coverage": { group: "Coverage", help: "Measure which lines of the project's scripts run" },
  "coverage-include": {
    group: "Coverage",
    value: "GLOB",
    repeats: true,
    complete: "file",
    help: "Measure only these files; may be repeated",
  },
  "coverage-exclude": {
    group: "Coverage",
    value: "GLOB",
    repeats: true,
    complete: "file",
    help: "Leave these files out; may be repeated",
  },
  "coverage-min": { group: "Coverage", value: "PERCENT", help: "Fail the run below this coverage" },
  "coverage-dir": {
    group: "Coverage",
    value: "DIR",
    complete: "folder",
    help: "The folder for lcov.info and index.html (default coverage)",
  },
  "merge-coverage": {
    group: "Coverage",
    commandLineOnly: true,
    help: "Take the arguments as shards' coverage folders or lcov files, and join them",
  },

  "init": {
    group: "Configuration",
    help: "Write freetail.toml and a first test; overwrite nothing",
  },
  "profile": {
    group: "Configuration",
    value: "NAME",
    env: "FREETAIL_PROFILE",
    help: "Add the settings of [profile.NAME] in freetail.toml",
  },
  "no-config": { group: "Configuration", help: "Ignore freetail.toml" },

  "help": { group: "About", short: "h", help: "Print this help" },
  "version": { group: "About", short: "v", help: "Print the version" },
  "completions": {
    group: "About",
    value: "SHELL",
    complete: ["bash", "zsh", "fish"],
    help: "Print completions for bash, zsh or fish",
  },
  "man": { group: "About", help: "Print the manual page" },
} satisfies Record<string, Flag>;

export type FlagName = keyof typeof TABLE;

export const FLAGS: Readonly<Record<FlagName, Flag>> = TABLE;

export const FLAG_NAMES = Object.keys(TABLE) as FlagName[];

/** The flags that freetail.toml can set, and so those that can be turned off. */
export const SETTABLE_NAMES = FLAG_NAMES.filter((name) => {
  const { group, commandLineOnly } = FLAGS[name];
  return !commandLineOnly && group !== "Configuration" && group !== "About";
});
